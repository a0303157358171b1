import type { JSX } from 'preact';
import type { SightBook } from './sight-book';
import { toggleSkip, toggleStop } from './stops';
import { TextField } from './text-field';
import { TimeField } from './time-field';
import { dayWithin, type HistoryStep, type Stop, type TripProps } from './trip';

const MAX_STAY_MINUTES = 1440;

/** What has been added or skipped from the sights' cards. */
export function StopFields({
  trip,
  sights,
  onChange,
}: TripProps & { sights: SightBook }): JSX.Element | null {
  const { stops = [], underWay } = trip;
  const skipSights = (underWay ? underWay.skip : trip.skipSights) ?? [];
  const ofDay = stops.filter((stop) => dayWithin(trip, stop.dayIndex) === dayWithin(trip, trip.dayIndex));
  if (ofDay.length + skipSights.length === 0) return null;

  const edit = (stop: Stop, changes: Partial<Stop>, step?: HistoryStep): void =>
    onChange({ stops: stops.map((other) => (other === stop ? { ...stop, ...changes } : other)) }, step);
  const setStay = (stop: Stop, text: string): string | undefined => {
    const stayMinutes = Number(text);
    if (!(stayMinutes >= 0 && stayMinutes <= MAX_STAY_MINUTES))
      return `Give 0 to ${MAX_STAY_MINUTES} minutes.`;
    edit(stop, { stayMinutes });
    return undefined;
  };
  const moveUp = (index: number): void => {
    const [before, stop] = [ofDay[index - 1], ofDay[index]];
    onChange({ stops: stops.with(stops.indexOf(before), stop).with(stops.indexOf(stop), before) });
  };
  return (
    <div class="fields">
      {ofDay.length > 0 && (
        <ol class="stops" aria-label="Stops">
          {ofDay.map((stop, index) => {
            const name = sights.nameOf(stop.sightId);
            return (
              <li key={stop.sightId}>
                <b title={name}>{name}</b>
                {index > 0 && (
                  <button
                    type="button"
                    class="quiet"
                    aria-label={`Visit ${name} earlier`}
                    onClick={() => moveUp(index)}
                  >
                    ↑
                  </button>
                )}
                <button
                  type="button"
                  class="quiet"
                  aria-label={`Remove ${name}`}
                  onClick={() => onChange(toggleStop(trip, stop.sightId))}
                >
                  ✕
                </button>
                <div class="stay">
                  <TextField
                    aria-label={`Minutes at ${name}`}
                    inputMode="numeric"
                    value={String(stop.stayMinutes)}
                    onEnter={(text) => setStay(stop, text)}
                  />
                  <span class="note">min, booked for</span>
                  <TimeField
                    label={`Booked time at ${name}`}
                    type="time"
                    isOptional
                    value={stop.bookedFor ?? ''}
                    onChange={(bookedFor, step) => edit(stop, { bookedFor }, step)}
                  />
                </div>
              </li>
            );
          })}
        </ol>
      )}
      {skipSights.length > 0 && (
        <div class="chips skipped">
          <span class="note">Skipped</span>
          {skipSights.map((id) => (
            <button
              key={id}
              type="button"
              aria-label={`Bring back ${sights.nameOf(id)}`}
              onClick={() => onChange(toggleSkip(trip, id))}
            >
              {sights.nameOf(id)} ✕
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
