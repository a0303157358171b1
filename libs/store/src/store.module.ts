import { REDIS, SETTINGS, type Settings } from '@byway/runtime';
import { type DynamicModule, Module } from '@nestjs/common';
import type { Redis } from 'ioredis';
import { Database } from './database';
import { BacklogRepository } from './backlog.repository';
import { CheckInRepository } from './check-in.repository';
import { OutboxRepository } from './outbox.repository';
import { PostgresMonitor } from './postgres-monitor';
import { PreferenceRepository } from './preference.repository';
import { RegionPublisher } from './region-publisher';
import { RegionShelves } from './region-shelf';
import { RegionRepository } from './region.repository';
import { RouteRepository } from './route.repository';
import { MemoryScoreCache, RedisScoreCache, ScoreCache } from './score-cache';
import { SightRepository } from './sights/sight.repository';
import { SightReviser } from './sights/sight-reviser';
import { VisitPatternRepository } from './visit-pattern.repository';

@Module({})
export class StoreModule {
  /** The caller opens the database, and closes it after the services have stopped. */
  static on(database: Database): DynamicModule {
    const providers = [
      { provide: Database, useValue: database },
      {
        provide: ScoreCache,
        inject: [REDIS, SETTINGS],
        useFactory: (redis: Redis | null, { scoreCacheBytes }: Settings) =>
          redis ? new RedisScoreCache(redis, scoreCacheBytes) : new MemoryScoreCache(scoreCacheBytes),
      },
      BacklogRepository,
      CheckInRepository,
      OutboxRepository,
      PreferenceRepository,
      RegionPublisher,
      RegionRepository,
      RegionShelves,
      RouteRepository,
      SightRepository,
      SightReviser,
      VisitPatternRepository,
    ];
    return {
      module: StoreModule,
      global: true,
      providers: [...providers, PostgresMonitor],
      exports: providers,
    };
  }
}
