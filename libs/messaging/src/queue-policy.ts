import type { QueueName } from '@byway/contracts';
import type { Settings } from '@byway/runtime';
import type { RetryPolicy } from '@byway/store';

interface QueuePolicy extends RetryPolicy {
  /** How many messages a replica handles at once. */
  concurrency: number;
}

/** In the order in which they stop: a route that is being planned may still need scoring. */
export function queuePolicies({ threads }: Settings): Record<QueueName, QueuePolicy> {
  // All lanes feed the same threads, first come first served, and none holds more jobs than there are threads.
  // So an urgent route waits for a search or two to end and not for the backlog, and a flood of them starves nobody.
  const planning = { concurrency: threads, maxAttempts: 4, firstDelayMs: 500, growth: 2 };
  const patient = { maxAttempts: 8, firstDelayMs: 1000, growth: 2 };
  return {
    optimizer: planning,
    'optimizer-urgent': planning,
    'optimizer-v3': planning,
    'optimizer-urgent-v3': planning,
    // Events that are handled together share one pass over the stale users.
    preference: { ...patient, concurrency: 200 },
    scoring: { ...patient, concurrency: 16 },
    // A receiver of webhooks has about eight hours to come back.
    gateway: { concurrency: 32, maxAttempts: 11, firstDelayMs: 1000, growth: 3 },
  };
}
