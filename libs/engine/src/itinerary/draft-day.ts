import { ProblemError } from '@byway/contracts';
import { type FastestLeg, type Place, traverse, unlessInterrupted } from '@byway/network';
import {
  bareTour,
  type Day,
  leaveSeconds,
  metersOfLegs,
  type Problem,
  ROUNDING_SECONDS,
  timeLegs,
  type TravelTable,
  type Window,
  windowFor,
} from '@byway/planner';
import { closedSpans } from '../hours/opening-hours';
import { describeBooking } from '../trip/bookings';
import type { PreparedTrip } from '../trip/prepare-trip';
import { Atlas } from './atlas';
import type { BreakPlace, BreakWish } from './breaks';
import type { Itinerary, Stop } from './itinerary';
import { withLegLimits } from './leg-limits';
import { choosesFreely, mostMetersOf, mostVisitsOf } from './pace';
import { parked } from './parking';
import { type Stay, stayAt, windowsBetween } from './stay';
import { usualSecondsIn, type Visit } from './visit';

/** What a day keeps of that which nobody asked for. The first of these with which it fits is taken. */
const CONCESSIONS = [
  { heedsHours: true, hasLunch: true, usualShare: 1 },
  { heedsHours: true, hasLunch: false, usualShare: 1 },
  { heedsHours: false, hasLunch: true, usualShare: 1 },
  { heedsHours: false, hasLunch: false, usualShare: 1 },
  { heedsHours: false, hasLunch: false, usualShare: 0.5 },
  { heedsHours: false, hasLunch: false, usualShare: 0 },
];

const LUNCH_WAIT_SECONDS = 1800;
/** Of the time that Byway fills, this share is left for scenery and for dawdling. */
const LEISURE_SHARE = 0.05;

export interface DayParts {
  trip: PreparedTrip;
  visits: readonly Visit[];
  breaks: readonly BreakWish[];
  breakPlaces: readonly BreakPlace[];
  atlas: Atlas;
  table: TravelTable;
}

/** An order of a day's sites, on the roads. */
export interface TimedDay {
  order: readonly number[];
  /** Each with the limits that keep its stay within its window. */
  waypoints: Stop[];
  fastest: FastestLeg[];
  meters: number;
  travelSeconds: number;
  /** The first position that is reached too late, or after too long a way. */
  failsAt?: number;
}

/** One day as the solver sees it, and what its answers come to on the roads. */
export class DraftDay {
  readonly day: Day;
  /** With no visits. */
  readonly bare: TimedDay;
  private stays: Stay[] = [];
  private readonly travelSeconds: Float64Array;
  private readonly mostMeters: number | undefined;
  private readonly legs = new Map<string, FastestLeg | undefined>();

  constructor(private readonly parts: DayParts) {
    const { trip, visits, breaks, table, atlas } = parts;
    this.travelSeconds = table.seconds.slice();
    const given = timeLegs(trip, trip.fastest);
    given.forEach((leg, i) => {
      const [from, to] = [trip.waypoints[i].place, trip.waypoints[i + 1].place];
      this.legs.set(this.keyOf(from, to, leg.startSeconds), trip.fastest[i]);
      this.correct(from, to, leg.arriveSeconds - leg.startSeconds, metersOfLegs(trip.router.network, [leg]));
    });
    const limitMeters = mostMetersOf(trip.request);
    this.mostMeters = limitMeters && Math.max(limitMeters, metersOfLegs(trip.router.network, given) + 1);

    const visitStays = visits.map((visit) => stayAt(trip, visit));
    for (const concession of CONCESSIONS) {
      this.day = this.pose(visitStays, concession);
      const problem: Problem = { choices: visits, placeCount: atlas.places.length, days: [this.day] };
      // Each try corrects the table, which may move a break.
      for (let tries = 0, tour; tries < 3 && (tour = bareTour(problem, this.day)); tries++) {
        this.bare = this.time(tour.order);
        if (this.bare.failsAt !== undefined) continue;
        this.leaveLeisure();
        return;
      }
    }
    const asked = [
      ...trip.waypoints.filter(({ booked }) => booked),
      ...breaks.filter(({ isDefault }) => !isDefault),
    ];
    const detail = `These cannot all be kept within the budget: ${asked.map((one) => describeBooking(one, trip.time)).join(', ')}`;
    throw new ProblemError('schedule_conflict', detail, { field: asked.at(-1)?.field });
  }

