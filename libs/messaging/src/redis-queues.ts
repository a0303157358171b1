import type { QueueName } from '@byway/contracts';
import { type RedisClient, redisOptions } from '@byway/runtime';
import { SCORING_BUILD } from '@byway/store';
import type { OnApplicationShutdown } from '@nestjs/common';
import { Queue } from 'bullmq';
import {
  type Consumer,
  type ConsumerOptions,
  type Envelope,
  type Handle,
  PacedWorker,
  type Producer,
  type QueueBackend,
} from './backend';

/** Checking the version would need INFO, which many access lists forbid. */
const OPTIONS = { prefix: 'byway:queues', skipVersionCheck: true };

/** A scoring service that runs takes a message well within this. */
const UNCLAIMED_MS = 500;
const UNCLAIMED_A_LOOK = 100;

/** Each build has a queue of its own for scoring, so that no other answers its questions. */
const nameOf = (queue: QueueName): string => (queue === 'scoring' ? `scoring-${SCORING_BUILD}` : queue);

export class RedisQueues implements QueueBackend, OnApplicationShutdown {
  private earlierScoring?: Queue<Envelope>;

  constructor(
    private readonly redis: RedisClient,
    private readonly url: string,
    private readonly stallMs: number,
  ) {}

  get isConnected(): boolean {
    return this.redis.status === 'ready';
  }

  producer(queue: QueueName): Producer {
    // Nothing reads BullMQ's stream of events, so it is kept short.
    const streams = { events: { maxLen: 100 } };
    return new Queue<Envelope>(nameOf(queue), { ...OPTIONS, streams, connection: this.redis });
  }

  consumer(queue: QueueName, handle: Handle, options: ConsumerOptions): Consumer {
    const connection = { url: this.url, ...redisOptions(this.url, this.stallMs) };
    return new PacedWorker(nameOf(queue), handle, { ...options, ...OPTIONS, connection });
  }

  /** Takes from the one scoring queue of the releases before 0.3 what none of their services has come for. */
  async takeUnclaimedScoring(): Promise<Envelope[]> {
    const queue = (this.earlierScoring ??= this.openEarlierScoring());
    const taken: Envelope[] = [];
    for (const { id = '', timestamp, data } of await queue.getWaiting(0, UNCLAIMED_A_LOOK)) {
      // One that a service has taken meanwhile is locked, and is not removed.
      if (Date.now() - timestamp > UNCLAIMED_MS && (await queue.remove(id)) === 1) taken.push(data);
    }
    return taken;
  }

  async onApplicationShutdown(): Promise<void> {
    await this.earlierScoring?.close().catch(() => undefined);
  }

  private openEarlierScoring(): Queue<Envelope> {
    const queue = new Queue<Envelope>('scoring', {
      ...OPTIONS,
      skipMetasUpdate: true,
      connection: this.redis,
    });
    queue.on('error', () => undefined);
    // BullMQ never repeats its first handshake.
    queue.waitUntilReady().catch(() => (this.earlierScoring = undefined));
    return queue;
  }
}
