import { connectRedis, log } from '@byway/runtime';
import type { OnApplicationShutdown } from '@nestjs/common';
import type { Redis } from 'ioredis';
import { EventEmitter } from 'node:events';

const PREFIX = 'byway:signals:';

/** Reaches whoever listens right now, in any replica, and promises nothing. This one serves a single process. */
export class Broadcast {
  protected readonly listeners = new EventEmitter();

  publish(channel: string, body: object): void {
    this.listeners.emit(channel, body);
  }

  subscribe(channel: string, listener: (body: unknown) => void): void {
    this.listeners.on(channel, listener);
  }
}

export class RedisBroadcast extends Broadcast implements OnApplicationShutdown {
  private readonly subscriber: Redis;

  constructor(
    private readonly publisher: Redis,
    url: string,
  ) {
    super();
    // Subscriptions wait out an outage, and ioredis renews them after one.
    this.subscriber = connectRedis(url, {
      enableOfflineQueue: true,
      maxRetriesPerRequest: null,
      commandTimeout: undefined,
    }).on('message', (channel: string, json: string) => {
      try {
        super.publish(channel.slice(PREFIX.length), JSON.parse(json) as object);
      } catch (error) {
        log.warn({ err: error, channel }, 'Dropped a signal');
      }
    });
  }

  override publish(channel: string, body: object): void {
    this.publisher.publish(PREFIX + channel, JSON.stringify(body)).catch(() => undefined);
  }

  override subscribe(channel: string, listener: (body: unknown) => void): void {
    super.subscribe(channel, listener);
    this.subscriber.subscribe(PREFIX + channel).catch(() => undefined);
  }

  onApplicationShutdown(): void {
    this.subscriber.disconnect();
  }
}
