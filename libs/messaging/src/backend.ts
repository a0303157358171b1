import type { Message, QueueName } from '@byway/contracts';
import { reconnectDelayMs } from '@byway/runtime';
import {
  createPostgresBackend,
  type JobsOptions,
  type Job,
  type PostgresPoolConfig,
  Queue,
  runMigrations,
  Worker,
  type WorkerOptions,
} from 'bullmq';
import type { Redis } from 'ioredis';
import { Client, type ClientBase } from 'pg';

/** A message as it lies in a queue. */
export interface Envelope extends Message {
  isRetry?: boolean;
  /** Set on a question: where its answer is to be broadcast. */
  replyTo?: { channel: string; questionId: string };
}

interface QueueObject {
  /** BullMQ never repeats its first handshake, so an object for which this rejects must be replaced. */
  waitUntilReady(): Promise<unknown>;
  on(event: 'error', listener: (error: Error) => void): unknown;
}

export interface Producer extends QueueObject {
  addBulk(jobs: { name: string; data: Envelope; opts: JobsOptions }[]): Promise<unknown>;
  close(): Promise<void>;
}

export interface Consumer extends QueueObject {
  /** Settles when it has been closed. */
  run(): Promise<void>;
  close(force: boolean): Promise<void>;
}

type Handle = (job: Job<Envelope>) => Promise<void>;
type ConsumerOptions = Omit<WorkerOptions, 'connection'>;

/** Where BullMQ keeps its queues. */
export abstract class QueueBackend {
  /** False while adding a job could only hang or fail. */
  abstract readonly isConnected: boolean;
  abstract producer(queue: QueueName): Producer;
  abstract consumer(queue: QueueName, handle: Handle, options: ConsumerOptions): Consumer;
}

const PREFIX = 'byway:queues';

export class RedisQueues implements QueueBackend {
  constructor(
    private readonly redis: Redis,
    private readonly url: string,
  ) {}

  get isConnected(): boolean {
    return this.redis.status === 'ready';
  }

  producer(queue: QueueName): Producer {
    // Nothing reads BullMQ's stream of events, so it is kept short.
    const options = { prefix: PREFIX, streams: { events: { maxLen: 100 } } };
    return new Queue<Envelope>(queue, { ...options, connection: this.redis });
  }

  consumer(queue: QueueName, handle: Handle, options: ConsumerOptions): Consumer {
    const connection = { url: this.url, retryStrategy: reconnectDelayMs };
    return new Worker(queue, handle, { ...options, prefix: PREFIX, connection });
  }
}

export class PostgresQueues implements QueueBackend {
  readonly isConnected = true;

  static async open(url: string): Promise<PostgresQueues> {
    const client = new Client(url);
    surviveLoss(client);
    await client.connect();
    await runMigrations(client).finally(() => client.end());
    return new PostgresQueues(url);
  }

  private constructor(private readonly url: string) {}

  producer(queue: QueueName): Producer {
    return new Queue(queue, { connection: this.connection() }, createPostgresBackend);
  }

  consumer(queue: QueueName, handle: Handle, options: ConsumerOptions): Consumer {
    return new Worker(queue, handle, { ...options, connection: this.connection() }, createPostgresBackend);
  }

  /** Every queue object has a pool of its own, so each is small. What a crash loses, the outbox sends again. */
  private connection(): PostgresPoolConfig {
    return {
      connectionString: this.url,
      max: 2,
      options: '-c synchronous_commit=off',
      onConnect: surviveLoss,
    };
  }
}

/** A lost connection fails its query, but with no listener it would also end the process. */
function surviveLoss(client: ClientBase): void {
  client.on('error', () => undefined);
}
