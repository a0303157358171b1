import { isFinished, type RouteJob } from '@byway/contracts';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from './client';
import { figure, median, percentile, secondsSince, sideBySide } from './figures';
import type { Rig } from './rig';

const WAIT_SECONDS = 30;
const CLEANERS = 8;

/**
 * Far more clients than the optimizers can serve, each on its own connection. A client submits a route and
 * waits for the outcome, or if it is refused waits as Retry-After says, and then submits again.
 */
export async function crowd(rig: Rig): Promise<void> {
  const { clients, rampSeconds, seconds } = rig.options;
  const startedMs = performance.now();
  const secondsLeft = (): number => rampSeconds + seconds - secondsSince(startedMs);
  const submitMs: number[] = [];
  const unfinished = new Set<string>();
  const count = { accepted: 0, refused: 0, errors: 0 };

  async function visit(client: Client): Promise<void> {
    const sentMs = performance.now();
    const { status, text, retryAfterSeconds } = await client.send('POST', '/v1/routes', rig.nextTrip());
    submitMs.push(performance.now() - sentMs);
    if ((status === 429 || status === 503) && retryAfterSeconds > 0) {
      count.refused++;
      return sleep(1000 * retryAfterSeconds);
    }
    if (status !== 202) throw new Error(text);
    count.accepted++;

    let job = JSON.parse(text) as RouteJob;
    unfinished.add(job.id);
    while (!isFinished(job.status) && secondsLeft() > 0) {
      const reply = await client.send('GET', `/v1/routes/${job.id}`, undefined, WAIT_SECONDS);
      if (reply.status === 429 || reply.status === 503) count.refused++;
      else if (reply.status === 200) job = JSON.parse(reply.text) as RouteJob;
      else throw new Error(reply.text);
    }
    if (job.status === 'failed') throw new Error(job.error?.detail);
    if (job.status === 'succeeded') unfinished.delete(job.id);
  }

  const visiting = sideBySide(clients, async (index) => {
    await sleep((1000 * rampSeconds * index) / clients);
    const client = rig.newClient();
    while (secondsLeft() > 0) {
      await visit(client).catch((error: unknown) => {
        if (count.errors++ === 0) console.error(error);
        return sleep(1000);
      });
    }
    client.close();
  });

  // When the time is up, cancelling what still waits lets its clients go.
  await sleep(1000 * secondsLeft());
  const cancelAll = (): Promise<void> => {
    const ids = unfinished.values();
    return sideBySide(CLEANERS, async () => {
      for (const id of ids)
        await rig.http.send('DELETE', `/v1/routes/${id}`).then(() => unfinished.delete(id));
    });
  };
  await Promise.all([visiting, cancelAll()]).then(cancelAll);
  await rig.settle();

  figure('Concurrent clients', clients);
  figure('Routes accepted', count.accepted);
  figure('Refused with 429 or 503', count.refused);
  figure('Any other error', count.errors, '', '0');
  figure('Submit, median', median(submitMs), 'ms');
  figure('Submit, p99', percentile(submitMs, 0.99), 'ms', 'under 250');
}
