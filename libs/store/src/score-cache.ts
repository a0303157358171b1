import { createHash } from 'node:crypto';
import type { ProfileName } from '@byway/network';
import type { Redis } from 'ioredis';
import { LRUCache } from 'lru-cache';
import type { Edition } from './region.repository';
import { SCORING_BUILD } from './scoring-build';

const EXPIRY_SECONDS = 3600;
const BYTES_A_SHARE = 12;
/** About what a key and its bookkeeping take. */
const OVERHEAD_BYTES = 400;

/** With the build, all that scores depend on. Users with the same interests share an entry, and no entry is ever out of date. */
export interface ScoreKey {
  edition: Edition;
  patternsDigest: string;
  profile: ProfileName;
  interests: readonly string[];
}

export function scoreKeyOf({ edition, patternsDigest, profile, interests }: ScoreKey): string {
  const tastes = createHash('sha256').update(JSON.stringify([...new Set(interests)].sort()));
  return `byway:scores:${SCORING_BUILD}:${edition.version}:${edition.revision}:${patternsDigest}:${profile}:${tastes.digest('hex').slice(0, 32)}`;
}

/** The number of sights, then the index and the share of each sight that has one. */
export function packShares(shares: Float64Array): Buffer {
  const entry = Buffer.alloc(4 + shares.filter((share) => share !== 0).length * BYTES_A_SHARE);
  let offset = entry.writeUInt32LE(shares.length);
  shares.forEach((share, sight) => {
    if (share !== 0) offset = entry.writeDoubleLE(share, entry.writeUInt32LE(sight, offset));
  });
  return entry;
}

export function unpackShares(entry: Buffer): Float64Array<ArrayBuffer> {
  const shares = new Float64Array(entry.readUInt32LE(0));
  for (let offset = 4; offset < entry.length; offset += BYTES_A_SHARE) {
    shares[entry.readUInt32LE(offset)] = entry.readDoubleLE(offset + 4);
  }
  return shares;
}

/** Packed shares, bounded in size and in age. */
export abstract class ScoreCache {
  abstract get(key: ScoreKey): Promise<Buffer | undefined>;
  abstract set(key: ScoreKey, entry: Buffer): Promise<void>;
}

export class MemoryScoreCache extends ScoreCache {
  private readonly entries: LRUCache<string, Buffer>;

  constructor(maxBytes: number) {
    super();
    this.entries = new LRUCache({
      maxSize: maxBytes,
      sizeCalculation: (entry) => entry.length + OVERHEAD_BYTES,
      ttl: EXPIRY_SECONDS * 1000,
    });
  }

  get(key: ScoreKey): Promise<Buffer | undefined> {
    return Promise.resolve(this.entries.get(scoreKeyOf(key)));
  }

  set(key: ScoreKey, entry: Buffer): Promise<void> {
    this.entries.set(scoreKeyOf(key), entry);
    return Promise.resolve();
  }
}

// Queues need a Redis that never evicts, so the cache evicts for itself: the oldest entries go first.
// The ledger lists "<bytes> <key>" in order of arrival, and the counter holds their sum.
const SET_AND_EVICT = `
  local key, ledger, used = KEYS[1], KEYS[2], KEYS[3]
  local entry, bytes, maxBytes, expiry = ARGV[1], ARGV[2], tonumber(ARGV[3]), ARGV[4]
  if not redis.call('SET', key, entry, 'NX', 'EX', expiry) then return end
  redis.call('RPUSH', ledger, bytes .. ' ' .. key)
  local total = redis.call('INCRBY', used, bytes)
  while total > maxBytes do
    local oldBytes, oldKey = string.match(redis.call('LPOP', ledger) or '', '^(%d+) (.+)$')
    if not oldKey then return redis.call('DEL', used) end
    redis.call('UNLINK', oldKey)
    total = redis.call('DECRBY', used, oldBytes)
  end`;

export class RedisScoreCache extends ScoreCache {
  constructor(
    private readonly redis: Redis,
    private readonly maxBytes: number,
  ) {
    super();
  }

  async get(key: ScoreKey): Promise<Buffer | undefined> {
    return (await this.redis.getBuffer(scoreKeyOf(key))) ?? undefined;
  }

  async set(key: ScoreKey, entry: Buffer): Promise<void> {
    const keys = [scoreKeyOf(key), 'byway:score-ledger', 'byway:score-bytes'];
    const bytes = entry.length + OVERHEAD_BYTES;
    await this.redis.eval(SET_AND_EVICT, keys.length, ...keys, entry, bytes, this.maxBytes, EXPIRY_SECONDS);
  }
}
