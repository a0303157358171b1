import { ROUNDING_SECONDS, type TimeSpan, type Window } from '@byway/planner';
import { unvisitableSpans } from '../hours/opening-hours';
import type { PreparedTrip } from '../trip/prepare-trip';
import type { Stop } from './itinerary';
import { isWished, type Prospect, type Visit } from './visit';

/** The map does not say how the walk from a road to a sight goes, so it is taken as a straight line at a slow pace. */
export const WALK_METERS_PER_SECOND = 1;

/** What a site of the solver stands for. */
export interface Stay {
  stop: Stop;
  /** When it may begin, if it takes so long. */
  windowsFor: (staySeconds: number) => readonly Window[];
  reluctanceSeconds?: number;
  visit?: Visit;
}

const walkSecondsAt = ({ walkMeters }: Visit): number =>
  Math.round((2 * walkMeters) / WALK_METERS_PER_SECOND);
export const staySecondsAt = (visit: Visit): number => visit.insideSeconds + walkSecondsAt(visit);

export function stayAt(trip: PreparedTrip, visit: Visit): Stay {
  const { sight, place, door } = visit;
  const reasons = visit.reasons.length > 0 ? visit.reasons : ['on_the_way' as const];
  const stop = {
    field: 'visits',
    given: door,
    place,
    sight,
    reasons,
    staySeconds: staySecondsAt(visit),
    walkSeconds: walkSecondsAt(visit),
  };
  return { stop, visit, windowsFor: visitWindows(trip, visit) };
}

export function visitWindows({ time, budgetSeconds }: PreparedTrip, prospect: Prospect): Stay['windowsFor'] {
  const closed = unvisitableSpans(prospect.sight, time, budgetSeconds, isWished(prospect));
  return (staySeconds) => windowsBetween(closed, staySeconds, budgetSeconds);
}

/** When a stay may begin, so that it lies wholly between the closed spans and within the budget. */
export function windowsBetween(
  closed: readonly TimeSpan[],
  staySeconds: number,
  budgetSeconds: number,
): Window[] {
  const windows: Window[] = [];
  let opensSeconds = 0;
  for (const [closesSeconds, reopensSeconds] of [...closed, [Infinity, Infinity]]) {
    // Even a stay of no length must begin before the door closes.
    const latestSeconds = Math.min(budgetSeconds, closesSeconds - Math.max(1, staySeconds));
    if (latestSeconds >= opensSeconds) windows.push([opensSeconds, latestSeconds + ROUNDING_SECONDS]);
    opensSeconds = reopensSeconds;
  }
  return windows;
}