  /** Routes each leg at its own hour, and corrects the day's table by what that shows. */
  time(order: readonly number[]): TimedDay {
    const { router, clock } = this.parts.trip;
    const stays = order.map((site) => this.stays[site]);
    const stops = parked(router.network, stays);
    const timed: TimedDay = { order, waypoints: [stops[0]], fastest: [], meters: 0, travelSeconds: 0 };
    for (let i = 1, startSeconds = 0; i < stops.length; i++) {
      const [from, to] = [stops[i - 1].place, stops[i].place];
      const key = this.keyOf(from, to, startSeconds);
      if (!this.legs.has(key)) this.legs.set(key, router.fastestLeg(from, to, clock, startSeconds));
      const leg = this.legs.get(key);
      const meters = leg
        ? metersOfLegs(router.network, [{ traversals: traverse(router.network, clock, leg, startSeconds) }])
        : Infinity;
      const longerSeconds = stops[i].staySeconds - stays[i].stop.staySeconds;
      this.correct(
        stays[i - 1].stop.place,
        stays[i].stop.place,
        (leg?.arriveSeconds ?? Infinity) - startSeconds + longerSeconds,
        meters,
      );
      timed.meters += meters;
      const window = leg && windowFor(stays[i].windowsFor(stops[i].staySeconds), leg.arriveSeconds);
      if (!window || timed.meters > (this.mostMeters ?? Infinity)) timed.failsAt ??= i;
      if (!leg) break;
      const waypoint = { ...stops[i], stayFromSeconds: window?.[0], arriveBySeconds: window?.[1] };
      timed.waypoints.push(waypoint);
      timed.fastest.push(leg);
      timed.travelSeconds += leg.arriveSeconds - startSeconds;
      startSeconds = leaveSeconds(waypoint, leg.arriveSeconds);
    }
    return timed;
  }

  /** The last resort, where traffic keeps the table from settling: drops the poorest visit up to the first that fails. */
  trimmed(order: readonly number[]): TimedDay {
    const timed = this.time(order);
    if (timed.failsAt === undefined) return timed;
    const { visits } = this.parts;
    const keptLast = (site: number): number =>
      visits[site].isRequired ? Number.MAX_VALUE : visits[site].worth;
    const earlier = order.slice(0, timed.failsAt + 1).filter((site) => site < visits.length);
    const poorest = earlier.sort((a, b) => keptLast(a) - keptLast(b)).at(0);
    return poorest === undefined ? this.bare : this.trimmed(order.filter((site) => site !== poorest));
  }

  /** A day that is over by then does not wait for Byway's own lunch. */
  finish(given: TimedDay): Itinerary {
    const { trip, breaks } = this.parts;
    const last = given.waypoints.length - 2;
    const { isBreak, stayFromSeconds = 0 } = given.waypoints[last];
    const isIdle =
      isBreak &&
      breaks[0].isDefault &&
      (last === 1 || given.fastest[last - 1].arriveSeconds < stayFromSeconds - LUNCH_WAIT_SECONDS);
    const shorter = (isIdle && unlessInterrupted(() => this.time(given.order.toSpliced(last, 1)))) || given;
    const timed = shorter.failsAt === undefined ? shorter : given;
    // Scenery does not put lunch off to its last minute.
    timed.waypoints.forEach((stop, i) => {
      if (!stop.isBreak || !breaks[0].isDefault) return;
      stop.arriveBySeconds = Math.max(
        timed.fastest[i - 1].arriveSeconds + ROUNDING_SECONDS,
        breaks[0].booked[1] - LUNCH_WAIT_SECONDS,
      );
    });
    return { ...trip, ...withLegLimits(trip, timed, this.mostMeters) };
  }

