import { type Leg, RoadNetwork, type Traversal, traverse } from '@byway/network';
import type { Landscape } from '@byway/scenery';
import { leaveSeconds, type Trip } from '../trip/trip';
import { Trodden } from './trodden';

export interface Sighting {
  prize: number;
  seconds: number;
  score: number;
  /** The traversal that first sees it. */
  from: Traversal;
}

/** Part of one road in a patch of landscape that is new. The first such part has the patch's whole score. */
export interface LandscapePass {
  landscape: Landscape;
  /** When, and how far along the route, it starts. */
  seconds: number;
  startMeters: number;
  meters: number;
  score: number;
  from: Traversal;
}

export interface TimedLeg {
  traversals: Traversal[];
  startSeconds: number;
  arriveSeconds: number;
}

/** A route with its exact times and score. Everything that is reported comes from here. */
export interface Route {
  legs: TimedLeg[];
  /** In passing order. */
  sightings: Sighting[];
  landscapePasses: LandscapePass[];
  durationSeconds: number;
  /** The duration less the stays and waits. */
  travelSeconds: number;
  meters: number;
  /** What of `meters` has been travelled before, in either direction. */
  retracedMeters: number;
  score: number;
}

export function timeLegs({ router, clock, waypoints }: Trip, path: readonly Leg[]): TimedLeg[] {
  let durationSeconds = 0;
  return path.map((leg, i) => {
    const startSeconds = leaveSeconds(waypoints[i], durationSeconds);
    const traversals = traverse(router.network, clock, leg, startSeconds);
    durationSeconds = traversals.at(-1)?.exitSeconds ?? startSeconds;
    return { traversals, startSeconds, arriveSeconds: durationSeconds };
  });
}

export const travelSecondsOf = (legs: readonly TimedLeg[]): number =>
  legs.reduce((sum, leg) => sum + leg.arriveSeconds - leg.startSeconds, 0);

export const metersOfLegs = (network: RoadNetwork, legs: readonly Pick<TimedLeg, 'traversals'>[]): number =>
  legs.flatMap((leg) => leg.traversals).reduce((sum, traversal) => sum + network.metersOf(traversal), 0);

export function measureRoute(trip: Trip, path: readonly Leg[]): Route {
  const legs = timeLegs(trip, path);
  const traversals = legs.flatMap((leg) => leg.traversals);
  const durationSeconds = legs[legs.length - 1].arriveSeconds;
  const { sightings, landscapePasses } = findEarnings(trip, traversals);
  return {
    legs,
    sightings,
    landscapePasses,
    durationSeconds,
    travelSeconds: travelSecondsOf(legs),
    meters: metersOfLegs(trip.router.network, legs),
    retracedMeters: retracedMetersOf(trip, traversals),
    score: [...sightings, ...landscapePasses].reduce((sum, { score }) => sum + score, 0),
  };
}

function findEarnings(
  trip: Trip,
  traversals: readonly Traversal[],
): Pick<Route, 'sightings' | 'landscapePasses'> {
  const { prizes, router } = trip;
  const sightings: Sighting[] = [];
  const landscapePasses: LandscapePass[] = [];
  /** By prize: how far along the route it was first reached. */
  const reachedMeters = new Map<number, number>();
  let passedMeters = 0;
  for (const from of traversals) {
    const roadMeters = router.network.shapes.meters(router.network.roadOf(from.arc));
    const met: { prize: number; fraction: number; meters: number }[] = [];
    prizes.forEachOn(from.arc, from.fromFraction, from.toFraction, (prize, fraction, meters) =>
      met.push({ prize, fraction, meters }),
    );
    for (const { prize, fraction, meters } of met.sort((a, b) => a.fraction - b.fraction)) {
      const [seconds, patch] = [secondsAt(from, fraction), prizes.patchOf(prize)];
      const startMeters = passedMeters + (fraction - from.fromFraction) * roadMeters;
      const firstMeters = reachedMeters.get(prize);
      const isNew = firstMeters === undefined;
      const score = isNew ? prizes.valueAt(prize, seconds) : 0;
      if (isNew) reachedMeters.set(prize, startMeters);
      if (isNew && !patch) sightings.push({ prize, seconds, score, from });
      if (patch && (isNew || startMeters - firstMeters < patch.meters - 1))
        landscapePasses.push({ landscape: patch.landscape, seconds, startMeters, meters, score, from });
    }
    passedMeters += trip.router.network.metersOf(from);
  }
  return { sightings, landscapePasses };
}

function retracedMetersOf({ router: { network } }: Trip, traversals: readonly Traversal[]): number {
  const trodden = new Trodden();
  let meters = 0;
  for (const traversal of traversals) {
    const road = network.roadOf(traversal.arc);
    meters += trodden.tread(road, network.spanOf(traversal)) * network.shapes.meters(road);
  }
  return meters;
}

function secondsAt(
  { fromFraction, toFraction, enterSeconds, exitSeconds }: Traversal,
  fraction: number,
): number {
  const share = (fraction - fromFraction) / (toFraction - fromFraction) || 0;
  return enterSeconds + share * (exitSeconds - enterSeconds);
}
