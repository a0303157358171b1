import type { FastestLeg } from '@byway/network';
import { type Problem, windowFor, worthOf } from '../orienteering/problem';
import { leaveSeconds, type Trip, type Waypoint } from '../trip/trip';

/** An order of a problem's sites, on the roads. */
export interface TimedOrder<Stop> {
  order: readonly number[];
  /** Each with the limits that keep its stay within its window. */
  waypoints: Stop[];
  legs: FastestLeg[];
  worth: number;
  /** The first position that is reached too late. */
  lateAt?: number;
}

/** Routes each leg at its own hour, and corrects the problem's table by what that shows. `stops` follows its sites. */
export function timeTruly<Stop extends Waypoint>(
  { router, clock }: Trip,
  problem: Problem,
  stops: readonly Stop[],
  order: readonly number[],
): TimedOrder<Stop> {
  const timed: TimedOrder<Stop> = { order, waypoints: [stops[0]], legs: [], worth: worthOf(problem, order) };
  for (let i = 1, startSeconds = 0; i < order.length; i++) {
    const [from, to] = [order[i - 1], order[i]];
    const leg = router.fastestLeg(stops[from].place, stops[to].place, clock, startSeconds);
    problem.travelSeconds[from * stops.length + to] = (leg?.arriveSeconds ?? Infinity) - startSeconds;
    const window = leg && windowFor(problem.sites[to], leg.arriveSeconds);
    if (!window) timed.lateAt ??= i;
    if (!leg) break;
    const waypoint = { ...stops[to], stayFromSeconds: window?.[0], arriveBySeconds: window?.[1] };
    timed.waypoints.push(waypoint);
    timed.legs.push(leg);
    startSeconds = leaveSeconds(waypoint, leg.arriveSeconds);
  }
  return timed;
}

/** The last resort, where traffic keeps the table from settling: drops the poorest visit up to the first that is late. */
export function trimmedToFit<Stop extends Waypoint>(
  trip: Trip,
  problem: Problem,
  stops: readonly Stop[],
  order: readonly number[],
): TimedOrder<Stop> | undefined {
  const timed = timeTruly(trip, problem, stops, order);
  if (timed.lateAt === undefined) return timed;
  const visits = order.slice(0, timed.lateAt + 1).filter((site) => site >= problem.fixedCount);
  const poorest = visits.sort((a, b) => problem.sites[a].worth - problem.sites[b].worth).at(0);
  return poorest === undefined
    ? undefined
    : trimmedToFit(
        trip,
        problem,
        stops,
        order.filter((site) => site !== poorest),
      );
}
