import type { RouteRequestInput } from '@byway/client';
import { asLocalTime, DAY_MINUTES, minutesLater, nextAt, onDateOf } from './local-time';
import { dayWithin, profileOf, type Trip } from './trip';

/** Each later day has the hours of the first, and is a loop from where that ends. */
export function requestOf(trip: Trip, timeZone: string): RouteRequestInput {
  const { leavesNow, dayIndex, routeIndex, underWay, days, pace, mobility, stops = [], ...shared } = trip;
  const { departAt = '', budgetMinutes } = trip;
  const firstStart = asLocalTime(departAt, timeZone);
  // The gateway says what is wrong with a time that cannot be read.
  const starts = Array.from({ length: firstStart ? (days ?? 1) : 0 }, (_, day) =>
    minutesLater(firstStart, day * DAY_MINUTES),
  );
  const stopsOn = (day: number): RouteRequestInput['stops'] =>
    stops
      .filter((stop) => dayWithin(trip, stop.dayIndex) === day)
      .map(({ sightId, stayMinutes, bookedFor }) => {
        const booked =
          bookedFor && firstStart ? bookedTime(starts[day], budgetMinutes, bookedFor) : undefined;
        return { sightId, stayMinutes, earliest: booked, latest: booked };
      });
  const laterDays = starts
    .slice(1)
    .map((start, i) => ({ departAt: start, budgetMinutes, stops: stopsOn(i + 1) }));
  return {
    ...shared,
    mobility: profileOf(trip)?.takesMobility ? mobility : undefined,
    stops: stopsOn(0),
    visits: days ? { pace } : undefined,
    laterDays: laterDays.length > 0 ? laterDays : undefined,
    include: ['steps', 'elevation'],
  };
}

/** After midnight only if the day lasts that long. */
function bookedTime(start: string, budgetMinutes: number, clock: string): string {
  const next = nextAt(start, clock);
  return next <= minutesLater(start, Math.max(0, Math.min(budgetMinutes, DAY_MINUTES)))
    ? next
    : onDateOf(start, clock);
}
