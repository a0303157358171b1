import { ProblemError, type RouteRequest } from '@byway/contracts';
import {
  Costing,
  type FastestLeg,
  isSamePlace,
  type Leg,
  metersBetween,
  type Place,
  PROFILE_NAMES,
  PROFILES,
  type RoadNetwork,
  type Router,
  TrafficClock,
  traverse,
  TurnKind,
} from '@byway/network';
import { fastestLegs, leaveSeconds, ROUNDING_SECONDS } from '@byway/planner';
import type { LocalTime } from '../hours/local-time';
import { TripCalendar } from '../hours/trip-calendar';
import { weekendAt } from '../hours/weekend';
import type { Region } from '../region/region';
import { toWgs84 } from '../request/datum';
import { isHemmedIn } from './hemmed-in';
import { whatStopsWheels } from './in-the-way';
import { roundTripOut } from './round-trip-out';
import { type NamedWaypoint, placeWaypoints } from './waypoints';

/** A waypoint that closures shut in moves at most this much further from the point given. */
const MOST_MOVE_METERS = 250;
/** On wheels the rest of the way cannot be walked, so a waypoint only moves off the steps or across the street. */
const MOST_MOVE_ON_WHEELS_METERS = 40;
/** A place from which so many roads can be reached is not shut in. */
const ROOMY_ARCS = 400;

/** How one request may travel. */
export interface Travel {
  /** On a view of the network that holds only what a route for this request may use. */
  router: Router;
  costing: Costing;
  clock: TrafficClock;
  waypoints: NamedWaypoint[];
  /** The fastest way through the waypoints, which the view always holds. */
  fastest: FastestLeg[];
  /** The waypoints that lie further off than they would with all roads open, and by how much. */
  moves: { waypoint: NamedWaypoint; meters: number }[];
}

/** Places the waypoints, finds the fastest way through them, and settles which roads a scenic one may take. */
export class TravelPlanner {
  private readonly router: Router;
  private readonly clock: TrafficClock;
  /** The same speeds, with no closures. */
  private readonly openClock: TrafficClock;
  private readonly costing: Costing;
  private readonly budgetSeconds: number;

  constructor(
    private readonly region: Region,
    private readonly request: RouteRequest,
    private readonly time: LocalTime,
  ) {
    this.router = region.router(request.profile);
    checkOwnSpeed(this.router.network, request);
    const avoidAreas = request.avoidAreas.map((ring) => ring.map((point) => toWgs84(point, request.datum)));
    this.costing = new Costing(this.router.network, { ...request, avoidAreas });
    const { speedCurves, timedCurves } = this.router.network.columns;
    const weekend = weekendAt(request.origin);
    const speeds = [
      speedCurves,
      time.departMs / 1000,
      (seconds: number) => time.curveHourAt(seconds, weekend),
    ] as const;
    this.clock = new TrafficClock(...speeds, { timedCurves, calendar: new TripCalendar(time) });
    this.openClock = new TrafficClock(...speeds);
    this.budgetSeconds = (request.budgetMinutes ?? Infinity) * 60;
  }

  plan(): Travel {
    const { costing, clock } = this;
    const { areas, wheels } = costing;
    const nearest = this.place();
    nearest.forEach(({ field, given }) => this.requireOutsideAreas(field, areas.indexAt(given)));
    const admits = (place: Place, before: readonly NamedWaypoint[]): boolean =>
      areas.admits(place, placesOf(before)) &&
      (!wheels || (!wheels.forbids(place.road) && this.isNearEnough(place, nearest[before.length])));
    let waypoints = nearest.every(({ place }, i) => admits(place, nearest.slice(0, i)))
      ? nearest
      : this.place(admits);
    let legs = this.fastestThrough(waypoints);

    if (isRoundTrip(waypoints) || this.request.visits || legs.length < waypoints.length - 1) {
      const freed = this.freed(waypoints, nearest);
      const freedLegs = freed && this.fastestThrough(freed);
      if (freed && freedLegs?.length === freed.length - 1) [waypoints, legs] = [freed, freedLegs];
    }
    if (legs.length < waypoints.length - 1) throw this.noRoute(waypoints, legs.length);
    [waypoints, legs] = this.facingHeading(waypoints) ?? [waypoints, legs];

    return {
      router: this.router.on(this.viewFor(waypoints, legs)),
      costing,
      clock,
      waypoints,
      fastest: legs,
      moves: waypoints
        .map((waypoint, i) => ({
          waypoint,
          meters: metersBetween(waypoint.place.location, nearest[i].place.location),
        }))
        .filter(({ waypoint, meters }, i) => meters > 1 && waypoints.indexOf(waypoint) === i),
    };
  }

