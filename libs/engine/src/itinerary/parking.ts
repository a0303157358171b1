import { metersBetween, type Place, type Point, type RoadNetwork } from '@byway/network';
import { isDry } from '../trip/sight-place';
import { Atlas } from './atlas';
import type { Stop } from './itinerary';
import { type Stay, WALK_METERS_PER_SECOND } from './stay';
import { isWished, type Visit } from './visit';

/** A driver walks to the next sight if it is this near, and the car no further off than the second. */
const [NEIGHBOUR_METERS, CAR_METERS] = [600, 1000];
/** And to lunch, which needs no time allowed for it. */
const LUNCH_METERS = 300;
/** For the table: each step away from the car adds this much of itself to the way back. */
const WAY_BACK_SHARE = 0.5;

const parks = ({ profile, isTable }: RoadNetwork): boolean => profile.parkingSeconds > 0 && !isTable;
const areNear = (network: RoadNetwork, a: Point, b: Point, meters: number): boolean =>
  metersBetween(a, b) <= meters && isDry(network, a, b);
/** A wish's stay is as the traveller gave it. */
const parkingSecondsAt = ({ profile }: RoadNetwork, visit: Visit): number =>
  isWished(visit) ? 0 : profile.parkingSeconds;

/** Has a table of driving times count the parking, and the walk between neighbours. */
export function allowForParking(
  network: RoadNetwork,
  visits: readonly Visit[],
  atlas: Atlas,
  seconds: Float64Array,
): void {
  const count = atlas.places.length;
  for (const to of new Map(visits.map((visit) => [atlas.indexOf(visit.place), visit])).values()) {
    const column = atlas.indexOf(to.place);
    for (let row = 0; row < count; row++)
      if (row !== column) seconds[row * count + column] += parkingSecondsAt(network, to);
    for (const from of parks(network) ? visits : []) {
      if (atlas.indexOf(from.place) === column || !areNear(network, from.door, to.door, NEIGHBOUR_METERS))
        continue;
      const meters =
        (1 + WAY_BACK_SHARE) * metersBetween(from.door, to.door) - from.walkMeters - to.walkMeters;
      seconds[atlas.indexOf(from.place) * count + column] = Math.max(0, meters) / WALK_METERS_PER_SECOND;
    }
  }
}

/** A day's stops, where a driver parks once for each run of neighbours and walks from one to the next. */
export function parked(network: RoadNetwork, stays: readonly Stay[]): Stop[] {
  /** Where the car stands, and the last visit that was walked to from there. */
  let lot: { place: Place; last: Stop; door: Point; backSeconds: number } | undefined;
  return stays.map(({ stop, visit }) => {
    if (lot && stop.isBreak && areNear(network, lot.door, stop.given, LUNCH_METERS))
      return { ...stop, place: lot.place };
    const car =
      visit &&
      lot &&
      areNear(network, lot.door, visit.door, NEIGHBOUR_METERS) &&
      metersBetween(lot.place.location, visit.door) <= CAR_METERS
        ? lot
        : undefined;
    lot = undefined;
    if (!visit) return stop;

    const walk = (meters: number): number => Math.round(meters / WALK_METERS_PER_SECOND);
    const own = { ...stop, staySeconds: stop.staySeconds + parkingSecondsAt(network, visit) };
    let backSeconds = Math.floor((stop.walkSeconds ?? 0) / 2);
    if (car) {
      car.last.staySeconds -= car.backSeconds;
      car.last.walkSeconds = (car.last.walkSeconds ?? 0) - car.backSeconds;
      backSeconds = walk(metersBetween(visit.door, car.place.location));
      own.walkSeconds = walk(metersBetween(car.door, visit.door)) + backSeconds;
      own.staySeconds = visit.insideSeconds + own.walkSeconds;
      own.place = car.place;
    }
    if (parks(network)) lot = { place: own.place, last: own, door: visit.door, backSeconds };
    return own;
  });
}
