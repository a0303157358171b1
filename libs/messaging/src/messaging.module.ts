import { Chores, Readiness, REDIS, type RedisClient, SETTINGS, type Settings } from '@byway/runtime';
import { type DynamicModule, Inject, Module } from '@nestjs/common';
import { QueueBackend } from './backend';
import { Broadcast } from './broadcast';
import { Bus } from './bus';
import { PostgresQueues } from './postgres-queues';
import { QueueClient } from './queue-client';
import { QueueServer } from './queue-server';
import { RedisBroadcast } from './redis-broadcast';
import { RedisQueues } from './redis-queues';
import { RouteOutcomes } from './route-outcomes';
import { Sweeper } from './sweeper';

const ECHOES_A_STALL = 4;

@Module({})
export class MessagingModule {
  /** On Redis where there is one. Otherwise the queues are in this database, and signals stay in the process. */
  static on(databaseUrl: string): DynamicModule {
    return {
      module: MessagingModule,
      global: true,
      providers: [
        {
          provide: QueueBackend,
          inject: [REDIS, SETTINGS],
          useFactory: (redis: RedisClient | null, { redisUrl, stallMs }: Settings) =>
            redis && redisUrl
              ? new RedisQueues(redis, redisUrl, stallMs)
              : PostgresQueues.open(databaseUrl, stallMs),
        },
        {
          provide: Broadcast,
          inject: [REDIS, SETTINGS],
          useFactory: (redis: RedisClient | null, { redisUrl, stallMs }: Settings) =>
            redis && redisUrl ? new RedisBroadcast(redis, redisUrl, stallMs) : new Broadcast(),
        },
        Bus,
        QueueClient,
        QueueServer,
        RouteOutcomes,
        Sweeper,
      ],
      exports: [Bus, QueueBackend, QueueClient, RouteOutcomes],
    };
  }

  constructor(
    broadcast: Broadcast,
    @Inject(SETTINGS) { stallMs }: Settings,
    readiness: Readiness,
    chores: Chores,
  ) {
    if (!(broadcast instanceof RedisBroadcast)) return;
    readiness.require('redis', () => broadcast.checkEcho());
    chores.every(stallMs / ECHOES_A_STALL, 'Hearing signals', () => broadcast.checkEcho());
  }
}