  private place(accepts?: (place: Place, before: readonly NamedWaypoint[]) => boolean): NamedWaypoint[] {
    return placeWaypoints(this.region, this.request, { costing: this.costing, time: this.time }, accepts);
  }

  private isNearEnough({ location }: Place, { given, place: nearest }: NamedWaypoint): boolean {
    const furtherMeters = metersBetween(given, location) - metersBetween(given, nearest.location);
    return furtherMeters <= (this.costing.wheels ? MOST_MOVE_ON_WHEELS_METERS : MOST_MOVE_METERS);
  }

  /** The same trip, setting off by the request's heading. Undefined if it has none, or no such route fits. */
  private facingHeading(given: NamedWaypoint[]): [NamedWaypoint[], FastestLeg[]] | undefined {
    const { heading } = this.request;
    if (heading === undefined) return undefined;
    const origin = { ...given[0], place: { ...given[0].place, heading } };
    const waypoints = given.map((waypoint) => (waypoint === given[0] ? origin : waypoint));
    const legs = this.fastestThrough(waypoints);
    const router = this.router.on(this.costing.permitted(placesOf(waypoints)));
    const last = isRoundTrip(waypoints)
      ? router.fastestLoop(origin.place, this.clock, TurnKind.Round)
      : legs.at(waypoints.length - 2);
    return last && last.arriveSeconds <= this.budgetSeconds + ROUNDING_SECONDS
      ? [waypoints, legs]
      : undefined;
  }

  private requireOutsideAreas(field: string, area: number): void {
    if (area < 0) return;
    throw new ProblemError('no_route', `${field} lies inside avoidAreas.${area}. Move it, or the area`, {
      field,
    });
  }

  /** The fussiest legs that keep the budget and the bookings, else the quickest. They end before a leg that has no route. */
  private fastestThrough(waypoints: NamedWaypoint[]): FastestLeg[] {
    let legs: FastestLeg[] = [];
    for (const view of this.costing.weighings(this.costing.permitted(placesOf(waypoints)))) {
      const router = this.router.on(view, { mayUseEnds: true });
      const found = fastestLegs({ router, clock: this.clock, waypoints });
      if (found.length < waypoints.length - 1) return legs.length > 0 ? legs : found;
      legs = found;
      const limitOf = (leg: number): number =>
        Math.min(this.budgetSeconds + ROUNDING_SECONDS, waypoints[leg + 1].arriveBySeconds ?? Infinity);
      if (legs.every(({ arriveSeconds }, leg) => arriveSeconds <= limitOf(leg))) break;
    }
    return legs;
  }

  /** The waypoints again, with those that closures, areas or obstacles shut in moved to a road nearby. Undefined if none moves. */
  private freed(waypoints: NamedWaypoint[], nearest: NamedWaypoint[]): NamedWaypoint[] | undefined {
    const { clock } = this;
    const { areas, wheels } = this.costing;
    const network = wheels ? this.router.network : this.costing.network;
    const unhindered = fastestLegs({ router: this.router.on(network), clock: this.openClock, waypoints });
    if (unhindered.length < waypoints.length - 1) return undefined;
    const enoughSeconds = ROOMY_ARCS * network.columns.typicalArcSeconds;

    const isFree = (place: Place, index: number): boolean => {
      const arriveSeconds = index === 0 ? 0 : unhindered[index - 1].arriveSeconds;
      // In a day of visits, only the start has its time yet.
      const latestSeconds = index > 0 && this.request.visits ? 60 * (this.request.budgetMinutes ?? 0) : 0;
      const isShut = (way: 'out' | 'in', seconds: number): boolean => {
        const untilSeconds = Math.max(seconds, latestSeconds);
        const isPassable = (arc: number): boolean =>
          !areas.isBlocked(network.roadOf(arc)) &&
          !wheels?.forbids(network.roadOf(arc)) &&
          !clock.isEverClosed(clock.curveAtEnds(network.arcs.curve[arc]), seconds, untilSeconds);
        return isHemmedIn(network, place, way, isPassable, enoughSeconds);
      };
      return (
        !(index > 0 && isShut('in', arriveSeconds)) &&
        !(index < waypoints.length - 1 && isShut('out', arriveSeconds + waypoints[index].staySeconds))
      );
    };
    if (waypoints.every(({ place }, i) => isFree(place, i))) return undefined;

    return this.place(
      (place, before) =>
        areas.admits(place, placesOf(before)) &&
        (isSamePlace(place, waypoints[before.length].place) ||
          this.isNearEnough(place, nearest[before.length])) &&
        waypoints.every((one, index) => one !== waypoints[before.length] || isFree(place, index)),
    );
  }

