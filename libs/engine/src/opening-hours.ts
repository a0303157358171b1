import type { TimeSpan } from '@byway/planner';
import type { Sight } from '@byway/scenery';
import OpeningHours from 'opening_hours';
import type { LocalTime } from './local-time';

/** Words in a type that mark a sight as worth passing at any hour. */
const OUTDOOR_TYPE =
  /histor|architect|religio|church|temple|monument|memorial|landmark|bridge|nature|view|artwork/i;

/** Parsing is slow, so each sight is parsed once. Null: no hours, or none that can be read. */
const parsed = new WeakMap<Sight, OpeningHours | null>();

function hoursOf(sight: Sight): OpeningHours | null {
  if (sight.openingHours === undefined) return null;
  if (!parsed.has(sight)) parsed.set(sight, parse(sight.openingHours));
  return parsed.get(sight) ?? null;
}

function parse(text: string): OpeningHours | null {
  // Holidays need a country, which a region does not have; the ordinary week still holds.
  const ordinaryWeek = text
    .replace(/,\s*[PS]H\b|\b[PS]H\s*,/g, '')
    .split(';')
    .filter((rule) => !/\b[PS]H\b/.test(rule))
    .join(';');
  try {
    return new OpeningHours(ordinaryWeek);
  } catch {
    return null;
  }
}

export const canReadOpeningHours = (text: string): boolean => parse(text) !== null;

/** Whether a sight is open at a moment of the trip, or null if that is not known. */
export function isOpenAt(sight: Sight, time: LocalTime, seconds: number): boolean | null {
  const hours = hoursOf(sight);
  if (!hours) return null;
  const date = inProcessZone(time.wallClock(seconds));
  return hours.getUnknown(date) ? null : hours.getState(date);
}

/** When, during the trip, a sight counts for less because it is closed. */
export function dimmedSpans(sight: Sight, time: LocalTime, untilSeconds: number): TimeSpan[] {
  const isOutdoor = sight.seenFromOutside ?? sight.types.some((type) => OUTDOOR_TYPE.test(type));
  return isOutdoor ? [] : closedSpans(sight, time, untilSeconds);
}

/** When a sight is closed, from departure until at least `lastSeconds`. */
export function closedSpans(sight: Sight, time: LocalTime, lastSeconds: number): TimeSpan[] {
  const hours = hoursOf(sight);
  if (!hours) return [];
  const spans: TimeSpan[] = [];
  for (let seconds = 0; seconds <= lastSeconds;) {
    const date = inProcessZone(time.wallClock(seconds));
    // Looking no more than an hour ahead keeps each span right across a clock change.
    const horizon = new Date(date.getTime() + 3_600_000 - (date.getTime() % 900_000));
    const change = Math.min(hours.getNextChange(date, horizon)?.getTime() ?? Infinity, horizon.getTime());
    const untilSeconds = seconds + Math.max(1, (change - date.getTime()) / 1000);
    if (!hours.getState(date) && !hours.getUnknown(date)) spans.push([seconds, untilSeconds]);
    seconds = untilSeconds;
  }
  return spans;
}

/** The library reads a date's fields in the process's own zone. */
function inProcessZone(wallClock: Date): Date {
  return new Date(wallClock.toISOString().slice(0, -1));
}
