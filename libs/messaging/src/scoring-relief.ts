import { Chores } from '@byway/runtime';
import { Injectable } from '@nestjs/common';
import { QueueBackend } from './backend';
import { QueueClient } from './queue-client';
import { RedisQueues } from './redis-queues';

const PAUSE_MS = 250;

/**
 * An optimizer of a release before 0.3 cannot plan without an answer from scoring. Where a rollout has left it none of
 * its own release, this passes its questions on to ours. The answers never enter that release's cache.
 */
@Injectable()
export class ScoringRelief {
  constructor(backend: QueueBackend, client: QueueClient, chores: Chores) {
    if (!(backend instanceof RedisQueues)) return;
    chores.every(PAUSE_MS, 'Standing in for an earlier scoring service', async () => {
      if (backend.isConnected) await client.enqueue(await backend.takeUnclaimedScoring());
    });
  }
}