  /** Closes the last resorts, and opens to through traffic what the trip needs of roads that are not. */
  private viewFor(waypoints: NamedWaypoint[], legs: FastestLeg[]): RoadNetwork {
    const { costing, clock } = this;
    const whole = costing.permitted(placesOf(waypoints));
    const wayOut = isRoundTrip(waypoints) ? this.wayOutOf(waypoints[0].place, whole) : [];
    let view = costing.withoutLastResorts(whole, [...legs, ...wayOut]);

    const open = (arcs: number[]): void => {
      const curve = view.arcs.curve.slice();
      for (const arc of arcs) curve[arc] = clock.curveAtEnds(curve[arc]);
      view = view.withArcs({ curve });
    };
    if (wayOut.length > 0) open(wayOut.flatMap(({ arcs }) => arcs));
    legs.forEach((leg, i) => {
      const startSeconds = leaveSeconds(waypoints[i], i === 0 ? 0 : legs[i - 1].arriveSeconds);
      const shut = (): number | undefined =>
        traverse(view, clock, leg, startSeconds).find(({ exitSeconds }) => exitSeconds === Infinity)?.arc;
      for (let arc = shut(), left = leg.arcs.length; arc !== undefined && left > 0; arc = shut(), left--)
        open([arc]);
    });
    return view;
  }

  /** What a loop needs of last resorts and restricted roads, if they leave it no room. */
  private wayOutOf(place: Place, view: RoadNetwork): Leg[] {
    const { costing, clock } = this;
    const budgetSeconds = this.budgetSeconds < Infinity ? this.budgetSeconds : 0;
    const isPassable = (arc: number): boolean =>
      view.isOpen(arc) &&
      !costing.isLastResort(arc) &&
      !clock.isEverClosed(view.arcs.curve[arc], 0, budgetSeconds);
    const isShut = (way: 'out' | 'in'): boolean =>
      isHemmedIn(view, place, way, isPassable, budgetSeconds / 2);
    if (!isShut('out') && !isShut('in')) return [];
    const [fussiest] = costing.weighings(view);
    const router = this.router.on(fussiest, { mayUseEnds: true });
    return roundTripOut(router, clock, place, isPassable, budgetSeconds);
  }

  private noRoute(waypoints: NamedWaypoint[], leg: number): ProblemError {
    const { request, costing, openClock } = this;
    const { network } = costing;
    const [from, to] = waypoints.slice(leg);
    const leads = (view: RoadNetwork): boolean =>
      this.router.on(view).fastestLeg(from.place, to.place, openClock, 0) !== undefined;
    const hasClosures = network.columns.timedCurves.some(Boolean);
    const cause =
      hasClosures && leads(costing.permitted(placesOf(waypoints)))
        ? ` when leaving at ${this.time.format(0)}: a road on the way is closed then. Try another departAt`
        : request.avoidAreas.length > 0 && leads(network)
          ? ' without entering avoidAreas'
          : whatStopsWheels(this.router, costing, openClock, [from.place, to.place], request.datum);
    return new ProblemError(
      'no_route',
      `No legal route by ${request.mobility ?? request.profile} leads from ${from.field} to ${to.field}${cause}`,
    );
  }
}

function checkOwnSpeed({ profile, isTable }: RoadNetwork, { speedKmh }: RouteRequest): void {
  if (speedKmh === undefined || (profile.flatKmh && !isTable)) return;
  const names = PROFILE_NAMES.filter((name) => PROFILES[name].flatKmh).join(' and ');
  const cause = isTable
    ? 'This region is a road table, whose times are taken as given'
    : `This is for the profiles ${names}`;
  throw new ProblemError('invalid_request', `speedKmh: ${cause}`, { field: 'speedKmh' });
}

const placesOf = (waypoints: readonly NamedWaypoint[]): Place[] => waypoints.map(({ place }) => place);

const isRoundTrip = (waypoints: NamedWaypoint[]): boolean =>
  waypoints.every(({ place }) => isSamePlace(place, waypoints[0].place));
