import { MAX_LATER_DAYS, paceSchema, type RouteRequestInput } from '@byway/contracts';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { DateTime } from 'luxon';
import { parseList, parseMinutes, parseNumber, parsePoint } from './flag-values';

type Visits = NonNullable<RouteRequestInput['visits']>;
type Stop = NonNullable<RouteRequestInput['stops']>[number];

type Break = NonNullable<RouteRequestInput['breaks']>[number];
type LaterDay = NonNullable<RouteRequestInput['laterDays']>[number];
type Fields = Partial<RouteRequestInput>;

const TIME = String.raw`(?:\d{4}-\d\d-\d\d[T ])?\d\d?:\d\d[\d:+Z-]*`;
const WINDOW = new RegExp(String.raw`^(.*)@(?=.*:)(${TIME})?/(${TIME})?$`, 's');

/** The flags that are no field of their own. */
export const dayOptions = (): Option[] => [
  new Option('--pace <pace>', 'of the visits (default: normal)').choices(paceSchema.options),
  new Option('--max-meters <meters>', "a limit on each day's length").argParser(parseNumber),
  new Option('--fill', "add Byway's own choices round the wishes"),
  new Option('--no-lunch', 'take no break'),
  new Option('--days <count>', 'so many days in a row, with the same hours').argParser(parseNumber),
];

interface DayFlags extends Pick<Visits, 'pace' | 'maxMeters' | 'fill'> {
  lunch: boolean;
  days?: number;
}

/** Lays those flags over the fields, and gives each time of day the date of the departure. */
export function withDayFlags(fields: Fields, command: Command): Fields {
  const { pace, maxMeters, fill, lunch, days = 1 } = command.opts<DayFlags>();
  const { departAt = '', budgetMinutes, stops, breaks = lunch ? undefined : [] } = fields;
  const date = (what: string): string =>
    /^\d{4}-\d\d-\d\d/.exec(departAt)?.[0] ?? command.error(`${what} needs --depart-at`);
  const dated = <Given extends Pick<Stop, 'earliest' | 'latest'>>(given: Given, day = 0): Given => {
    const bounds = (['earliest', 'latest'] as const).flatMap((key) => {
      const time = given[key];
      return time && /^\d\d?:/.test(time)
        ? [[key, `${later(date('A time of day'), day)}T${time.replace(/^\d:/, '0$&')}`]]
        : [];
    });
    return { ...given, ...(Object.fromEntries(bounds) as object) };
  };
  if (!Number.isInteger(days) || days < 1 || days > 1 + MAX_LATER_DAYS)
    command.error(`--days takes a whole number from 1 to ${1 + MAX_LATER_DAYS}`);
  const inARow = Array.from({ length: days - 1 }, (_, i): LaterDay => ({
    departAt: later(date('--days'), i + 1) + departAt.slice(10),
    budgetMinutes: budgetMinutes ?? command.error('--days needs --budget'),
    breaks: breaks?.filter(({ earliest }) => /^\d\d?:/.test(earliest)).map((one) => dated(one, i + 1)),
  }));
  const laterDays = [
    ...inARow,
    ...(fields.laterDays ?? []).map((day) => ({ ...day, ...(!lunch && { breaks: [] }) })),
  ];
  const wantsVisits = fields.visits ?? pace ?? maxMeters ?? fill ?? laterDays.at(0);
  return {
    ...fields,
    stops: stops?.map((stop) => dated(stop)),
    breaks: breaks?.map((one) => dated(one)),
    laterDays: laterDays.length > 0 ? laterDays : undefined,
    visits: wantsVisits === undefined ? undefined : { ...fields.visits, pace, maxMeters, fill },
  };
}

const later = (date: string, days: number): string =>
  DateTime.fromISO(date).plus({ days }).toISODate() ?? date;

export function addStop(text: string, earlier: Stop[] = []): Stop[] {
  const [, untimed = text, earliest, latest]: (string | undefined)[] = WINDOW.exec(text) ?? [];
  const parts: (string | undefined)[] = /^(?:(?!sight:)([^=]+)=)?(.*?)(?:@([^@]*))?$/s.exec(untimed) ?? [];
  const [, name, place = '', stay] = parts;
  const where = place.startsWith('sight:') ? { sightId: place.slice('sight:'.length) } : parsePoint(place);
  return [
    ...earlier,
    { ...where, name, stayMinutes: stay === undefined ? undefined : parseMinutes(stay), earliest, latest },
  ];
}

export function addBreak(text: string, earlier: Break[] = []): Break[] {
  const [, length = '', earliest, latest]: (string | undefined)[] = WINDOW.exec(text) ?? [];
  if (!earliest || !latest)
    throw new InvalidArgumentError('Expected a length and when it may start, such as 45m@12:00/13:30.');
  return [...earlier, { minutes: parseMinutes(length), earliest, latest }];
}

export function addLaterDay(text: string, earlier: LaterDay[] = []): LaterDay[] {
  const [departAt, budget, origin, destination]: (string | undefined)[] = text.split('/');
  if (!departAt || !budget)
    throw new InvalidArgumentError('Expected a departure and a budget, such as 2026-05-02T09:00/8h.');
  const [from, to] = [origin, destination].map((point) => (point ? parsePoint(point) : undefined));
  return [...earlier, { departAt, budgetMinutes: parseMinutes(budget), origin: from, destination: to }];
}

export function addWishes(text: string, earlier: Visits = {}): Visits {
  return parseList(text).reduce((visits, item): Visits => {
    const [, sightId = '', required = '', worth = '', stay = ''] =
      /^(.*?)(!)?(?:=([\d.]+))?(?:@([\d.hmins]+))?$/s.exec(item) ?? [];
    if (sightId === 'max' && worth && !stay) return { ...visits, max: parseNumber(worth) };
    const wish = {
      sightId,
      ...(required && { required: true }),
      ...(worth && { worth: parseNumber(worth) }),
      ...(stay && { stayMinutes: parseMinutes(stay) }),
    };
    return { ...visits, wishlist: [...(visits.wishlist ?? []), wish] };
  }, earlier);
}
