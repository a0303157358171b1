import {
  Costing,
  type FastestLeg,
  isSamePlace,
  type Place,
  type Router,
  type TrafficClock,
} from '@byway/network';
import type { Prizes } from '../prizes/prizes';

/** Keeps floating point from cutting off a route that takes exactly the time allowed. */
export const ROUNDING_SECONDS = 1e-6;

export interface Waypoint {
  place: Place;
  staySeconds: number;
  /** Whoever comes before this waits, and the stay begins then. */
  stayFromSeconds?: number;
  /** A limit on arriving, which the fastest route must meet. */
  arriveBySeconds?: number;
  /** A limit on how long the leg to it takes, which the fastest route must meet too. */
  legSeconds?: number;
}

/** A request in the network's terms. */
export interface Trip<Stop extends Waypoint = Waypoint> {
  router: Router;
  costing: Costing;
  clock: TrafficClock;
  prizes: Prizes;
  /** The origin, any stops, and the destination. */
  waypoints: Stop[];
  /** A limit on its length, which the fastest route must meet. */
  mostMeters?: number;
}

/** A trip back to its origin, with no stops. */
export function isLoop({ waypoints }: Trip): boolean {
  return waypoints.length === 2 && isSamePlace(waypoints[0].place, waypoints[1].place);
}

export function leaveSeconds({ staySeconds, stayFromSeconds = 0 }: Waypoint, arriveSeconds: number): number {
  return Math.max(arriveSeconds, stayFromSeconds) + staySeconds;
}

export function staySecondsOf({ waypoints }: Trip): number {
  return waypoints.reduce((sum, waypoint) => sum + waypoint.staySeconds, 0);
}

/** The fastest way through all waypoints. If two have no link, the list ends before that leg. */
export function fastestLegs({ router, clock, waypoints }: Omit<Trip, 'prizes' | 'costing'>): FastestLeg[] {
  const legs: FastestLeg[] = [];
  for (let i = 1; i < waypoints.length; i++) {
    const startSeconds = leaveSeconds(waypoints[i - 1], legs.at(-1)?.arriveSeconds ?? 0);
    const leg = router.fastestLeg(waypoints[i - 1].place, waypoints[i].place, clock, startSeconds);
    if (!leg) break;
    legs.push(leg);
  }
  return legs;
}
