import type { BywayClient, Preferences } from '@byway/client';
import { useEffect, useRef, useState } from 'preact/hooks';
import { pause } from '../pause';
import type { Sight, Trip } from '../trip/trip';
import { useLoaded } from '../use-loaded';
import { explain, listed, nameOf } from '../wording';

const LEARNING_PAUSE_MS = 150;
const LEARNING_LOOKS = 40;
const NEWS_MS = 8000;

export interface Traveller {
  preferences?: Preferences;
  /** What became of the last check-in. */
  news: string;
  checkIn: (sight: Sight) => void;
}

export const newUserId = (): string => `guest-${Math.random().toString(36).slice(2, 8)}`;

export function useTraveller(
  client: BywayClient,
  { region, userId }: Trip & { region: string },
  change: (changes: Partial<Trip>) => void,
  replan: () => void,
): Traveller {
  const preferences = useLoaded(
    async () => (userId ? client.getPreferences(region, userId) : undefined),
    [region, userId],
  );
  const [news, setNews] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => setNews(''), NEWS_MS);
    return () => clearTimeout(timer);
  }, [news]);

  /** One at a time, so that each is compared with the interests that the one before it left. */
  const lastCheckIn = useRef(Promise.resolve());
  const checkIn = (sight: Sight): void => {
    const user = userId ?? newUserId();
    // Interests chosen by hand would hide what the check-in does.
    change({ userId: user, interests: undefined });
    setNews(`Checking in at ${nameOf(sight)}…`);
    lastCheckIn.current = lastCheckIn.current
      .then(async () => {
        setNews(await checkInAndLearn(client, region, user, sight));
        preferences.reload();
        replan();
      })
      .catch((error: unknown) => setNews(`The check-in failed. ${explain(error as Error)}`));
  };
  return { preferences: preferences.value, news, checkIn };
}

/** Returns what changed, in words. */
async function checkInAndLearn(
  client: BywayClient,
  region: string,
  userId: string,
  sight: Sight,
): Promise<string> {
  const before = await client.getPreferences(region, userId);
  const checkIn = { userId, poiId: sight.id, at: new Date().toISOString() };
  const { rejected } = await client.recordCheckIns(region, [checkIn]);
  if (rejected.length > 0) throw new Error('That sight is no longer on the map.');

  const done = `Checked in at ${nameOf(sight)}.`;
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
