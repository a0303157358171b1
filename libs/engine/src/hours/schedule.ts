import type { Point } from '@byway/network';
import { LRUCache } from 'lru-cache';
import OpeningHours from 'opening_hours';
import { isHolidayInChina } from './chinese-holidays';
import {
  type Address,
  addressOf,
  byCalendar,
  type HolidayKind,
  namesHoliday,
  onHolidays,
  onOrdinaryDays,
} from './holidays';
import type { LocalTime } from './local-time';
import { namesSun, withClockTimes } from './sun-times';

/** Null: it cannot be told. */
export type Match = boolean | null;
/** From each minute of a day on, in order. The first is minute 0. */
type Day = [minute: number, match: Match][];

const DAY_MS = 86_400_000;
const NO_ADDRESS: Address = { country_code: '', state: '' };

/** Parsing takes half a millisecond, and a city's thousands of signs say a few hundred things. */
const schedules = new LRUCache<string, Schedule>({ max: 5000 });

/** Times in OpenStreetMap's `opening_hours` syntax, at one place. */
export class Schedule {
  readonly isReadable: boolean;
  private readonly parsed = new LRUCache<string, { hours?: OpeningHours }>({ max: 8 });
  private readonly days = new LRUCache<string, Day[]>({ max: 8 });

  private constructor(
    private readonly text: string,
    private readonly place: Point,
    private readonly address: Address,
  ) {
    this.isReadable = this.parse(onOrdinaryDays(onOrdinaryDays(text, 'PH'), 'SH')) !== undefined;
  }

  static of(text: string, { lat, lon }: Point): Schedule {
    const address = /\b[PS]H\b|holiday|feiertag/i.test(text)
      ? addressOf({ lat, lon }, knowsHolidays)
      : NO_ADDRESS;
    // A tenth of a degree moves the sun by under a minute.
    const place = namesSun(text)
      ? { lat: Math.round(lat * 10) / 10, lon: Math.round(lon * 10) / 10 }
      : { lat: 0, lon: 0 };
    const key = [address.country_code, address.state, place.lat, place.lon, text].join();
    const schedule = schedules.get(key) ?? new Schedule(text, place, address);
    schedules.set(key, schedule);
    return schedule;
  }

  /** Whether a moment of a trip is among these times, and until when that is sure to stay so. */
  at(time: LocalTime, seconds: number): { match: Match; untilSeconds: number } {
    const wallMs = time.wallClock(seconds).getTime();
    const dayNumber = Math.floor(wallMs / DAY_MS);
    const offsetMinutes = Math.round((wallMs - time.departMs - seconds * 1000) / 60_000);
    const minute = (wallMs - dayNumber * DAY_MS) / 60_000;

    // Looking no further than the next full or half hour keeps the answer right across a clock change.
    let untilMinute = 30 * Math.floor(minute / 30 + 1);
    const matches = this.readingsOf(dayNumber, offsetMinutes).map((day) => {
      const now = day.findLastIndex(([from]) => from <= minute);
      untilMinute = Math.min(untilMinute, day.at(now + 1)?.[0] ?? Infinity);
      return day[now][1];
    });
    return {
      match: matches.every((match) => match === matches[0]) ? matches[0] : null,
      untilSeconds: Math.max(Math.floor(seconds) + 1, Math.round(seconds + 60 * (untilMinute - minute))),
    };
  }

  /** Where the library lacks a country's or a year's holidays, a day is no public one, and may or may not be a school one. */
  private readingsOf(dayNumber: number, offsetMinutes: number): Day[] {
    const key = `${dayNumber},${offsetMinutes}`;
    const known = this.days.get(key);
    if (known) return known;

    const dayBy = (text: string): Day | undefined =>
      quietly(() => this.workOut(text, dayNumber, offsetMinutes));
    const given =
      this.address.country_code === 'cn' ? byCalendar(this.text, dayNumber, isHolidayInChina) : this.text;
    const isUnknown = (kind: HolidayKind): boolean => namesHoliday(given, kind) && !dayBy(kind);
    const text = isUnknown('PH') ? onOrdinaryDays(given, 'PH') : given;
    const texts = isUnknown('SH') ? [onOrdinaryDays(text, 'SH'), onHolidays(text, 'SH')] : [text];
    const days = texts.map((reading): Day => dayBy(reading) ?? [[0, null]]);
    this.days.set(key, days);
    return days;
  }

  /** The library reads and gives dates in the process's own zone, so they stand for the region's wall clock. */
  private workOut(reading: string, dayNumber: number, offsetMinutes: number): Day | undefined {
    const [start, end] = [0, 24].map((hour) => new Date(1970, 0, 1 + dayNumber, hour));
    const midnightMs = dayNumber * DAY_MS - offsetMinutes * 60_000;
    const text = namesSun(reading) ? withClockTimes(reading, this.place, midnightMs) : reading;
    const changes = text === undefined ? undefined : this.parse(text)?.getIterator(start);
    if (!changes) return undefined;
    const day: Day = [];
    do {
      const date = changes.getDate();
      day.push([
        day.length === 0 ? 0 : 60 * date.getHours() + date.getMinutes(),
        changes.getUnknown() ? null : changes.getState(),
      ]);
    } while (changes.advance(end) && changes.getDate() < end);
    return day;
  }

  private parse(text: string): OpeningHours | undefined {
    const parsed = this.parsed.get(text) ?? { hours: parse(text, this.address) };
    this.parsed.set(text, parsed);
    return parsed.hours;
  }
}

const parse = (text: string, address: Address): OpeningHours | undefined =>
  quietly(() => new OpeningHours(text, { lat: 0, lon: 0, address }));

const knowsHolidays = (address: Address): boolean => parse('PH', address) !== undefined;

/** Undefined where the library gives up. It would also print a plea for a bug report. */
function quietly<Result>(attempt: () => Result): Result | undefined {
  const { error } = console;
  console.error = () => undefined;
  try {
    return attempt();
  } catch {
    return undefined;
  } finally {
    console.error = error;
  }
}
