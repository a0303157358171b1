import { ProblemError } from '@byway/contracts';
import { ROUNDING_SECONDS, type TimedLeg, type Window } from '@byway/planner';
import type { LocalTime } from '../hours/local-time';

interface Booked {
  field: string;
  name?: string;
  sight?: { name: string };
  booked?: Window;
}

/** When a stay or a break may begin. */
export function bookedWindow(
  time: LocalTime,
  { earliest, latest }: { earliest?: string; latest?: string },
  field: string,
): Window {
  const fromSeconds = earliest === undefined ? -Infinity : time.secondsUntil(earliest, `${field}.earliest`);
  const untilSeconds = latest === undefined ? Infinity : time.secondsUntil(latest, `${field}.latest`);
  if (fromSeconds > untilSeconds)
    throw new ProblemError('invalid_request', `${field}.latest: This lies before earliest`, {
      field: `${field}.latest`,
    });
  return [Math.max(0, fromSeconds), untilSeconds + ROUNDING_SECONDS];
}

export function describeBooking(
  { field, sight, name = sight?.name, booked: [fromSeconds, untilSeconds] = [0, Infinity] }: Booked,
  time: LocalTime,
): string {
  const bounds = [
    ...(fromSeconds > 0 ? [`from ${time.format(fromSeconds)}`] : []),
    ...(untilSeconds < Infinity ? [`by ${time.format(untilSeconds)}`] : []),
  ];
  return `${field} (${[...(name ? [name] : []), ...bounds].join(', ')})`;
}

/** Throws if even the fastest way is late for a booking. */
export function requireBookings(
  waypoints: readonly Booked[],
  fastest: readonly TimedLeg[],
  time: LocalTime,
): void {
  const late = fastest.findIndex(
    ({ arriveSeconds }, leg) => arriveSeconds > (waypoints[leg + 1].booked?.[1] ?? Infinity),
  );
  if (late < 0) return;
  const earlier = waypoints
    .slice(0, late + 1)
    .filter(({ booked }) => booked)
    .map((stop) => describeBooking(stop, time));
  const after = earlier.length > 0 ? `, after ${earlier.join(' and ')}` : '';
  const detail = `${describeBooking(waypoints[late + 1], time)} cannot be reached before ${time.format(fastest[late].arriveSeconds)}${after}`;
  throw new ProblemError('schedule_conflict', detail, { field: waypoints[late + 1].field });
}
