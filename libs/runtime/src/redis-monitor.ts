import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Chores } from './chores';
import { log } from './log';
import { Readiness } from './readiness';
import { REDIS, type RedisClient } from './redis';
import { SETTINGS, type Settings } from './settings';

/** A replica, a full server and a user who may run no scripts all answer a PING, but not this. */
const WRITE_PROBE = `return redis.call('SET', KEYS[1], 1, 'EX', 60)`;
/** As the keys of a queue do, these two lie in different slots of a cluster, which refuses a script on both. */
const PROBE_KEYS = ['byway:probe', 'byway:probe-2'];
const CLUSTER_REFUSAL = /\b(CROSSSLOT|MOVED|CLUSTERDOWN)\b/;
const PROBES_A_STALL = 4;

/** Finds out whether Redis would take a job. It also does so unasked, so that an idle process heals too. */
@Injectable()
export class RedisMonitor implements OnApplicationShutdown {
  constructor(
    @Inject(REDIS) private readonly redis: RedisClient | null,
    @Inject(SETTINGS) { stallMs }: Settings,
    readiness: Readiness,
    chores: Chores,
  ) {
    if (!redis) return;
    const write = async (): Promise<void> => {
      redis.requireConnection();
      await redis.eval(WRITE_PROBE, PROBE_KEYS.length, ...PROBE_KEYS).catch((error: unknown) => {
        if (!CLUSTER_REFUSAL.test((error as Error).message)) throw error;
        throw new Error('Redis is in cluster mode, which Byway does not support. Use a single primary');
      });
    };
    readiness.require('redis', write);
    chores.every(stallMs / PROBES_A_STALL, 'Writing to Redis', write);
    redis.info('memory').then(warnOfEviction, () => undefined);
  }

  onApplicationShutdown(): void {
    this.redis?.disconnect();
  }
}

function warnOfEviction(info: string): void {
  const policy = /^maxmemory_policy:(\S+)/m.exec(info)?.[1] ?? 'noeviction';
  if (policy !== 'noeviction')
    log.warn({ policy }, 'Redis may evict jobs. Set its maxmemory-policy to noeviction');
}
