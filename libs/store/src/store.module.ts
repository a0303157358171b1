import { Readiness, REDIS, SETTINGS, type Settings } from '@byway/runtime';
import { type DynamicModule, Module } from '@nestjs/common';
import type { Redis } from 'ioredis';
import { DataSource } from 'typeorm';
import { CheckInRepository } from './check-in.repository';
import { OutboxRepository } from './outbox.repository';
import { PreferenceRepository } from './preference.repository';
import { RegionPublisher } from './region-publisher';
import { RegionRepository } from './region.repository';
import { RouteRepository } from './route.repository';
import { MemoryScoreCache, RedisScoreCache, ScoreCache } from './score-cache';
import { VisitPatternRepository } from './visit-pattern.repository';

@Module({})
export class StoreModule {
  /** The caller opens the database, and closes it after the services have stopped. */
  static on(database: DataSource): DynamicModule {
    const providers = [
      { provide: DataSource, useValue: database },
      {
        provide: ScoreCache,
        inject: [REDIS, SETTINGS],
        useFactory: (redis: Redis | null, { scoreCacheBytes }: Settings) =>
          redis ? new RedisScoreCache(redis, scoreCacheBytes) : new MemoryScoreCache(scoreCacheBytes),
      },
      CheckInRepository,
      OutboxRepository,
      PreferenceRepository,
      RegionPublisher,
      RegionRepository,
      RouteRepository,
      VisitPatternRepository,
    ];
    return { module: StoreModule, global: true, providers, exports: providers };
  }

  constructor(database: DataSource, readiness: Readiness) {
    readiness.require('postgres', () => database.query('SELECT 1'));
  }
}
