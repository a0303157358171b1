import type { RouteResult, Warning } from '@byway/contracts';
import type { Point } from '@byway/network';
import type { Route } from '@byway/planner';
import { closedSpans, isOpenAt, sourceOfHours } from '../hours/opening-hours';
import type { Itinerary, Stop } from '../itinerary/itinerary';
import { round } from './rounding';
import { stopName } from './steps/drafts';

interface TimedStop {
  stop: Stop;
  leg: number;
  arriveSeconds: number;
  beginSeconds: number;
  endSeconds: number;
}

function timedStops({ waypoints }: Itinerary, { legs }: Route): TimedStop[] {
  return waypoints.slice(1, -1).map((stop, leg) => {
    const { arriveSeconds } = legs[leg];
    return {
      stop,
      leg,
      arriveSeconds,
      beginSeconds: Math.max(arriveSeconds, stop.stayFromSeconds ?? 0),
      endSeconds: legs[leg + 1].startSeconds,
    };
  });
}

export function describeStays(
  itinerary: Itinerary,
  route: Route,
  legEndMeters: number[],
  locate: (point: Point) => Point,
): Pick<RouteResult, 'stops' | 'breaks'> {
  const { time, request } = itinerary;
  const stays: Pick<RouteResult, 'stops' | 'breaks'> = { stops: [], breaks: [] };
  for (const { stop, leg, arriveSeconds, beginSeconds, endSeconds } of timedStops(itinerary, route)) {
    const { sight, place, given, reasons, walkSeconds = 0 } = stop;
    if (stop.isBreak) {
      stays.breaks.push({
        location: locate(given),
        startAt: time.format(beginSeconds),
        endAt: time.format(endSeconds),
      });
      continue;
    }
    stays.stops.push({
      sightId: sight?.id ?? null,
      name: stopName(stop, request.language) ?? null,
      location: locate(place.location),
      atMeters: round(legEndMeters[leg], 1),
      arriveAt: time.format(arriveSeconds),
      departAt: time.format(endSeconds),
      open: sight ? isOpenAt(sight, time, beginSeconds) : null,
      hours: sight ? sourceOfHours(sight, time, beginSeconds) : 'none',
      ...(reasons && { reasons }),
      chosen: reasons !== undefined,
      // Rounded as the times are, so that the stay begins to the second.
      waitSeconds: Math.round(beginSeconds) - Math.round(arriveSeconds),
      walkSeconds,
    });
  }
  return stays;
}

/** For each of the traveller's own stops that is closed during some of its stay. */
export function closedStops(itinerary: Itinerary, route: Route): Warning[] {
  const { time, request } = itinerary;
  return timedStops(itinerary, route).flatMap(({ stop, beginSeconds, endSeconds }): Warning[] => {
    const spans =
      stop.sight && !stop.reasons && stop.staySeconds > 0 ? closedSpans(stop.sight, time, endSeconds) : [];
    const closed = spans.find(([from, until]) => from < endSeconds - 1 && until > beginSeconds + 1);
    if (!closed) return [];
    const [from, until] = [Math.max(closed[0], beginSeconds), endSeconds].map((seconds) =>
      time.format(seconds).slice(11, 16),
    );
    const detail = `${stopName(stop, request.language) || stop.field} is closed at ${from}, and the stay lasts until ${until}`;
    return [{ code: 'stop_closed', location: stop.place.location, detail }];
  });
}
