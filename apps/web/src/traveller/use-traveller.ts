import type { BywayClient, CheckInBatch, Preferences } from '@byway/client';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { pause } from '../pause';
import type { Service } from '../service';
import type { Sight, TripProps } from '../trip/trip';
import { type Loaded, useLoaded } from '../use-loaded';
import { listed, nameOf } from '../wording';

const LEARNING_PAUSE_MS = 150;
const LEARNING_LOOKS = 40;
const NEWS_MS = 8000;

export interface CheckIns {
  has: (sight: Sight) => boolean;
  make: (sight: Sight) => void;
}

export interface Traveller {
  preferences: Loaded<Preferences | undefined>;
  /** What became of the last check-in. */
  news: string;
  /** The last check-in, if it has failed. */
  failure?: { error: Error; reload: () => void };
  /** None where the key may not check in. */
  checkIns?: CheckIns;
}

type CheckIn = CheckInBatch['checkIns'][number];

export const newUserId = (): string => `guest-${Math.random().toString(36).slice(2, 8)}`;

export function useTraveller(
  { client, may }: Service,
  region: string,
  { trip, onChange }: TripProps,
  replan: () => void,
): Traveller {
  const { userId, underWay } = trip;
  const preferences = useLoaded(
    async () => (userId && may.checkIn ? client.getPreferences(region, userId) : undefined),
    [region, userId],
  );
  const [failure, setFailure] = useState<Traveller['failure']>();
  const [news, setNews] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => setNews(''), NEWS_MS);
    return () => clearTimeout(timer);
  }, [news]);

  // A second press makes no second check-in, and nor does a retry of one that got through.
  const made = useRef(new Map<string, { checkIn: CheckIn; hasFailed: boolean }>()).current;
  const guestId = useMemo(newUserId, [userId]);
  const user = userId ?? guestId;
  const keyOf = ({ id }: Sight): string => JSON.stringify([user, id]);
  const has = (sight: Sight): boolean => made.get(keyOf(sight))?.hasFailed === false;

  /** One at a time, so that each is compared with the interests that the one before it left. */
  const lastCheckIn = useRef(Promise.resolve());
  const send = (sight: Sight): void => {
    if (has(sight)) return;
    const checkIn = made.get(keyOf(sight))?.checkIn ?? {
      userId: user,
      poiId: sight.id,
      at: new Date().toISOString(),
    };
    const attempt = { checkIn, hasFailed: false };
    made.set(keyOf(sight), attempt);
    setFailure(undefined);
    setNews(`Checking in at ${nameOf(sight)}…`);
    lastCheckIn.current = lastCheckIn.current
      .then(async () => {
        setNews(await checkInAndLearn(client, region, checkIn, sight));
        preferences.reload();
        replan();
      })
      .catch((error: unknown) => {
        attempt.hasFailed = true;
        setNews('');
        setFailure({ error: error as Error, reload: () => send(sight) });
      });
  };
  const make = (sight: Sight): void => {
    // Interests chosen by hand would hide what the check-in does.
    if (!has(sight)) onChange({ userId: user, interests: undefined, underWay });
    send(sight);
  };
  return { preferences, news, failure, checkIns: may.checkIn ? { has, make } : undefined };
}

/** Returns what changed, in words. */
async function checkInAndLearn(
  client: BywayClient,
  region: string,
  checkIn: CheckIn,
  sight: Sight,
): Promise<string> {
  const { userId } = checkIn;
  const before = await client.getPreferences(region, userId);
  const { rejected, duplicates } = await client.recordCheckIns(region, [checkIn]);
  if (rejected.length > 0) throw new Error('That sight is no longer on the map.');

  const done = `Checked in at ${nameOf(sight)}.`;
  if (duplicates > 0) return done;
  for (let look = 0; look < LEARNING_LOOKS; look++) {
    await pause(LEARNING_PAUSE_MS);
    const { checkIns, interests } = await client.getPreferences(region, userId);
    if (checkIns === before.checkIns) continue;
    if (interests.length === 0) return done;
    const isSame = interests.every((type) => before.interests.includes(type));
    return `${done} ${userId} ${isSame ? 'still' : 'now'} likes ${listed(interests)} most.`;
  }
  return `${done} Interests will follow shortly.`;
}
