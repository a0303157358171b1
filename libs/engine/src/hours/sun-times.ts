import type { Point } from '@byway/network';
import { getTimes } from 'suncalc';

const DAY_MINUTES = 1440;
/** A span from the sun's time to a clock time before this ends in the night that follows. */
const SMALL_HOURS_MINUTES = 4 * 60;

const EVENT = /sunrise|sunset|dawn|dusk/i;
const CLOCK = String.raw`\d\d?(?:[:.]\d\d)?`;
const SUN_TIME = String.raw`\(\s*(?:${EVENT.source})\s*[+-]\s*${CLOCK}\s*\)|(?:${EVENT.source})`;
const TIME = `${SUN_TIME}|${CLOCK}`;
const SPAN_OR_TIME = new RegExp(String.raw`(${TIME})\s*[-–]\s*(${TIME})|${SUN_TIME}`, 'gi');

export const namesSun = (text: string): boolean => EVENT.test(text);

/**
 * The same hours on one day, with clock times in place of the sun's. `opening_hours` could do this, but it takes a
 * dusk after midnight for the morning's. Undefined on a day when the sun does not rise.
 */
export function withClockTimes(text: string, { lat, lon }: Point, midnightMs: number): string | undefined {
  const sun = getTimes(new Date(midnightMs + 12 * 3_600_000), lat, lon);
  if (sun.alwaysDown) return undefined;
  const minutesAt = (date: Date): number => Math.floor((date.getTime() - midnightMs) / 60_000);

  const read = (time: string): { minutes: number; isSun: boolean; isLate: boolean } => {
    const [, sign, hours = '0', minutes = '0'] = /([+-]?)\s*(\d+)(?:[:.](\d+))?/.exec(time) ?? [];
    const clock = (sign === '-' ? -1 : 1) * (60 * Number(hours) + Number(minutes));
    const event = EVENT.exec(time)?.[0].toLowerCase() as 'sunrise' | 'sunset' | 'dawn' | 'dusk' | undefined;
    if (!event) return { minutes: clock, isSun: false, isLate: clock >= DAY_MINUTES / 2 };
    const isLate = event === 'sunset' || event === 'dusk';
    // In a night that never gets that dark, one day gives way to the next when the sun is lowest.
    const lowest = minutesAt(sun.solarNoon) + (isLate ? DAY_MINUTES : -DAY_MINUTES) / 2;
    return { minutes: (sun[event] ? minutesAt(sun[event]) : lowest) + clock, isSun: true, isLate };
  };

  return text.replace(SPAN_OR_TIME, (whole: string, start?: string, end?: string) => {
    if (!namesSun(whole)) return whole;
    if (!start || !end) return clockText(Math.max(0, read(whole).minutes) % DAY_MINUTES);
    const [from, to] = [read(start), read(end)];
    const isOvernight = from.isLate ? !to.isLate : !to.isSun && to.minutes <= SMALL_HOURS_MINUTES;
    return spanText(from.minutes, to.minutes + (isOvernight ? DAY_MINUTES : 0));
  });
}

function spanText(fromMinutes: number, toMinutes: number): string {
  // Such as 16:00-sunset in winter. The syntax has no empty span, and this is the nearest to one.
  if (toMinutes <= Math.max(0, fromMinutes)) return '23:59-24:00';
  const shift = fromMinutes >= DAY_MINUTES ? DAY_MINUTES : 0;
  return `${clockText(Math.max(0, fromMinutes - shift))}-${clockText(toMinutes - shift)}`;
}

const clockText = (minutes: number): string =>
  [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, '0')).join(':');
