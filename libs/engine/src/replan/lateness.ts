import type { Warning } from '@byway/contracts';
import type { Itinerary } from '../itinerary/itinerary';

/** Of a trip that was planned again: the bookings and the deadline that even the fastest way misses. */
export function lateness({ request: { keepTo }, time, waypoints, fastest }: Itinerary): Warning[] {
  if (!keepTo) return [];
  const bookings = keepTo.halts.filter(({ kind }) => kind === 'stop');
  return fastest.flatMap(({ arriveSeconds }, leg): Warning[] => {
    const { field, place } = waypoints[leg + 1];
    const isLast = leg === fastest.length - 1;
    const dueAt = isLast ? keepTo.endAt : bookings.find((_, i) => field === `stops.${i}`)?.latest;
    const lateSeconds = dueAt === undefined ? 0 : Math.round(arriveSeconds - time.secondsUntil(dueAt));
    if (lateSeconds <= 0) return [];
    const detail = `The fastest way ${isLast ? 'ends' : `reaches ${field}`} ${Math.ceil(lateSeconds / 60)} min late`;
    return [{ code: 'late', location: place.location, detail }];
  });
}
