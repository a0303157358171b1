import { ProblemError, type RouteRequest } from '@byway/contracts';
import {
  Costing,
  type Place,
  placeOn,
  type PlaceRole,
  type Point,
  snap,
  SNAP_LIMIT_METERS,
} from '@byway/network';
import { ROUNDING_SECONDS, type TimedLeg, type Waypoint, type Window } from '@byway/planner';
import { NO_ROAD, type Sight } from '@byway/scenery';
import type { LocalTime } from '../hours/local-time';
import { closedSpans } from '../hours/opening-hours';
import type { Region } from '../region/region';
import { toWgs84 } from '../request/datum';
import { bookedWindow } from './bookings';
import { placeOfSight } from './sight-place';

export interface NamedWaypoint extends Waypoint {
  /** The request field that it came from. */
  field: string;
  /** The point that was asked for. */
  given: Point;
  sight?: Sight;
  /** The request's label for it. */
  name?: string;
  /** When its stay must begin. */
  booked?: Window;
}

/** Puts the origin, the stops and the destination on the profile's roads. Where `admits` takes no place, one lies where it would have otherwise. */
export function placeWaypoints(
  region: Region,
  { origin, destination, stops, profile, datum, heading }: RouteRequest,
  { costing, time }: { costing: Costing; time: LocalTime },
  admits?: (place: Place, before: readonly NamedWaypoint[]) => boolean,
): NamedWaypoint[] {
  const network = region.network(profile);
  const waypoints: NamedWaypoint[] = [];
  const { isAvoided } = costing;
  const accepts = (place: Place): boolean => admits?.(place, waypoints) ?? true;

  const near = (field: string, given: Point, role: PlaceRole): NamedWaypoint => {
    const hopes = { isAvoided, heading: field === 'origin' ? heading : undefined };
    const place = snap(network, given, role, { ...hopes, accepts }) ?? snap(network, given, role, hopes);
    if (place) return { field, given, place, staySeconds: 0 };
    const detail = `No road for ${profile} lies within ${SNAP_LIMIT_METERS} m of ${field}. Move it nearer to one`;
    throw new ProblemError('no_road_nearby', detail, { field });
  };
  const atSight = (field: string, sightId: string): NamedWaypoint => {
    const index = sightIndex(region, sightId, `${field}.sightId`);
    const sight = region.scenery.sights[index];
    const entered = network.isTable
      ? undefined
      : placeOfSight(costing.network, costing, sight, {
          from: waypoints[waypoints.length - 1].given,
          accepts,
        })?.place;
    if (entered) return { field, given: entered.location, sight, place: entered, staySeconds: 0 };
    const { homeRoad, homeFraction } = region.scenery.views(profile);
    if (homeRoad[index] === NO_ROAD) return { ...near(field, sight.location, 'stop'), sight };
    const home = placeOn(network, homeRoad[index], homeFraction[index], 'stop');
    if (!accepts(home)) return { ...near(field, home.location, 'stop'), sight };
    return { field, given: home.location, sight, place: home, staySeconds: 0 };
  };

  waypoints.push(near('origin', toWgs84(origin, datum), destination ? 'origin' : 'loop'));
  stops.forEach(({ lat = 0, lon = 0, sightId, name, stayMinutes = 0, ...times }, i) => {
    const field = `stops.${i}`;
    const stop =
      sightId === undefined ? near(field, toWgs84({ lat, lon }, datum), 'stop') : atSight(field, sightId);
    const booked = (times.earliest ?? times.latest) ? bookedWindow(time, times, field) : undefined;
    const limits = booked && { booked, stayFromSeconds: booked[0], arriveBySeconds: booked[1] };
    waypoints.push({ ...stop, name, staySeconds: stayMinutes * 60, ...limits });
  });
  return [
    ...waypoints,
    destination ? near('destination', toWgs84(destination, datum), 'destination') : waypoints[0],
  ];
}

/** If the fastest route finds a stop open, no detour may use up the time to visit it before it closes. */
export function keepStopsOpen(
  waypoints: NamedWaypoint[],
  fastest: readonly TimedLeg[],
  time: LocalTime,
  budgetSeconds: number,
): void {
  fastest.forEach(({ arriveSeconds }, leg) => {
    const stop = waypoints[leg + 1];
    if (stop.booked) return;
    const closed = stop.sight ? closedSpans(stop.sight, time, budgetSeconds) : [];
    const [closesSeconds = 0] = closed.find(([, untilSeconds]) => untilSeconds > arriveSeconds) ?? [];
    if (closesSeconds <= arriveSeconds) return;
    stop.arriveBySeconds = Math.max(
      arriveSeconds + ROUNDING_SECONDS,
      closesSeconds - Math.max(1, stop.staySeconds),
    );
  });
}

export function sightIndex({ scenery, summary }: Region, sightId: string, field: string): number {
  const index = scenery.indexOf(sightId);
  if (index !== undefined) return index;
  const detail = `${field}: ${summary.name} has no sight with the id ${JSON.stringify(sightId)}`;
  throw new ProblemError('invalid_request', detail, { field });
}
