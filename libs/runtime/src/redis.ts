import { Redis, type RedisOptions } from 'ioredis';
import { Alarm } from './log';

/** The injection token of the process's Redis client, which is null where REDIS_URL is not set. */
export const REDIS = Symbol('Redis');

export const reconnectDelayMs = (attempt: number): number => Math.min(attempt * 100, 1000);

/** A client that reconnects for ever, and meanwhile fails its commands at once instead of hoarding them. */
export function connectRedis(url: string, options: RedisOptions = {}): Redis {
  const alarm = new Alarm('A connection to Redis');
  return new Redis(url, {
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    commandTimeout: 2000,
    retryStrategy: reconnectDelayMs,
    ...options,
  })
    .on('error', (error) => alarm.raise(error))
    .on('ready', () => alarm.clear());
}
