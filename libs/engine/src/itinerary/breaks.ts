import { AVOIDABLE, boundsOf, metersBetween, type Place, placeOn, RoadFlag, widen } from '@byway/network';
import { timeLegs, type Window } from '@byway/planner';
import { bookedWindow } from '../trip/bookings';
import type { PreparedTrip } from '../trip/prepare-trip';
import { choosesFreely } from './pace';
import type { Visit } from './visit';

const LEAST_LUNCH_DAY_SECONDS = 5 * 3600;
/** A day that begins less than this before lunch's last start, or ends less than this after its first, has none. */
const LUNCH_MARGIN_SECONDS = 3600;
/** How far from a sight, or from the way, a place to eat is looked for. */
const EATERY_METERS = 500;
/** Places for a break that lie nearer than this to each other are one. */
const SPACING_METERS = 150;
const MOST_VISITS_TRIED = 30;
const MOMENTS_TRIED = 5;
/** The detour that one would make to eat, in place of a picnic at a sight, or of a wait by the road. */
const PICNIC_SECONDS = 1500;
const ROADSIDE_SECONDS = 7200;

export interface BreakWish {
  field: string;
  staySeconds: number;
  booked: Window;
  /** Byway's own lunch, which gives way to anything that the traveller has asked for. */
  isDefault?: boolean;
}

export interface BreakPlace {
  place: Place;
  reluctanceSeconds: number;
}

/** Byway's own, on the local date that a time begins with. */
export function lunchOn(time: string): { minutes: number; earliest: string; latest: string } {
  const date = time.slice(0, 10);
  return { minutes: 60, earliest: `${date}T11:30`, latest: `${date}T14:00` };
}

export function breaksOf({ request, time, budgetSeconds }: PreparedTrip): BreakWish[] {
  const wish = (given: NonNullable<typeof request.breaks>[number], field: string): BreakWish => ({
    field,
    staySeconds: 60 * given.minutes,
    booked: bookedWindow(time, given, field),
  });
  if (request.breaks) return request.breaks.map((given, i) => wish(given, `breaks.${i}`));
  if (!choosesFreely(request) || budgetSeconds < LEAST_LUNCH_DAY_SECONDS) return [];
  const dates = new Set([0, budgetSeconds].map((seconds) => time.format(seconds).slice(0, 10)));
  return [...dates]
    .map((date) => ({ ...wish(lunchOn(date), 'breaks'), isDefault: true }))
    .filter(
      ({ booked: [fromSeconds, untilSeconds] }) =>
        untilSeconds > LUNCH_MARGIN_SECONDS && fromSeconds + 2 * LUNCH_MARGIN_SECONDS <= budgetSeconds,
    )
    .slice(0, 1);
}

/** Where a break could be taken by the visits, the best first: at a place to eat, or else at the sight. */
export function breakPlacesBy(trip: PreparedTrip, visits: readonly Visit[]): BreakPlace[] {
  const best = visits.toSorted((a, b) => b.worth - a.worth).slice(0, MOST_VISITS_TRIED);
  return spaced(
    best.map(({ place }) => eateryNear(trip, place) ?? { place, reluctanceSeconds: PICNIC_SECONDS }),
  );
}

/** The same by a day's own stops, and where its fastest way is when a break is due. */
export function breakPlacesAlong(trip: PreparedTrip, breaks: readonly BreakWish[]): BreakPlace[] {
  if (breaks.length === 0) return [];
  const {
    router: { network },
    waypoints,
    fastest,
  } = trip;
  const traversals = timeLegs(trip, fastest)
    .flatMap((leg) => leg.traversals)
    .filter(({ arc }) => mayBreakOn(trip, network.roadOf(arc)));
  const onTheWay = breaks.flatMap(({ booked: [fromSeconds, untilSeconds], isDefault }) =>
    Array.from(
      { length: MOMENTS_TRIED },
      (_, i) => fromSeconds + (i * (untilSeconds - fromSeconds)) / MOMENTS_TRIED,
    ).flatMap((seconds) => {
      const passed = traversals.find(({ enterSeconds }) => enterSeconds >= seconds);
      if (!passed) return [];
      const place = placeOn(
        network,
        network.roadOf(passed.arc),
        network.oriented(passed.arc, (passed.fromFraction + passed.toFraction) / 2),
        'stop',
      );
      return eateryNear(trip, place) ?? (isDefault ? [] : { place, reluctanceSeconds: ROADSIDE_SECONDS });
    }),
  );
  const atStops = waypoints.map(({ place }) => ({
    place: { ...place, heading: undefined },
    reluctanceSeconds: network.has(place.road, RoadFlag.Eateries) ? 0 : PICNIC_SECONDS,
  }));
  return [
    ...spaced([...waypoints.flatMap(({ place }) => eateryNear(trip, place) ?? []), ...onTheWay]),
    ...atStops,
  ];
}

function mayBreakOn({ router: { network }, costing }: PreparedTrip, road: number): boolean {
  const isFit = (arc: number): boolean =>
    network.isOpen(arc) && network.isOnMainland(arc) && !network.isOfKind(arc, AVOIDABLE.motorways);
  return (
    !network.has(road, RoadFlag.Ferry | RoadFlag.Tunnel) &&
    !costing.areas.isBlocked(road) &&
    (isFit(2 * road) || isFit(2 * road + 1))
  );
}

function eateryNear(trip: PreparedTrip, near: Place): BreakPlace | undefined {
  const { network } = trip.router;
  const serves = (road: number): boolean => network.has(road, RoadFlag.Eateries) && mayBreakOn(trip, road);
  if (serves(near.road)) return { place: { ...near, heading: undefined }, reluctanceSeconds: 0 };
  const nearest = network.shapes
    .roadsWithin(widen(boundsOf([near.location]), EATERY_METERS))
    .filter(serves)
    .map((road) => ({ road, ...network.shapes.nearestPoint(road, near.location) }))
    .sort((a, b) => a.distanceMeters - b.distanceMeters)
    .at(0);
  return nearest && { place: placeOn(network, nearest.road, nearest.fraction, 'stop'), reluctanceSeconds: 0 };
}

function spaced(places: readonly BreakPlace[]): BreakPlace[] {
  const kept: BreakPlace[] = [];
  for (const one of places) {
    if (kept.every(({ place }) => metersBetween(place.location, one.place.location) > SPACING_METERS))
      kept.push(one);
  }
  return kept;
}
