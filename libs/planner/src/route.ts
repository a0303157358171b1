import { type Leg, type Traversal, traverse } from '@byway/network';
import { staySecondsOf, type Trip } from './trip';

export interface Sighting {
  prize: number;
  seconds: number;
  score: number;
  /** The traversal that first sees it. */
  from: Traversal;
}

export interface TimedLeg {
  traversals: Traversal[];
  arriveSeconds: number;
}

/** A route with its exact times and score. Everything that is reported comes from here. */
export interface Route {
  legs: TimedLeg[];
  /** In passing order. */
  sightings: Sighting[];
  durationSeconds: number;
  /** The duration less the stays. */
  travelSeconds: number;
  meters: number;
  score: number;
}

export function timeLegs({ router, clock, waypoints }: Trip, path: readonly Leg[]): TimedLeg[] {
  let durationSeconds = 0;
  return path.map((leg, i) => {
    durationSeconds += waypoints[i].staySeconds;
    const traversals = traverse(router.network, clock, leg, durationSeconds);
    durationSeconds = traversals.at(-1)?.exitSeconds ?? durationSeconds;
    return { traversals, arriveSeconds: durationSeconds };
  });
}

export function measureRoute(trip: Trip, path: readonly Leg[]): Route {
  const { prizes } = trip;
  const legs = timeLegs(trip, path);
  const durationSeconds = legs[legs.length - 1].arriveSeconds;

  let meters = 0;
  const seen = new Map<number, Sighting>();
  for (const from of legs.flatMap((leg) => leg.traversals)) {
    const { arc, fromFraction, toFraction, enterSeconds, exitSeconds } = from;
    meters += metersOf(trip, from);
    prizes.forEachOn(arc, fromFraction, toFraction, (prize, fraction) => {
      if (seen.has(prize)) return;
      const share = (fraction - fromFraction) / (toFraction - fromFraction) || 0;
      const seconds = enterSeconds + share * (exitSeconds - enterSeconds);
      seen.set(prize, { prize, seconds, score: prizes.valueAt(prize, seconds), from });
    });
  }

  const sightings = [...seen.values()].sort((a, b) => a.seconds - b.seconds);
  const score = sightings.reduce((sum, sighting) => sum + sighting.score, 0);
  const travelSeconds = durationSeconds - staySecondsOf(trip);
  return { legs, sightings, durationSeconds, travelSeconds, meters, score };
}

export function metersOf(
  { router: { network } }: Trip,
  { arc, fromFraction, toFraction }: Traversal,
): number {
  return network.shapes.meters(network.roadOf(arc)) * (toFraction - fromFraction);
}
