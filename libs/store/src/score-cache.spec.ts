import { LocalRedis } from '../../../test/support/local-redis';
import { describeWith } from '../../../test/support/needs';
import {
  MemoryScoreCache,
  packShares,
  RedisScoreCache,
  type ScoreCache,
  scoreKeyOf,
  unpackShares,
} from './score-cache';

const keyFor = (...interests: string[]) => ({
  edition: { version: 'v', revision: 0 },
  patternsDigest: 'p',
  profile: 'car' as const,
  interests,
});
const ENTRY = Buffer.alloc(9000, 7);
const ROOM_FOR_THREE = 30_000;

it('packs shares exactly, and only those of sights on a road', () => {
  const shares = Float64Array.of(0, Math.PI, 0, 0, 1 / 3, 0);
  expect(packShares(shares)).toHaveLength(4 + 2 * 12);
  expect(unpackShares(packShares(shares))).toEqual(shares);
});

it('keys an entry by the set of interests', () => {
  expect(scoreKeyOf(keyFor('a', 'b'))).toBe(scoreKeyOf(keyFor('b', 'a', 'b')));
  expect(scoreKeyOf(keyFor('a', 'b'))).not.toBe(scoreKeyOf(keyFor('a,b')));
});

async function expectOldestToGo(cache: ScoreCache) {
  const types = ['a', 'b', 'c', 'd', 'e'];
  for (const type of types) await cache.set(keyFor(type), ENTRY);
  const kept = await Promise.all(types.map((type) => cache.get(keyFor(type))));
  expect(kept.map((entry) => entry?.equals(ENTRY))).toEqual([undefined, undefined, true, true, true]);
}

it('stays within its size in memory', () => expectOldestToGo(new MemoryScoreCache(ROOM_FOR_THREE)));

describeWith('redis', 'in Redis', () => {
  const server = new LocalRedis();
  beforeAll(() => server.start());
  afterAll(() => server.kill());

  it('stays within its size, and lets entries expire', () =>
    server.use(async (redis) => {
      await expectOldestToGo(new RedisScoreCache(redis, ROOM_FOR_THREE));
      expect(await redis.ttl(scoreKeyOf(keyFor('e')))).toBeGreaterThan(0);
    }));
});
