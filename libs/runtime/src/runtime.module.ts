import { type DynamicModule, Inject, Module, type OnApplicationShutdown } from '@nestjs/common';
import type { Redis } from 'ioredis';
import { Chores } from './chores';
import { Metrics } from './metrics';
import { OperationsController } from './operations.controller';
import { Readiness } from './readiness';
import { connectRedis, REDIS } from './redis';
import { SETTINGS, type Settings } from './settings';

/** What every service has: settings, Redis, chores, health and metrics. */
@Module({})
export class RuntimeModule implements OnApplicationShutdown {
  static with(settings: Settings): DynamicModule {
    const providers = [
      { provide: SETTINGS, useValue: settings },
      { provide: REDIS, useFactory: () => (settings.redisUrl ? connectRedis(settings.redisUrl) : null) },
      Chores,
      Metrics,
      Readiness,
    ];
    return {
      module: RuntimeModule,
      global: true,
      controllers: [OperationsController],
      providers,
      exports: providers,
    };
  }

  constructor(
    @Inject(REDIS) private readonly redis: Redis | null,
    readiness: Readiness,
  ) {
    if (redis) readiness.require('redis', () => redis.ping());
  }

  onApplicationShutdown(): void {
    this.redis?.disconnect();
  }
}
