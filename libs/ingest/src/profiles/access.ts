import type { Tags } from '@byway/formats';
import type { Access, Profile } from '@byway/network';
import { always, type Cases, conditionalCases, readTimes } from './conditions';
import type { Direction } from './passage';
import { closedAt, OPEN, type Ruling, rulingOf, stricter } from './ruling';

const OPEN_VALUE = /^(yes|designated|official|permissive|public|dismount|optional_sidepath|mtb)$/;
const CLOSED_VALUE = /^(no|agricultural|forestry|military|emergency|psv|bus|taxi|use_sidepath)$/;
const TICKET_VALUE = /^(customers|permit|destination)$/;

export interface AccessQuestion {
  /** What the way's class or the barrier's kind allows. */
  byDefault: Access;
  direction?: Direction;
  /** Default: the profile's modes, then `access`. */
  keys?: string[];
  /** Whoever pays is a customer, as on a ferry. */
  sellsTickets?: boolean;
}

/** A list such as "private;delivery" allows what any of its values allows. An unknown value is taken as private. */
function accessOfValue(value: string, sellsTickets = false): Access {
  const values = value.split(';').map((part) => part.trim());
  if (values.some((part) => OPEN_VALUE.test(part) || (sellsTickets && TICKET_VALUE.test(part))))
    return 'open';
  return values.every((part) => CLOSED_VALUE.test(part)) ? 'closed' : 'ends';
}

/** Walks down the hierarchy, as from `motorcar` to `access`. At each key, a condition that is met comes first. */
export function accessOf(rules: Profile, tags: Tags, question: AccessQuestion): Ruling {
  const { byDefault, direction, keys = [...rules.modes, 'access'], sellsTickets } = question;
  const cases: Cases<Access> = [];
  for (const mode of keys) {
    const floor = rules.grantingModes.includes(mode) ? 'open' : byDefault;
    for (const key of direction ? [`${mode}:${direction}`, mode] : [mode]) {
      const plain = tags.get(key) ?? tags.get(`access:${key}`) ?? 'unknown';
      for (const given of [
        ...conditionalCases(tags, key, rules.size),
        ...(plain === 'unknown' ? [] : [always(plain)]),
      ]) {
        const access = stricter(accessOfValue(given.value, sellsTickets), floor);
        // A rule for visitors can let them in where nobody else may go, and must not shut out anyone else.
        if (!given.isForVisitors) cases.push({ ...given, value: access });
        else if (
          access !== 'closed' &&
          accessOf(rules, withoutConditions(tags), question).access === 'closed'
        )
          cases.push({ ...given, value: 'ends' });
      }
    }
  }
  return rulingOf([...cases, always(byDefault)]);
}

/** Whether a street is kept for buses, and admits a car only by a condition. */
export function isPartTimeBusLane(rules: Profile, tags: Tags, question: AccessQuestion): boolean {
  const isForBuses = ['bus', 'psv'].some((key) => OPEN_VALUE.test(tags.get(key) ?? ''));
  return (
    rules.isMotorVehicle &&
    isForBuses &&
    accessOf(rules, withoutConditions(tags), question).access === 'closed'
  );
}

const withoutConditions = (tags: Tags): Tags =>
  new Map([...tags].filter(([key]) => !key.endsWith(':conditional')));

/** The hours of a market or a shop do not close the ground that it stands on. */
export function openingHoursOf(tags: Tags): string | undefined {
  const hours = tags.get('opening_hours');
  const isOfTenant = !tags.has('barrier') && !tags.has('route') && (tags.has('amenity') || tags.has('shop'));
  return isOfTenant || hours === '24/7' ? undefined : hours;
}

/** Closed outside `opening_hours`. Where those cannot be read, it is a last resort at all times. */
export function hoursRuling(tags: Tags): Ruling {
  const hours = openingHoursOf(tags);
  if (hours === undefined) return OPEN;
  const times = readTimes(hours);
  const otherwise = { when: [], holds: true };
  return times ? closedAt([{ when: [times], holds: false }, otherwise]) : closedAt([otherwise], 'ends');
}
