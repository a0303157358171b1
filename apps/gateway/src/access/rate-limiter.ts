import { type Batcher, REDIS, SETTINGS, type Settings, within } from '@byway/runtime';
import { Inject, Injectable } from '@nestjs/common';
import type { Redis } from 'ioredis';
import { RateLimiterMemory, RateLimiterRedis, type RateLimiterRes } from 'rate-limiter-flexible';
import { batched } from '../http/batched';

const REDIS_LIMIT_MS = 200;
/** A key that was this far from its limit a moment ago gets a few requests on credit, which do not wait for Redis. */
const AMPLE_REQUESTS = 1000;
const CREDIT_REQUESTS = 100;
const CREDIT_MS = 1000;

/** Counts each key's requests in Redis, for all replicas together. While Redis is down, each counts for itself. */
@Injectable()
export class RateLimiter {
  readonly perMinute: number;
  private readonly local: RateLimiterMemory;
  private readonly shared?: RateLimiterRedis;
  private readonly batchers = new Map<string, Batcher<null, number>>();
  private readonly credits = new Map<string, { requests: number; untilMs: number }>();

  constructor(@Inject(SETTINGS) settings: Settings, @Inject(REDIS) redis: Redis | null) {
    this.perMinute = settings.rateLimitPerMinute;
    const limit = { points: this.perMinute, duration: 60 };
    this.local = new RateLimiterMemory(limit);
    if (redis) this.shared = new RateLimiterRedis({ ...limit, storeClient: redis, keyPrefix: 'byway:rate' });
  }

  /** Returns how many seconds the client must wait: 0 if this request may go ahead. */
  count(clientId: string): Promise<number> {
    const batcher = this.batchers.get(clientId) ?? batched(({ length }) => this.countMany(clientId, length));
    this.batchers.set(clientId, batcher);
    const credit = this.credits.get(clientId);
    if (!credit || credit.requests === 0 || credit.untilMs < performance.now()) return batcher.add(null);
    credit.requests--;
    setImmediate(() => void batcher.add(null).catch(() => undefined));
    return Promise.resolve(0);
  }

  private async countMany(clientId: string, requests: number): Promise<number[]> {
    const countIn = (limiter: RateLimiterMemory | RateLimiterRedis): Promise<RateLimiterRes> =>
      limiter.penalty(clientId, requests);
    const { consumedPoints, msBeforeNext } = await (this.shared
      ? within(REDIS_LIMIT_MS, 'Redis', countIn(this.shared)).catch(() => countIn(this.local))
      : countIn(this.local));
    this.credits.set(clientId, {
      requests: this.perMinute - consumedPoints >= AMPLE_REQUESTS ? CREDIT_REQUESTS : 0,
      untilMs: performance.now() + CREDIT_MS,
    });
    const allowed = this.perMinute - (consumedPoints - requests);
    const waitSeconds = Math.max(1, Math.ceil(msBeforeNext / 1000));
    return Array.from({ length: requests }, (_, index) => (index < allowed ? 0 : waitSeconds));
  }
}
