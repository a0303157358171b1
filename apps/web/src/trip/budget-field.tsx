import { type Objective, objectiveOf, urgencyOf } from '@byway/planner';
import type { JSX } from 'preact';
import { duration } from '../wording';
import type { TripProps } from './trip';
import { useGesture } from './use-gesture';

const range = (first: number, last: number, step: number): number[] =>
  Array.from({ length: (last - first) / step + 1 }, (_, i) => first + i * step);

/** Fine where a minute changes the objective, coarse where it does not. */
const NOTCH_MINUTES = [...range(1, 30, 1), ...range(35, 120, 5), ...range(150, 720, 30)];

const AIMS: Record<Objective, string> = {
  fastest: 'No time to spare: straight there.',
  balanced: 'Some time to spare: the most to see for each minute.',
  scenic: 'Plenty of time: the most to see within it.',
};

/** The urgency and the objective follow the slider at once, by the planner's own formulas. */
export function BudgetField({
  trip,
  fastestSeconds,
  onChange,
}: TripProps & { fastestSeconds?: number }): JSX.Element {
  const gesture = useGesture();
  const budgetSeconds = trip.budgetMinutes * 60;
  const notch = NOTCH_MINUTES.findLastIndex((minutes) => minutes <= trip.budgetMinutes);
  const staySeconds = (trip.stops ?? []).reduce((sum, { stayMinutes }) => sum + 60 * stayMinutes, 0);
  const urgency =
    fastestSeconds === undefined || staySeconds >= budgetSeconds
      ? undefined
      : urgencyOf(fastestSeconds, budgetSeconds, staySeconds);
  return (
    <div class="fields">
      <div class="caption">
        <label for="budget">Time budget{(trip.days ?? 1) > 1 && ', each day'}</label>
        <b class="figure">{duration(budgetSeconds)}</b>
      </div>
      <input
        id="budget"
        type="range"
        max={NOTCH_MINUTES.length - 1}
        value={notch}
        aria-valuetext={duration(budgetSeconds)}
        onInput={({ currentTarget }) =>
          onChange({ budgetMinutes: NOTCH_MINUTES[currentTarget.valueAsNumber] }, gesture.step())
        }
        onChange={gesture.end}
      />
      {trip.days ? (
        <p class="note">Byway chooses where to stop and for how long, within opening hours.</p>
      ) : trip.destination || trip.stops?.length ? (
        <Aim urgency={urgency} />
      ) : (
        <p class="note">The most to see, and back within it.</p>
      )}
    </div>
  );
}

function Aim({ urgency }: { urgency?: number }): JSX.Element {
  const objective = urgency === undefined ? undefined : objectiveOf(urgency);
  return (
    <>
      <div class="objectives">
        {Object.keys(AIMS).map((name) => (
          <span key={name} aria-current={name === objective}>
            {name}
          </span>
        ))}
      </div>
      <p class="note urgency">
        {objective && (
          <>
            <b>Urgency {urgency?.toFixed(2)}.</b> {AIMS[objective]}
          </>
        )}
      </p>
    </>
  );
}
