import { Chores, SETTINGS, type Settings } from '@byway/runtime';
import { OutboxRepository } from '@byway/store';
import { Inject, Injectable } from '@nestjs/common';
import { QueueBackend } from './backend';
import { QueueClient } from './queue-client';

const PAUSE_MS = 500;
const BATCH_SIZE = 500;

/**
 * Offers the queues whatever is due in the outbox: retries, the events of an import, and anything unhandled
 * after its lease, which a queue may have lost. Every replica sweeps, and no two take the same message.
 */
@Injectable()
export class Sweeper {
  constructor(
    private readonly outbox: OutboxRepository,
    private readonly backend: QueueBackend,
    private readonly client: QueueClient,
    @Inject(SETTINGS) private readonly settings: Settings,
    chores: Chores,
  ) {
    chores.every(PAUSE_MS, 'The sweeper', () => this.sweep());
  }

  private async sweep(): Promise<void> {
    while (this.backend.isConnected) {
      const due = await this.outbox.takeDue(BATCH_SIZE, this.settings.leaseMs);
      await this.client.enqueue(due);
      if (due.length < BATCH_SIZE) return;
    }
  }
}
