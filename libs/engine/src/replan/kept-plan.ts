import type { RouteRequest } from '@byway/contracts';
import { type Point, snap } from '@byway/network';
import type { Day } from '@byway/planner';
import { decode } from '@googlemaps/polyline-codec';
import type { BreakPlace } from '../itinerary/breaks';
import type { Visit } from '../itinerary/visit';
import { toWgs84 } from '../request/datum';
import type { PreparedTrip } from '../trip/prepare-trip';

// What a request's `keepTo` means to the steps that plan it.

export function plannedLine({ keepTo, datum }: RouteRequest): Point[] | undefined {
  return keepTo && decode(keepTo.line, 6).map(([lat, lon]) => toWgs84({ lat, lon }, datum));
}

/** One for each break, in their order. */
export function plannedBreakPlaces({
  request: { keepTo, datum },
  router,
  waypoints,
}: PreparedTrip): BreakPlace[] {
  return (keepTo?.halts ?? [])
    .filter(({ kind }) => kind === 'break')
    .map(({ location }) => ({
      place: snap(router.network, toWgs84(location, datum), 'stop') ?? waypoints[0].place,
      reluctanceSeconds: 0,
    }));
}

/** The day's sites as they were planned. Its first places for breaks are the planned ones. */
export function plannedOrder({ keepTo }: RouteRequest, visits: readonly Visit[], day: Day): number[] {
  const stops = day.fixed.slice(1, -1);
  const breaks = day.breaks.map((sites, i) => sites.at(i));
  const between = (keepTo?.halts ?? []).flatMap(({ kind, sightId }) => {
    if (kind !== 'visit') return (kind === 'stop' ? stops : breaks).shift() ?? [];
    const site = visits.findIndex(({ sight }) => sight.id === sightId);
    return site < 0 ? [] : site;
  });
  return [day.fixed[0], ...new Set(between), ...stops, day.fixed[day.fixed.length - 1]];
}
