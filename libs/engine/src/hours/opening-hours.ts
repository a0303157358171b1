import type { TimeSpan } from '@byway/planner';
import type { Sight } from '@byway/scenery';
import type { LocalTime } from './local-time';
import { Schedule } from './schedule';
import { extendSpans } from './trip-calendar';

/** Words in a type that mark a sight as worth passing at any hour. */
const OUTDOOR_TYPE =
  /histor|architect|religio|church|temple|monument|memorial|landmark|bridge|nature|view|artwork/i;

/** Finding a sight's country is slow, so it is done once. */
const schedules = new WeakMap<Sight, Schedule>();

function scheduleOf(sight: Sight): Schedule | undefined {
  if (sight.openingHours === undefined) return undefined;
  const schedule = schedules.get(sight) ?? Schedule.of(sight.openingHours, sight.location);
  schedules.set(sight, schedule);
  return schedule.isReadable ? schedule : undefined;
}

export const canReadOpeningHours = (text: string): boolean =>
  Schedule.of(text, { lat: 0, lon: 0 }).isReadable;

/** Whether a sight is open at a moment of the trip, or null if that is not known. */
export function isOpenAt(sight: Sight, time: LocalTime, seconds: number): boolean | null {
  return scheduleOf(sight)?.at(time, seconds).match ?? null;
}

/** When, during the trip, a sight counts for less because it is closed. */
export function dimmedSpans(sight: Sight, time: LocalTime, untilSeconds: number): TimeSpan[] {
  const isOutdoor = sight.seenFromOutside ?? sight.types.some((type) => OUTDOOR_TYPE.test(type));
  return isOutdoor ? [] : closedSpans(sight, time, untilSeconds);
}

/** When a sight is closed, from departure until at least `lastSeconds`. No two spans touch. */
export function closedSpans(sight: Sight, time: LocalTime, lastSeconds: number): TimeSpan[] {
  const schedule = scheduleOf(sight);
  const spans: TimeSpan[] = [];
  for (let seconds = 0; schedule && seconds <= lastSeconds;) {
    const { match, untilSeconds } = schedule.at(time, seconds);
    if (match === false) extendSpans(spans, seconds, untilSeconds);
    seconds = untilSeconds;
  }
  return spans;
}
