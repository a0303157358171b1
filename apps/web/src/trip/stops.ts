import type { VisitedStop } from '@byway/contracts';
import { secondsBetween } from '../wording';
import { dayWithin, MAX_STOPS, type Trip } from './trip';

const DAY_STAY_MINUTES = 30;

export const isStop = ({ stops = [] }: Trip, id: string): boolean =>
  stops.some(({ sightId }) => sightId === id);
export const isSkipped = ({ skipSights, underWay }: Trip, id: string): boolean =>
  (underWay ? underWay.skip : skipSights)?.includes(id) ?? false;
export const hasRoomForStop = ({ stops = [] }: Trip): boolean => stops.length < MAX_STOPS;

function without(
  { stops = [], skipSights = [] }: Trip,
  id: string,
): Required<Pick<Trip, 'stops' | 'skipSights'>> {
  return {
    stops: stops.filter(({ sightId }) => sightId !== id),
    skipSights: skipSights.filter((other) => other !== id),
  };
}

/** A sight is never both a stop and skipped. A visit that Byway chose keeps the stay that it was given. */
export function toggleStop(trip: Trip, sightId: string, visit?: VisitedStop): Partial<Trip> {
  const rest = without(trip, sightId);
  const plannedMinutes =
    visit && Math.round((secondsBetween(visit.arriveAt, visit.departAt) - visit.waitSeconds) / 60);
  const stayMinutes = plannedMinutes ?? (trip.days ? DAY_STAY_MINUTES : 0);
  const stop = { sightId, stayMinutes, dayIndex: dayWithin(trip, trip.dayIndex) };
  return isStop(trip, sightId) ? rest : { ...rest, stops: [...rest.stops, stop] };
}

/** A trip that is under way loses the sight and gains no other. */
export function toggleSkip(trip: Trip, id: string): Partial<Trip> {
  const { underWay } = trip;
  if (underWay) {
    const others = underWay.skip?.filter((other) => other !== id) ?? [];
    return { underWay: { ...underWay, skip: isSkipped(trip, id) ? others : [...others, id] } };
  }
  const rest = without(trip, id);
  return isSkipped(trip, id) ? rest : { ...rest, skipSights: [...rest.skipSights, id] };
}
