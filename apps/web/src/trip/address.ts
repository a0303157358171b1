import { useEffect, useMemo, useState } from 'preact/hooks';
import { DEFAULT_BUDGET_MINUTES, formatPoint, parsePoint, type Trip } from './trip';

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
    const follow = (): void => setHash(location.hash);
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
  return {
    origin,
    destination,
    budgetMinutes,
    profile: (fields.get('profile') ?? 'car') as Trip['profile'],
    departAt: fields.get('depart') ?? undefined,
    userId: fields.get('user') ?? undefined,
    interests: fields.has('interest') ? fields.getAll('interest') : undefined,
  };
}

function writeTrip(trip: Trip): string {
  const fields: [string, string | undefined][] = [
    ['region', trip.region],
    ['from', formatPoint(trip.origin)],
    ['to', trip.destination && formatPoint(trip.destination)],
    ['budget', String(trip.budgetMinutes)],
    ['profile', trip.profile],
    ['depart', trip.departAt],
    ['user', trip.userId],
    ...(trip.interests ?? []).map((type): [string, string] => ['interest', type]),
  ];
  const given = fields.filter((field): field is [string, string] => Boolean(field[1]));
  return `#${new URLSearchParams(given).toString().replaceAll('%2C', ',').replaceAll('%3A', ':')}`;
}
