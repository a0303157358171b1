import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { figure, median, percentile, repeatFor, secondsSince } from './figures';
import type { Rig } from './rig';

const BATCH_SIZE = 500;
const SENDERS = 4;
const STEADY_BATCH_SIZE = 50;
const STEADY_PAUSE_MS = 100;
const FRESHNESS_LIMIT_SECONDS = 30;

/** New check-ins of random users, as fast as they are accepted, while their interests are learned. */
export async function checkIns(rig: Rig): Promise<void> {
  const startedMs = performance.now();
  let accepted = 0;
  await repeatFor(rig.options.seconds, SENDERS, async () => {
    await rig.checkIn(rig.population.checkIns(BATCH_SIZE));
    accepted += BATCH_SIZE;
  });
  figure(`Accepted, in batches of ${BATCH_SIZE}`, accepted / secondsSince(startedMs), '/s', 'at least 5,000');
  await rig.settle();
  figure('Accepted and learned from', accepted / secondsSince(startedMs), '/s');
  figure('Batches sent again after a 503', rig.batchesRepeated);
}

/** About 500 check-ins a second. */
export function steadyCheckIns(rig: Rig, seconds: number): Promise<void> {
  return repeatFor(seconds, 1, () =>
    Promise.all([rig.checkIn(rig.population.checkIns(STEADY_BATCH_SIZE)), sleep(STEADY_PAUSE_MS)]),
  );
}

/** From sending a new user's first check-in to holding a route that was planned for their interests, under other load. */
export async function freshness(rig: Rig): Promise<void> {
  const { seconds, threads } = rig.options;
  const delaysMs: number[] = [];
  const probe = async (): Promise<void> => {
    const userId = randomUUID();
    const sentMs = performance.now();
    await rig.checkIn([{ id: userId, userId, poiId: rig.population.anySight().id }]);
    while ((await rig.plan({ ...rig.nextTrip(), userId })).interests.length === 0) {
      if (secondsSince(sentMs) > FRESHNESS_LIMIT_SECONDS) throw new Error('A check-in never reached a route');
    }
    delaysMs.push(performance.now() - sentMs);
  };
  await Promise.all([repeatFor(seconds, threads, probe), steadyCheckIns(rig, seconds)]);
  figure(`Check-in to a route that reflects it, median of ${delaysMs.length}`, median(delaysMs), 'ms');
  figure('Check-in to a route that reflects it, p95', percentile(delaysMs, 0.95), 'ms', 'within 1,000');
}
