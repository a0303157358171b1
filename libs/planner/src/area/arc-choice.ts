import { arrivals, checkpoint, departures, type Leg } from '@byway/network';
import type { Trip } from '../trip/trip';
import { scratch, unfilled } from '../work/scratch';
import type { EffectiveArcs } from './effective-arcs';

/** Bounds a search's memory. A route can still spend any budget within so large an area. */
const MOST_ARCS = 400_000;

/** The effective arcs that one area is made of. */
export interface ArcChoice {
  effective: EffectiveArcs;
  arcs: Uint32Array;
  /** By arc: 1 if it is among them. */
  isChosen: Uint8Array;
  /** Where links must end: beside each waypoint, and where a route that the area must hold turns round. */
  fixedJunctions: number[];
}

/** All of them or, if they are too many, those that need the least detour. */
export function chooseAll(effective: EffectiveArcs, legs: readonly Leg[]): ArcChoice {
  const { arcs, slackSeconds } = effective;
  const leastSlack = arcs.length <= MOST_ARCS ? 0 : slackSeconds.toSorted()[slackSeconds.length - MOST_ARCS];
  return choose(effective, (arc) => slackSeconds[arc] > leastSlack, legs);
}

/** Those that run along some roads, either way, and along the legs given. */
export function chooseRoads(
  effective: EffectiveArcs,
  someRoads: Uint8Array,
  legs: readonly Leg[],
): ArcChoice {
  const { original } = effective.trip.router.network.arcs;
  const isRoadChosen = someRoads.slice();
  for (const { arcs } of legs) for (const arc of arcs) isRoadChosen[original[arc] >> 1] = 1;
  return choose(effective, (arc) => isRoadChosen[original[arc] >> 1] === 1, legs);
}

function choose(
  effective: EffectiveArcs,
  accepts: (arc: number) => boolean,
  legs: readonly Leg[],
): ArcChoice {
  const { trip } = effective;
  checkpoint();
  const isChosen = scratch(Uint8Array, trip.router.network.arcCount);
  const arcs = unfilled(Uint32Array, effective.arcs.length);
  let count = 0;
  for (let i = 0; i < effective.arcs.length; i++) {
    const arc = effective.arcs[i];
    if (!accepts(arc)) continue;
    isChosen[arc] = 1;
    arcs[count++] = arc;
  }
  return { effective, arcs: arcs.subarray(0, count), isChosen, fixedJunctions: fixedJunctionsOf(trip, legs) };
}

function fixedJunctionsOf({ router: { network }, waypoints }: Trip, legs: readonly Leg[]): number[] {
  const anchors = waypoints.flatMap(({ place }) => [
    ...departures(network, place),
    ...arrivals(network, place),
  ]);
  const turningArcs = legs.flatMap(({ arcs }) =>
    arcs.filter((arc, i) => i > 0 && network.roadOf(arc) === network.roadOf(arcs[i - 1])),
  );
  return [
    ...anchors.flatMap(({ arc }) => [network.arcs.head[arc], network.tail(arc)]),
    ...turningArcs.map((arc) => network.tail(arc)),
  ];
}
