import type { Datum } from '@byway/contracts';
import type { Costing, Place, Router, TrafficClock } from '@byway/network';
import { fromWgs84 } from '../request/datum';

/** A walker's way round is taken if it is this much longer and has one obstacle less. */
const OBSTACLE_SECONDS = 3600;
const MOST_NAMED = 3;

/** The end of a sentence that names the obstacles on the walk that has the fewest. Empty if a walker has no way either. */
export function whatStopsWheels(
  walker: Router,
  { wheels }: Costing,
  clock: TrafficClock,
  [from, to]: [Place, Place],
  datum: Datum,
): string {
  if (!wheels) return '';
  const { network } = walker;
  const isForbidden = (arc: number): boolean => wheels.forbids(network.roadOf(arc));
  const surchargeSeconds = network.arcs.surchargeSeconds.map((_, arc) =>
    isForbidden(arc) ? OBSTACLE_SECONDS : 0,
  );
  const { arcs = [] } =
    walker.on(network.withArcs({ surchargeSeconds })).fastestLeg(from, to, clock, 0) ?? {};
  const barriers = arcs
    .filter((arc, i) => isForbidden(arc) && (i === 0 || !isForbidden(arcs[i - 1])))
    .map((arc) => {
      const road = network.roadOf(arc);
      const { lat, lon } = fromWgs84(network.shapes.pointAt(road, network.oriented(arc, 0)), datum);
      return `${wheels.barrierOn(road)} at ${lat.toFixed(5)},${lon.toFixed(5)}`;
    });
  const more = barriers.length > MOST_NAMED ? `; and ${barriers.length - MOST_NAMED} more` : '';
  return barriers.length > 0 ? `. In the way: ${barriers.slice(0, MOST_NAMED).join('; ')}${more}` : '';
}
