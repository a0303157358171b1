import { AVOIDABLE } from './costing/avoidable';
import { between, boundsOf, type Point, turnDegrees, widen } from './geo';
import { ArcTrait, Reach, RoadFlag } from './road';
import type { RoadNetwork } from './road-network';
import type { NearestPoint } from './road-shapes';
import { checkpoint } from './search/interruption';

export const SNAP_LIMIT_METERS = 1000;
/** Most points have a road nearby, and a look is cheaper for being small. */
const LOOKS_METERS = [60, 250, SNAP_LIMIT_METERS];
/** A tunnel is taken only if the nearest surface road is this much further away. */
const TUNNEL_PENALTY_METERS = 200;
/** Likewise a road that nobody would stop on, one on the other bank, and one where a bike must be pushed. */
const UNFIT_PENALTY_METERS = 150;
const PUSHED_PENALTY_METERS = 25;
/** A point that lies right on such a road means that road, so those penalties are at most this many times the distance. */
const PENALTY_PER_METER = 9;
/** And one that does not lead the way that the traveller faces, such as the other carriageway. */
const ASKEW_PENALTY_METERS = 20;
/** A road leads the way that the traveller faces if it is within this of the heading. */
const AHEAD_DEGREES = 45;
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
  /** In degrees. A route from here sets off by the roads that lead most nearly this way. */
  heading?: number;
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

export interface SnapWishes {
  /** An arc that the traveller would rather keep off. */
  isAvoided?: (arc: number) => boolean;
  accepts?: (place: Place) => boolean;
  /** The way that the traveller faces, in degrees. */
  heading?: number;
}

/** The nearest point of a usable road. A cut-off fragment is taken only if nothing else is within the limit. */
export function snap(
  network: RoadNetwork,
  point: Point,
  role: PlaceRole,
  wishes: SnapWishes = {},
): Place | undefined {
  for (const radiusMeters of LOOKS_METERS) {
    const candidates = network.shapes
      .roadsWithin(widen(boundsOf([point]), radiusMeters))
      .filter((road) => !network.has(road, RoadFlag.Ferry))
      .map((road) => ({ road, near: network.shapes.nearestPoint(road, point) }))
      .filter(({ near }) => near.distanceMeters <= radiusMeters)
      .map(({ road, near }) => ({
        road,
        near,
        cost: near.distanceMeters + penaltyOf(network, road, near, role, wishes),
      }))
      .sort((a, b) => a.cost - b.cost);

    let best: Place | undefined;
    let bestCost = radiusMeters === SNAP_LIMIT_METERS ? Infinity : radiusMeters;
    for (const {
      road,
      near: { fraction, distanceMeters },
      cost,
    } of candidates) {
      if (cost >= bestCost) break;
      checkpoint();
      const place = placeOn(network, road, fraction, role);
      // A towpath may be drawn on the very edge of its canal.
      const isOverWater = network.water?.isCrossedBy(point, between(point, place.location, 0.95));
      const fullCost =
        cost + (isOverWater ? Math.min(UNFIT_PENALTY_METERS, PENALTY_PER_METER * distanceMeters) : 0);
      if (fullCost < bestCost && wishes.accepts?.(place) !== false) [best, bestCost] = [place, fullCost];
    }
    if (best) return best;
  }
  return undefined;
}

function penaltyOf(
  network: RoadNetwork,
  road: number,
  { fraction, distanceMeters }: NearestPoint,
  role: PlaceRole,
  { isAvoided, heading }: SnapWishes,
): number {
  const { arcs } = network;
  const needed = REACH_NEEDED[role];
  const isConnected = ((arcs.reach[2 * road] | arcs.reach[2 * road + 1]) & needed) === needed;
  const isTableNode =
    network.isTable && distanceMeters < SAME_POINT_METERS && isAtEnd(network, road, fraction);
  const metersAgainst = (arc: number): number => {
    if (
      !network.isOpen(arc) ||
      network.isOfKind(arc, AVOIDABLE.motorways) ||
      network.hasTrait(arc, ArcTrait.Hazard) ||
      isAvoided?.(arc)
    ) {
      return UNFIT_PENALTY_METERS;
    }
    return network.hasTrait(arc, ArcTrait.Pushed) ? PUSHED_PENALTY_METERS : 0;
  };
  const isAhead = (arc: number): boolean =>
    heading === undefined ||
    (network.isOpen(arc) &&
      degreesOff(network, { arc, fraction: network.oriented(arc, fraction) }, heading) <= AHEAD_DEGREES);
  return (
    (isAhead(2 * road) || isAhead(2 * road + 1) ? 0 : ASKEW_PENALTY_METERS) +
    Math.min(metersAgainst(2 * road), metersAgainst(2 * road + 1), PENALTY_PER_METER * distanceMeters) +
    (network.has(road, RoadFlag.Tunnel) ? TUNNEL_PENALTY_METERS : 0) +
    (isConnected ? 0 : isTableNode ? SAME_POINT_METERS : 2 * SNAP_LIMIT_METERS)
  );
}

export function placeOn(network: RoadNetwork, road: number, nearFraction: number, role: PlaceRole): Place {
  const atEnd = isAtEnd(network, road, nearFraction);
  const fraction = atEnd ? Math.round(nearFraction) : nearFraction;
  const end = network.arcs.head[2 * road + 1 - Math.round(fraction)];
  // A stop stays on its road, or it would slip past the junction's turn bans; so does a place on a berth, or it would not wait.
  const staysOnRoad =
    !atEnd ||
    (role === 'stop' && network.columns.hasTurnRules) ||
    network.exits(end).some((arc) => network.has(arc >> 1, RoadFlag.Ferry));
  const junction = staysOnRoad ? MID_ROAD : end;
  return { road, fraction, junction, location: network.shapes.pointAt(road, fraction) };
}

function isAtEnd(network: RoadNetwork, road: number, fraction: number): boolean {
  return Math.min(fraction, 1 - fraction) * network.shapes.meters(road) < SAME_POINT_METERS;
}

export function isSamePlace(a: Place, b: Place): boolean {
  return a.location.lat === b.location.lat && a.location.lon === b.location.lon;
}

/** The ways of setting off from a place. */
export function departures(network: RoadNetwork, { road, fraction, junction, heading }: Place): Anchor[] {
  const arcs = junction === MID_ROAD ? [2 * road, 2 * road + 1] : [...network.exits(junction)];
  const anchors = arcs
    .filter((arc) => network.isOpen(arc))
    .map((arc) => ({ arc, fraction: junction === MID_ROAD ? network.oriented(arc, fraction) : 0 }));
  if (heading === undefined) return anchors;
  const degrees = anchors.map((anchor) => degreesOff(network, anchor, heading));
  return anchors.filter((_, i) => degrees[i] <= Math.max(AHEAD_DEGREES, Math.min(...degrees)));
}

/** How far an arc's direction is from a heading, from 0 to 180. */
function degreesOff(network: RoadNetwork, { arc, fraction }: Anchor, heading: number): number {
  // At its very end a road leads nowhere, so it is judged just before.
  const along = network.oriented(arc, Math.min(fraction, 0.99));
  const bearing = network.shapes.bearingFrom(network.roadOf(arc), along, network.isForward(arc));
  return Math.abs(turnDegrees(heading, bearing));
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
