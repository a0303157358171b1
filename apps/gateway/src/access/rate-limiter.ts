import { REDIS, SETTINGS, type Settings, within } from '@byway/runtime';
import { Inject, Injectable } from '@nestjs/common';
import type { Redis } from 'ioredis';
import { RateLimiterMemory, RateLimiterRedis, RateLimiterRes } from 'rate-limiter-flexible';

const REDIS_LIMIT_MS = 200;

/** Counts each key's requests in Redis, for all replicas together. While Redis is down, each counts for itself. */
@Injectable()
export class RateLimiter {
  readonly perMinute: number;
  private readonly local: RateLimiterMemory;
  private readonly shared?: RateLimiterRedis;

  constructor(@Inject(SETTINGS) settings: Settings, @Inject(REDIS) redis: Redis | null) {
    this.perMinute = settings.rateLimitPerMinute;
    const limit = { points: this.perMinute, duration: 60 };
    this.local = new RateLimiterMemory(limit);
    if (redis) this.shared = new RateLimiterRedis({ ...limit, storeClient: redis, keyPrefix: 'byway:rate' });
  }

  /** Returns how many seconds the client must wait: 0 if this request may go ahead. */
  count(clientId: string): Promise<number> {
    const countLocally = (): Promise<number> => secondsToWait(this.local.consume(clientId));
    if (!this.shared) return countLocally();
    return within(REDIS_LIMIT_MS, 'Redis', secondsToWait(this.shared.consume(clientId))).catch(countLocally);
  }
}

async function secondsToWait(consuming: Promise<unknown>): Promise<number> {
  try {
    await consuming;
    return 0;
  } catch (refusal) {
    if (refusal instanceof RateLimiterRes) return Math.max(1, Math.ceil(refusal.msBeforeNext / 1000));
    throw refusal;
  }
}
