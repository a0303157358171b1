import { DEFAULT_PROFILE } from '@byway/network';
import {
  DEFAULT_BUDGET_MINUTES,
  formatPoint,
  MAX_DAYS,
  parsePoint,
  type Stop,
  type Tastes,
  type Trip,
  type UnderWay,
} from './trip';

type Field = [name: string, value: string | number | false | undefined];

export interface AddressContent {
  region?: string;
  trip?: Trip;
  tastes: Tastes;
  /** It names a trip that cannot be read. */
  isDamaged: boolean;
}

class Fields extends URLSearchParams {
  one(name: string): string | undefined {
    return this.get(name) || undefined;
  }

  all(name: string): string[] | undefined {
    return this.has(name) ? this.getAll(name) : undefined;
  }

  count(name: string): number | undefined {
    return Math.max(0, Math.floor(Number(this.get(name)))) || undefined;
  }
}

/** Checks only what the page needs in order to draw. The gateway checks the rest, and says what is wrong. */
export function readAddress(hash: string): AddressContent {
  const fields = new Fields(hash.slice(1));
  const tastes: Tastes = {
    userId: fields.one('user'),
    interests: fields.all('interest'),
    dislikes: fields.all('dislike'),
    pace: fields.one('pace') as Tastes['pace'],
    mobility: fields.one('mobility') as Tastes['mobility'],
    language: fields.one('language'),
  };
  const trip = readTrip(fields, tastes);
  const isDamaged = !trip && (fields.has('from') || fields.has('to'));
  return { region: fields.one('region'), trip, tastes, isDamaged };
}

function readTrip(fields: Fields, tastes: Tastes): Trip | undefined {
  const [origin, destination] = ['from', 'to'].map((name) => parsePoint(fields.get(name) ?? ''));
  const budgetMinutes = Number(fields.get('budget') ?? DEFAULT_BUDGET_MINUTES);
  if (!origin || (fields.has('to') && !destination) || !Number.isFinite(budgetMinutes)) return undefined;
  return {
    ...tastes,
    origin,
    destination,
    budgetMinutes,
    profile: (fields.get('profile') ?? DEFAULT_PROFILE) as Trip['profile'],
    departAt: fields.one('depart'),
    leavesNow: fields.has('now'),
    avoid: fields.all('avoid') as Trip['avoid'],
    stops: fields.all('stop')?.map(readStop),
    skipSights: fields.all('skip'),
    days: fields.get('plan') === 'day' ? Math.min(fields.count('days') ?? 1, MAX_DAYS) : undefined,
    alternatives: fields.count('alternatives'),
    dayIndex: (fields.count('day') ?? 1) - 1,
    routeIndex: fields.count('route'),
    underWay: readUnderWay(fields),
  };
}

function readUnderWay(fields: Fields): UnderWay | undefined {
  const [position, at] = [parsePoint(fields.get('here') ?? ''), fields.one('at')];
  return position && at
    ? { routeId: fields.get('job') ?? '', position, at, skip: fields.all('drop') }
    : undefined;
}

const STOP = /^(.+?)@(\d+(?:\.\d+)?)(?:@((?:[01]\d|2[0-3]):[0-5]\d))?(?:@day([1-9]))?$/s;

/** A sight's id, then perhaps the minutes spent there, a booked time and a day, as in `castle@40@11:30@day2`. */
function readStop(text: string): Stop {
  const [, sightId = text, minutes = '0', bookedFor, day = '1']: (string | undefined)[] =
    STOP.exec(text) ?? [];
  return { sightId, stayMinutes: Number(minutes), bookedFor, dayIndex: Number(day) - 1 };
}

const writeStop = ({ sightId, stayMinutes, bookedFor, dayIndex }: Stop): string =>
  [sightId, String(stayMinutes), bookedFor, dayIndex && `day${dayIndex + 1}`].filter(Boolean).join('@');

const each = (name: string, values: string[] = []): Field[] => values.map((value) => [name, value]);

const tasteFields = ({ userId, interests, dislikes, pace, mobility, language }: Tastes): Field[] => [
  ['user', userId],
  ...each('interest', interests),
  ...each('dislike', dislikes),
  ['pace', pace],
  ['mobility', mobility],
  ['language', language],
];

export function tripAddress(trip: Trip): string {
  const { days = 0, dayIndex, underWay } = trip;
  return hashOf([
    ['region', trip.region],
    ['from', formatPoint(trip.origin)],
    ['to', trip.destination && formatPoint(trip.destination)],
    ['budget', String(trip.budgetMinutes)],
    ['profile', trip.profile],
    ['depart', trip.departAt],
    ['now', trip.leavesNow && 1],
    ['plan', days && 'day'],
    ['days', days > 1 && days],
    ['alternatives', trip.alternatives],
    ...tasteFields(trip),
    ...each('avoid', trip.avoid),
    ...each('stop', trip.stops?.map(writeStop)),
    ...each('skip', trip.skipSights),
    ['day', dayIndex && dayIndex + 1],
    ['route', trip.routeIndex],
    ['here', underWay && formatPoint(underWay.position)],
    ['at', underWay?.at],
    ['job', underWay?.routeId],
    ...each('drop', underWay?.skip),
  ]);
}

/** Of a region's example, for the same traveller. */
export const exampleAddress = (region: string, tastes: Tastes): string =>
  hashOf([['region', region], ...tasteFields(tastes)]);

function hashOf(fields: Field[]): string {
  const given = fields.filter(([, value]) => value).map(([name, value]) => [name, String(value)]);
  return `#${new URLSearchParams(given).toString().replace(/%(2C|2F|3A|40)/g, decodeURIComponent)}`;
}