  private pose(visitStays: Stay[], { heedsHours, hasLunch, usualShare }: (typeof CONCESSIONS)[number]): Day {
    const { trip, breaks, breakPlaces, atlas, table } = this.parts;
    const { request, region, time, budgetSeconds } = trip;
    const within = ([fromSeconds, untilSeconds]: Window = [0, Infinity]): Window => [
      fromSeconds,
      Math.min(untilSeconds, budgetSeconds + ROUNDING_SECONDS),
    ];
    const fixed = trip.waypoints.map((waypoint, i): Stay => {
      const { sight, booked } = waypoint;
      const index =
        sight && request.visits && request.stops[i - 1].stayMinutes === undefined
          ? region.scenery.indexOf(sight.id)
          : undefined;
      const staySeconds =
        index === undefined ? waypoint.staySeconds : usualShare * usualSecondsIn(trip, index);
      const [fromSeconds, untilSeconds] = within(booked);
      const open = (
        sight && heedsHours
          ? windowsBetween(closedSpans(sight, time, budgetSeconds), staySeconds, budgetSeconds)
          : []
      )
        .map(([from, until]): Window => [Math.max(from, fromSeconds), Math.min(until, untilSeconds)])
        .filter(([from, until]) => from <= until);
      return {
        stop: { ...waypoint, staySeconds },
        windowsFor: () => (open.length > 0 ? open : [within(booked)]),
      };
    });
    const stays = (this.stays = [...visitStays, ...fixed]);
    const breakSites = breaks
      .filter(({ isDefault }) => hasLunch || !isDefault)
      .map(({ field, staySeconds, booked }) =>
        breakPlaces.map(({ place, reluctanceSeconds }) => {
          const stop = { field, given: place.location, place, staySeconds, isBreak: true };
          return stays.push({ stop, reluctanceSeconds, windowsFor: () => [booked] }) - 1;
        }),
      );
    return {
      sites: stays.map(({ stop: { place, staySeconds }, windowsFor, reluctanceSeconds }) => ({
        place: atlas.indexOf(place),
        staySeconds,
        windows: windowsFor(staySeconds),
        reluctanceSeconds,
      })),
      fixed: fixed.map((_, i) => visitStays.length + i),
      breaks: breakSites,
      travelSeconds: this.travelSeconds,
      length:
        this.mostMeters === undefined ? undefined : { meters: table.meters, mostMeters: this.mostMeters },
      mostVisits: mostVisitsOf(request, budgetSeconds),
    };
  }

  private leaveLeisure(): void {
    const { request, objective, budgetSeconds } = this.parts.trip;
    // A wish comes before it.
    if (!choosesFreely(request) || request.visits?.wishlist || objective === 'fastest') return;
    const freeSeconds = budgetSeconds - this.bare.fastest[this.bare.fastest.length - 1].arriveSeconds;
    const leisureSeconds = Math.min(freeSeconds / 2, LEISURE_SHARE * budgetSeconds);
    this.day.sites[this.day.fixed[this.day.fixed.length - 1]].windows = [[0, budgetSeconds - leisureSeconds]];
  }

  private keyOf(from: Place, to: Place, startSeconds: number): string {
    return [from.road, from.fraction, from.heading, to.road, to.fraction, startSeconds].join();
  }

  private correct(from: Place, to: Place, seconds: number, meters: number): void {
    const { atlas, table } = this.parts;
    const [row, column] = [atlas.indexOf(from), atlas.indexOf(to)];
    if (row === column) return;
    this.travelSeconds[row * atlas.places.length + column] = Math.max(0, seconds);
    if (meters < Infinity) table.meters[row * atlas.places.length + column] = meters;
  }
}
