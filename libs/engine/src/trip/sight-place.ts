import {
  AVOIDABLE,
  between,
  type Costing,
  metersBetween,
  MID_ROAD,
  nearestShare,
  type Place,
  type Point,
  Polygon,
  type RoadNetwork,
  snap,
} from '@byway/network';
import { kindOf, KINDS, type Sight } from '@byway/scenery';

/** A sight this near the road is at it. */
const KERB_METERS = 30;
/** A quay or a towpath is drawn on the very edge of its water. */
const BANK_METERS = 8;

/** A stroll that reaches this far from its middle begins at the end that the traveller comes from. */
const LONG_STROLL_METERS = 500;

/** Where a traveller stops for a sight, and the point of the sight that they walk to from there. */
export interface SightPlace {
  place: Place;
  door: Point;
  /** 0 if the sight is at the road. */
  walkMeters: number;
}

/** Whether one can walk straight from one point to another, as far as the map's water tells. */
export function isDry({ water }: RoadNetwork, a: Point, b: Point): boolean {
  const bank = BANK_METERS / metersBetween(a, b);
  return bank >= 0.5 || !water?.isCrossedBy(between(a, b, bank), between(a, b, 1 - bank));
}

/** The place nearest to an entrance at which the traveller can stop, up a dead end if need be, and never across water. */
export function placeOfSight(
  network: RoadNetwork,
  costing: Costing,
  sight: Sight,
  { from, accepts }: { from: Point; accepts?: (place: Place) => boolean },
): SightPlace | undefined {
  const { areas, wheels } = costing;
  const mayStop = (place: Place): boolean =>
    !areas.isBlocked(place.road) &&
    [2 * place.road, 2 * place.road + 1].some(
      (arc) =>
        network.isOpen(arc) &&
        network.isOnMainland(arc) &&
        !costing.isLastResort(arc) &&
        !network.isOfKind(arc, AVOIDABLE.motorways),
    ) &&
    accepts?.(place) !== false;
  const placeFor = (target: Point, doorFrom: (from: Point) => Point): SightPlace | undefined => {
    const nearest = (also: (place: Place) => boolean): Place | undefined =>
      snap(network, target, 'stop', { accepts: (place) => also(place) && mayStop(place) });
    // The roads of a table are straight lines between its nodes, and may pass over a node that they do not serve.
    const atNode = network.isTable ? nearest(({ junction }) => junction !== MID_ROAD) : undefined;
    const place =
      atNode && metersBetween(atNode.location, target) <= KERB_METERS
        ? atNode
        : nearest(({ location }) => isDry(network, location, doorFrom(location)));
    if (!place) return undefined;
    const door = doorFrom(place.location);
    const meters = metersBetween(place.location, door);
    return { place, door, walkMeters: meters > KERB_METERS ? meters : 0 };
  };

  const entrances = (sight.entrances ?? []).filter(
    ({ wheelchair, location }) =>
      !(wheels?.mobility.needsAccessibleSights && (wheelchair === 'no' || wheels.cutsOff(location))),
  );
  const { isStroll } = KINDS[kindOf(sight)];
  const main = entrances.filter((entrance) => (wheels ? entrance.wheelchair === 'yes' : entrance.main));
  // A square or a park is open on every side, whichever of its gates the map shows.
  for (const some of isStroll && main.length === 0 ? [] : [main, entrances]) {
    const found = some.flatMap(({ location }) => placeFor(location, () => location) ?? []);
    if (found.length > 0) return found.reduce((a, b) => (b.walkMeters < a.walkMeters ? b : a));
  }
  if (entrances.length === 0 && sight.entrances?.length && !isStroll && sight.wheelchair !== 'yes')
    return undefined;
  const pointOfSight = nearestPointOf(sight);
  const isLong =
    isStroll &&
    sight.outlines?.flat().some((point) => metersBetween(point, sight.location) > LONG_STROLL_METERS);
  return placeFor(pointOfSight(isLong ? from : sight.location), pointOfSight);
}

/** The middle of a street, a beach or a wall may lie far from any part of it. */
function nearestPointOf({ location, outlines = [] }: Sight): (from: Point) => Point {
  const rings = outlines.filter((line) => metersBetween(line[0], line[line.length - 1]) === 0);
  const area = rings.length > 0 ? new Polygon(rings) : undefined;
  const edges = outlines.flatMap((line) => line.map((start, i) => [start, line.at(i + 1) ?? start]));
  return (from) => {
    if (area?.contains(from)) return from;
    const points = edges.map(([a, b]) => between(a, b, nearestShare(from, a, b)));
    return points.reduce(
      (best, point) => (metersBetween(from, point) < metersBetween(from, best) ? point : best),
      points.at(0) ?? location,
    );
  };
}
