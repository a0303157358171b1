import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { counted } from '../wording';
import { Choice } from './choice';
import { localTimeAt, nextAt } from './local-time';
import { DEFAULT_BUDGET_MINUTES, MAX_DAYS, type Trip, type TripProps } from './trip';

const DAY_BUDGET_MINUTES = 360;
const MORNING = '09:00';

/** A route and a day each keep a budget of their own. */
export function PurposeField({ trip, timeZone, onChange }: TripProps & { timeZone: string }): JSX.Element {
  const isDay = trip.days !== undefined;
  const budgets = useRef({ route: DEFAULT_BUDGET_MINUTES, day: DAY_BUDGET_MINUTES }).current;
  budgets[isDay ? 'day' : 'route'] = trip.budgetMinutes;
  // A day that began this minute might find everything shut.
  const inTheMorning = (): Partial<Trip> =>
    trip.leavesNow ? { departAt: nextAt(localTimeAt(Date.now(), timeZone), MORNING), leavesNow: false } : {};
  const choose = (wantsDay: boolean): void =>
    onChange(
      wantsDay
        ? { days: 1, budgetMinutes: budgets.day, ...inTheMorning() }
        : { days: undefined, dayIndex: undefined, budgetMinutes: budgets.route },
    );
  return (
    <>
      <Choice
        label="Purpose"
        options={[
          [false, 'Scenic route'],
          [true, 'Plan my day'],
        ]}
        value={isDay}
        onChoose={choose}
      />
      {isDay && (
        <div class="row">
          <select
            aria-label="Days"
            value={trip.days}
            onChange={({ currentTarget }) =>
              onChange({ days: Number(currentTarget.value), dayIndex: undefined })
            }
          >
            {Array.from({ length: MAX_DAYS }, (_, i) => (
              <option key={i} value={i + 1}>
                {counted(i + 1, 'day')}
              </option>
            ))}
          </select>
          <Choice<Trip['pace']>
            label="Pace"
            options={[
              ['relaxed', 'Relaxed'],
              ['normal', 'Normal'],
              ['brisk', 'Brisk'],
            ]}
            value={trip.pace ?? 'normal'}
            onChoose={(pace) => onChange({ pace: pace === 'normal' ? undefined : pace })}
          />
        </div>
      )}
    </>
  );
}
