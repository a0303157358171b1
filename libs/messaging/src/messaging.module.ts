import { REDIS, SETTINGS, type Settings } from '@byway/runtime';
import { type DynamicModule, Module } from '@nestjs/common';
import type { Redis } from 'ioredis';
import { PostgresQueues, QueueBackend, RedisQueues } from './backend';
import { Broadcast, RedisBroadcast } from './broadcast';
import { Bus } from './bus';
import { QueueClient } from './queue-client';
import { QueueServer } from './queue-server';
import { RouteOutcomes } from './route-outcomes';
import { Sweeper } from './sweeper';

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
          useFactory: (redis: Redis | null, { redisUrl }: Settings) =>
            redis && redisUrl ? new RedisQueues(redis, redisUrl) : PostgresQueues.open(databaseUrl),
        },
        {
          provide: Broadcast,
          inject: [REDIS, SETTINGS],
          useFactory: (redis: Redis | null, { redisUrl }: Settings) =>
            redis && redisUrl ? new RedisBroadcast(redis, redisUrl) : new Broadcast(),
        },
        Bus,
        QueueClient,
        QueueServer,
        RouteOutcomes,
        Sweeper,
      ],
      exports: [Bus, RouteOutcomes],
    };
  }
}
