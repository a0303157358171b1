import {
  AVOIDABLE,
  between,
  metersBetween,
  MID_ROAD,
  nearestShare,
  type Place,
  type Point,
  Polygon,
  snap,
} from '@byway/network';
import type { Sight } from '@byway/scenery';
import type { Travel } from '../trip/travel';

/** The map does not say how the walk from a road to a sight goes, so it is taken as a straight line at a slow pace. */
const WALK_METERS_PER_SECOND = 1;
/** A sight this near the road is at it. */
const KERB_METERS = 30;

export interface VisitPlace {
  place: Place;
  /** There and back. */
  walkSeconds: number;
}

/** The nearest place to a sight at which the traveller can stop, up a dead end if need be. */
export function placeOfVisit({ router: { network }, costing }: Travel, sight: Sight): VisitPlace | undefined {
  const mayStop = (place: Place): boolean =>
    !costing.areas.isBlocked(place.road) &&
    [2 * place.road, 2 * place.road + 1].some(
      (arc) =>
        network.isOpen(arc) && network.isOnMainland(arc) && !network.isOfKind(arc, AVOIDABLE.motorways),
    );
  const nearest = (accepts: (place: Place) => boolean): Place | undefined =>
    snap(network, sight.location, 'stop', { accepts });

  // The roads of a table are straight lines between its nodes, and may pass over a node that they do not serve.
  const atNode = network.isTable
    ? nearest((place) => place.junction !== MID_ROAD && mayStop(place))
    : undefined;
  const place =
    atNode && metersBetween(atNode.location, sight.location) <= KERB_METERS ? atNode : nearest(mayStop);
  if (!place) return undefined;
  const meters = metersTo(sight, place.location);
  return { place, walkSeconds: meters > KERB_METERS ? Math.round((2 * meters) / WALK_METERS_PER_SECOND) : 0 };
}

function metersTo({ location, outlines = [] }: Sight, from: Point): number {
  if (outlines.length > 0 && new Polygon(outlines).contains(from)) return 0;
  const nearOnEdges = outlines.flatMap((line) =>
    line.slice(1).map((end, i) => between(line[i], end, nearestShare(from, line[i], end))),
  );
  return nearOnEdges.reduce(
    (least, point) => Math.min(least, metersBetween(from, point)),
    metersBetween(from, location),
  );
}
