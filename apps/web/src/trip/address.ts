import { DEFAULT_PROFILE } from '@byway/network';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { DEFAULT_BUDGET_MINUTES, formatPoint, parsePoint, type Stop, type Trip } from './trip';

/** Safari refuses more than a hundred changes of address in ten seconds, which a slider easily makes. */
const WRITE_PAUSE_MS = 120;

export interface Address {
  region?: string;
  trip?: Trip;
  /** It names a trip that cannot be read. */
  isDamaged: boolean;
  hold: (trip: Trip) => void;
  /** Goes to a region's example. */
  open: (region: string) => void;
}

/** The request is kept after the `#`, which browsers do not send, so no log learns where someone is. */
export function useAddress(): Address {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    // The address itself may have been overwritten meanwhile by a write that was waiting.
    const follow = ({ newURL }: HashChangeEvent): void => setHash(new URL(newURL).hash);
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  useEffect(() => {
    const timer = setTimeout(() => history.replaceState(null, '', hash), WRITE_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [hash]);

  return useMemo(() => {
    const fields = new URLSearchParams(hash.slice(1));
    const trip = readTrip(fields);
    return {
      region: fields.get('region') ?? undefined,
      trip,
      isDamaged: !trip && (fields.has('from') || fields.has('to')),
      hold: (next) => setHash(writeTrip(next)),
      open: (region) => location.assign(`#region=${encodeURIComponent(region)}`),
    };
  }, [hash]);
}

/** Checks only what the page needs in order to draw. The gateway checks the rest, and says what is wrong. */
function readTrip(fields: URLSearchParams): Trip | undefined {
  const [origin, destination] = ['from', 'to'].map((name) => parsePoint(fields.get(name) ?? ''));
  const budgetMinutes = Number(fields.get('budget') ?? DEFAULT_BUDGET_MINUTES);
  if (!origin || (fields.has('to') && !destination) || !Number.isFinite(budgetMinutes)) return undefined;
  const all = (name: string): string[] | undefined => (fields.has(name) ? fields.getAll(name) : undefined);
  return {
    origin,
    destination,
    budgetMinutes,
    profile: (fields.get('profile') ?? DEFAULT_PROFILE) as Trip['profile'],
    departAt: fields.get('depart') ?? undefined,
    userId: fields.get('user') ?? undefined,
    interests: all('interest'),
    avoid: all('avoid') as Trip['avoid'],
    stops: all('stop')?.map(readStop),
    skipSights: all('skip'),
    visits: fields.get('plan') === 'day' ? {} : undefined,
    alternatives: Number(fields.get('alternatives')) || undefined,
  };
}

/** A sight's id, then perhaps `@` and the minutes spent there. */
function readStop(text: string): Stop {
  const [, sightId = text, minutes = 0] = /^(.+)@(\d+(?:\.\d+)?)$/s.exec(text) ?? [];
  return { sightId, stayMinutes: Number(minutes) };
}

function writeTrip(trip: Trip): string {
  const each = (name: string, values: string[] = []): [string, string][] =>
    values.map((value) => [name, value]);
  const fields: [string, string | undefined][] = [
    ['region', trip.region],
    ['from', formatPoint(trip.origin)],
    ['to', trip.destination && formatPoint(trip.destination)],
    ['budget', String(trip.budgetMinutes)],
    ['profile', trip.profile],
    ['depart', trip.departAt],
    ['user', trip.userId],
    ['plan', trip.visits && 'day'],
    ['alternatives', trip.alternatives ? String(trip.alternatives) : undefined],
    ...each('interest', trip.interests),
    ...each('avoid', trip.avoid),
    ...each(
      'stop',
      trip.stops?.map(({ sightId, stayMinutes }) => `${sightId}@${stayMinutes}`),
    ),
    ...each('skip', trip.skipSights),
  ];
  const given = fields.filter((field): field is [string, string] => Boolean(field[1]));
  return `#${new URLSearchParams(given).toString().replace(/%(2C|2F|3A|40)/g, decodeURIComponent)}`;
}
