import { logFieldsOf, MESSAGES, type Message, type Pattern, type QueueName } from '@byway/contracts';
import {
  Alarm,
  Batcher,
  isOutage,
  log,
  Metrics,
  OutageError,
  Readiness,
  SETTINGS,
  type Settings,
} from '@byway/runtime';
import { OutboxRepository } from '@byway/store';
import { Inject, Injectable } from '@nestjs/common';
import { BaseRpcContext, type CustomTransportStrategy, Server } from '@nestjs/microservices';
import type { Job } from 'bullmq';
import { setTimeout as sleep } from 'node:timers/promises';
import { lastValueFrom } from 'rxjs';
import { type Consumer, type Envelope, QueueBackend, RETRY_MS } from './backend';
import { Broadcast } from './broadcast';
import type { Answer } from './queue-client';
import { queuePolicies } from './queue-policy';

const MAX_IDLE_SECONDS = 5;
const FORBIDDEN = /NOPERM|The user executing the script/;

/** What a handler returns if its own statement took the message out of the outbox, which saves a round trip. */
export const SETTLED = Symbol('settled');

/**
 * The receiving half of the transport. It consumes the queues of the patterns that this process has handlers for,
 * so replicas share the work, and a message waits while none is running.
 */
@Injectable()
export class QueueServer extends Server implements CustomTransportStrategy {
  private readonly consumers = new Map<QueueName, Consumer>();
  private isClosing = false;
  private lastRefusal?: { error: Error; atMs: number };
  private readonly policies;
  private readonly settler;
  private readonly queueWait;
  private readonly handled;

  constructor(
    private readonly backend: QueueBackend,
    private readonly broadcast: Broadcast,
    private readonly outbox: OutboxRepository,
    @Inject(SETTINGS) private readonly settings: Settings,
    metrics: Metrics,
    private readonly readiness: Readiness,
  ) {
    super();
    if (settings.redisUrl) readiness.require('redis', () => this.checkPermissions());
    this.policies = queuePolicies(settings);
    this.settler = new Batcher((ids: string[]) => outbox.settle(ids).then(() => ids));
    this.queueWait = metrics.seconds(
      'byway_queue_wait_seconds',
      'Time that a message lay in its queue',
      'queue',
    );
    this.handled = metrics.counter(
      'byway_messages_total',
      'Attempts to handle a message',
      'pattern',
      'result',
    );
  }

  listen(callback: () => void): void {
    const wanted = new Set(
      [...this.getHandlers().keys()].map((pattern) => MESSAGES[pattern as Pattern].queue),
    );
    for (const queue of Object.keys(this.policies) as QueueName[]) {
      if (wanted.has(queue)) void this.consume(queue);
    }
    callback();
  }

  /** Lets running handlers finish, unless the queues are down and could not be told. */
  async close(): Promise<void> {
    this.isClosing = true;
    for (const consumer of this.consumers.values()) await consumer.close(!this.backend.isConnected);
  }

  on(): never {
    throw new Error('The transport emits no events of its own');
  }

  unwrap(): never {
    throw new Error('The transport has no single server to unwrap');
  }

  /** An access list may allow the probes of health, and still forbid a command that only a consumer sends. */
  private checkPermissions(): void {
    const { error, atMs = 0 } = this.lastRefusal ?? {};
    if (error && performance.now() - atMs < this.settings.stallMs) throw error;
  }

  private async consume(queue: QueueName): Promise<void> {
    const { leaseMs, stallMs } = this.settings;
    const alarm = new Alarm(`The ${queue} queue`);
    const handle = (job: Job<Envelope>): Promise<void> => {
      alarm.clear();
      return this.receive(queue, job);
    };
    // Until then, another replica would do the work sooner.
    await this.readiness.prepared();
    while (!this.isClosing) {
      const consumer = this.backend.consumer(queue, handle, {
        autorun: false,
        concurrency: this.policies[queue].concurrency,
        lockDuration: leaseMs,
        lockRenewTime: leaseMs / 3,
        stalledInterval: leaseMs / 4,
        runRetryDelay: RETRY_MS,
        // A wait for work must end before it is taken for a silent connection.
        drainDelay: Math.min(Math.floor(stallMs / 2000), MAX_IDLE_SECONDS),
      });
      this.consumers.set(queue, consumer);
      consumer.on('error', (error) => {
        if (this.isClosing) return;
        alarm.raise(error);
        if (FORBIDDEN.test(error.message)) this.lastRefusal = { error, atMs: performance.now() };
      });
      try {
        await consumer.waitUntilReady();
        await consumer.run();
        return;
      } catch (error) {
        alarm.raise(error);
        await consumer.close(true);
        await sleep(RETRY_MS);
      }
    }
  }

  /** To BullMQ every job completes. What became of it is written to the outbox. */
  private async receive(queue: QueueName, job: Job<Envelope>): Promise<void> {
    const { replyTo, ...message } = job.data;
    const answer = (body: Omit<Answer, 'questionId'>): void => {
      if (replyTo) this.broadcast.publish(replyTo.channel, { questionId: replyTo.questionId, ...body });
    };
    const startedMs = Date.now();
    this.queueWait.observe({ queue }, Math.max(0, startedMs - job.timestamp) / 1000);
    try {
      // Counted as a failure, so that a message that kills its process cannot do so for ever.
      if (job.stalledCounter > 0) throw new Error('The process that was handling it died or froze');
      const response = await this.callHandler(message);
      answer({ response });
      if (message.id && response !== SETTLED) await this.settler.add(message.id);
      this.handled.inc({ pattern: message.pattern, result: 'handled' });
      log.info({ ...identify(message), milliseconds: Date.now() - startedMs }, 'Handled a message');
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      answer({ failure: { message: reason, isOutage: isOutage(error) } });
      const result = await this.recordFailure(queue, message, error, reason);
      this.handled.inc({ pattern: message.pattern, result });
      log[result === 'dead' ? 'error' : 'warn'](
        { ...identify(message), result, err: error },
        'A message failed',
      );
    }
  }

  private async callHandler(message: Message): Promise<unknown> {
    const handler = this.getHandlerByPattern(message.pattern);
    // It is a later release's, whose sweeper offers it again. That costs it no attempt.
    if (!handler) throw new OutageError(`No handler for ${message.pattern} in this release`);
    const payload = MESSAGES[message.pattern].payload.parse(message.payload);
    const result = handler({ ...message, payload }, new BaseRpcContext([]));
    return lastValueFrom<unknown, undefined>(this.transformToObservable(await result), {
      defaultValue: undefined,
    });
  }

  /** An outage is not the message's fault and costs it no attempt: the sweeper offers it again after its lease. */
  private async recordFailure(
    queue: QueueName,
    { id }: Message,
    error: unknown,
    reason: string,
  ): Promise<'postponed' | 'failed' | 'dead'> {
    if (!id) return 'failed';
    if (isOutage(error)) return 'postponed';
    return this.outbox.fail(id, reason, this.policies[queue]).then(
      (isDead) => (isDead ? 'dead' : 'failed'),
      () => 'postponed',
    );
  }
}

function identify({ pattern, payload, ...trace }: Message): object {
  return { ...logFieldsOf(trace), pattern, routeId: 'routeId' in payload ? payload.routeId : undefined };
}
