import { lookUp, type Tags } from '@byway/formats';
import { type Access, ArcTrait, isRide, type Profile, type RoadClass } from '@byway/network';
import { parseDurationSeconds } from './quantities';

/** A boat that is rarer than every two hours is planned for, not waited for. */
const LONGEST_WAIT_SECONDS = 3600;
export const CAR_TRAIN_KMH = 50;

/** The kinds that take passengers who have no skis on, and whether they do so where no tag says. */
const AERIALWAYS: Record<string, Access> = {
  cable_car: 'open',
  gondola: 'open',
  mixed_lift: 'open',
  chair_lift: 'closed',
};

export const RIDE_ROUTES = /^(ferry|shuttle_train|funicular|aerialway)$/;

/** Whether a relation is a line, which may give its ways their hours and times. */
export const isRideRoute = (tags: Tags): boolean =>
  tags.get('type') === 'route' &&
  (RIDE_ROUTES.test(tags.get('route') ?? '') || tags.get('service') === 'car_shuttle');

export const isCarTrain = (tags: Tags): boolean => tags.get('route') === 'shuttle_train';

/** Undefined for what carries nobody. */
export function rideClassOf(tags: Tags): RoadClass | undefined {
  const route = tags.get('route');
  if (route === 'ferry' || route === 'shuttle_train') return 'ferry';
  if (tags.get('highway') === 'elevator') return 'lift';
  const isFunicular = route === 'funicular' || tags.get('railway') === 'funicular';
  if (!isFunicular && !lookUp(AERIALWAYS, tags.get('aerialway'))) return undefined;
  const isOutOfUse = ['disused', 'abandoned', 'construction'].some((key) => tags.get(key) === 'yes');
  if (isOutOfUse || /^(industrial|military|freight)$/.test(tags.get('usage') ?? '')) return undefined;
  return isFunicular ? 'funicular' : 'aerialway';
}

/** Who may board where no access tag says. `ferry=primary` and the like name the road that a ferry is part of. */
export function rideDefault({ isMotorVehicle, classes }: Profile, tags: Tags, roadClass: RoadClass): Access {
  if (roadClass !== 'ferry')
    return classes[roadClass]?.access ?? lookUp(AERIALWAYS, tags.get('aerialway')) ?? 'open';
  if (isCarTrain(tags)) return isMotorVehicle ? 'open' : 'closed';
  // A sightseeing cruise is no way of getting somewhere.
  if (tags.get('ferry') === 'tourist') return 'closed';
  const isOfRoad = /^(motorway|trunk|primary|secondary|tertiary|unclassified|residential)$/.test(
    tags.get('ferry') ?? '',
  );
  return !isMotorVehicle || isOfRoad ? 'open' : 'closed';
}

const intervalSecondsOf = (tags: Tags): number | undefined => parseDurationSeconds(tags.get('interval'));

/** From end to end. Undefined for a way that is no ride. */
export const rideSecondsOf = (tags: Tags): number | undefined =>
  rideClassOf(tags) && parseDurationSeconds(tags.get('duration') ?? tags.get('aerialway:duration'));

/** Half the time between departures, where the map gives it. */
export function boardingSecondsOf(rules: Profile, tags: Tags, roadClass: RoadClass): number {
  const intervalSeconds = intervalSecondsOf(tags);
  if (intervalSeconds) return Math.min(LONGEST_WAIT_SECONDS, intervalSeconds / 2);
  return rules.classes[roadClass]?.boardingSeconds ?? rules.boardingSeconds;
}

/** `ArcTrait` bits. A lift comes when it is called, and a funicular soon. A boat may be rare, and a cable car for the winter. */
export function timetableTraitsOf(tags: Tags, roadClass: RoadClass): number {
  if (!isRide(roadClass) || roadClass === 'lift' || intervalSecondsOf(tags)) return 0;
  if (roadClass !== 'ferry' && tags.has('opening_hours')) return 0;
  return ArcTrait.NoTimetable | (roadClass === 'funicular' ? 0 : ArcTrait.Hazard);
}

export const isStation = (tags: Tags): boolean =>
  tags.get('aerialway') === 'station' ||
  ((tags.get('station') === 'funicular' || tags.get('funicular') === 'yes') &&
    tags.get('railway') !== 'platform');
