import { boundsOf, type Point, widen } from './geo';
import { Reach, RoadFlag } from './road';
import type { RoadNetwork } from './road-network';

export const SNAP_LIMIT_METERS = 1000;
/** Most points have a road this near, and the first look is cheaper for being small. */
const FIRST_LOOK_METERS = 60;
/** A tunnel is taken only if the nearest surface road is this much further away. */
const TUNNEL_PENALTY_METERS = 200;
/** The grain of stored coordinates. */
const SAME_POINT_METERS = 0.02;

export const MID_ROAD = -1;

/** Where on the network a trip starts, stops or ends. */
export interface Place {
  road: number;
  fraction: number;
  /** The junction that it lies on, or `MID_ROAD`. */
  junction: number;
  location: Point;
}

/** A point along an arc, measured in the arc's direction. */
export interface Anchor {
  arc: number;
  fraction: number;
}

export type PlaceRole = 'origin' | 'destination' | 'stop' | 'loop';

const REACH_NEEDED: Record<PlaceRole, number> = {
  origin: Reach.ToMainland,
  destination: Reach.FromMainland,
  stop: Reach.ToMainland | Reach.FromMainland,
  loop: Reach.ToMainland | Reach.FromMainland,
};

/** The nearest point of a usable road. A cut-off fragment is taken only if nothing else is within the limit. */
export function snap(network: RoadNetwork, point: Point, role: PlaceRole): Place | undefined {
  const { shapes, arcs, columns } = network;
  const needed = REACH_NEEDED[role];

  for (const radiusMeters of [FIRST_LOOK_METERS, SNAP_LIMIT_METERS]) {
    let best = { road: -1, fraction: 0, cost: Infinity };
    for (const road of shapes.roadsWithin(widen(boundsOf([point]), radiusMeters))) {
      const { fraction, distanceMeters } = shapes.nearestPoint(road, point);
      if (distanceMeters > radiusMeters || network.has(road, RoadFlag.Ferry)) continue;
      const isTableNode =
        !columns.hasTurnRules && distanceMeters < SAME_POINT_METERS && isAtEnd(network, road, fraction);
      const isConnected = ((arcs.reach[2 * road] | arcs.reach[2 * road + 1]) & needed) === needed;
      const cost =
        distanceMeters +
        (network.has(road, RoadFlag.Tunnel) ? TUNNEL_PENALTY_METERS : 0) +
        (isConnected ? 0 : isTableNode ? SAME_POINT_METERS : 2 * SNAP_LIMIT_METERS);
      if (cost < best.cost) best = { road, fraction, cost };
    }
    if (best.cost <= radiusMeters || (best.road >= 0 && radiusMeters === SNAP_LIMIT_METERS)) {
      return placeOn(network, best.road, best.fraction, role);
    }
  }
  return undefined;
}

export function placeOn(network: RoadNetwork, road: number, nearFraction: number, role: PlaceRole): Place {
  const atEnd = isAtEnd(network, road, nearFraction);
  const fraction = atEnd ? Math.round(nearFraction) : nearFraction;
  // A stop stays on its road, or stopping at a junction would slip past its turn bans.
  const onJunction = atEnd && !(role === 'stop' && network.columns.hasTurnRules);
  const junction = onJunction ? network.arcs.head[2 * road + 1 - fraction] : MID_ROAD;
  return { road, fraction, junction, location: network.shapes.pointAt(road, fraction) };
}

function isAtEnd(network: RoadNetwork, road: number, fraction: number): boolean {
  return Math.min(fraction, 1 - fraction) * network.shapes.meters(road) < SAME_POINT_METERS;
}

export function isSamePlace(a: Place, b: Place): boolean {
  return a.location.lat === b.location.lat && a.location.lon === b.location.lon;
}

/** The ways of setting off from a place. */
export function departures(network: RoadNetwork, { road, fraction, junction }: Place): Anchor[] {
  const arcs = junction === MID_ROAD ? [2 * road, 2 * road + 1] : [...network.exits(junction)];
  return arcs
    .filter((arc) => network.isOpen(arc))
    .map((arc) => ({ arc, fraction: junction === MID_ROAD ? network.oriented(arc, fraction) : 0 }));
}

/** The ways of getting to a place. */
export function arrivals(network: RoadNetwork, { road, fraction, junction }: Place): Anchor[] {
  if (junction === MID_ROAD) {
    return network.arcsAlong(road).map((arc) => ({ arc, fraction: network.oriented(arc, fraction) }));
  }
  const roads = new Set([...network.exits(junction)].map((arc) => network.roadOf(arc)));
  return [...roads]
    .flatMap((adjoining) => network.arcsAlong(adjoining))
    .filter((arc) => network.arcs.head[arc] === junction)
    .map((arc) => ({ arc, fraction: 1 }));
}
