import type { DeadLetterList } from '@byway/contracts';
import { setTimeout as sleep } from 'node:timers/promises';
import { WAIT } from '../../test/support/api';
import { until } from '../../test/support/until';
import { costliestRequests } from './costliest-requests';
import { millisecondsOf, printHeader, printRow, REGION, type Site } from './site';

const ALLOWED_MS = 1000;
/** Of a request's time on its thread: when each of its repeats is cancelled. */
const CANCELLED_AT = [0.15, 0.5];

/** Sends each of the costliest requests, and again to cancel it. Returns whether all kept to the limit. */
export async function measureLimits(site: Site, limitMs: number, only = ''): Promise<boolean> {
  const { api } = site;
  const planned = (): Promise<number> => api.metric('byway_planning_seconds_count');
  const busyMs = async (): Promise<number> => 1000 * (await api.metric('byway_planning_seconds_sum'));

  const msToCancel = async (request: object, afterMs: number): Promise<number> => {
    const before = await planned();
    const { id } = (await api.submit(request)).body;
    await until('it to run', async () => (await api.job(id)).status !== 'queued');
    await sleep(afterMs);
    return millisecondsOf(async () => {
      await api.call('DELETE', `/v1/routes/${id}`);
      await until('the thread', async () => (await planned()) > before);
    });
  };

  let isKept = true;
  const { pois } = await site.client.listSights(REGION, { limit: 1000 });
  const requests = Object.entries(costliestRequests(site.region, pois));
  printHeader(
    'Request',
    'Outcome',
    'On its thread, ms',
    'Past the limit, ms',
    'From a cancel to a free thread, ms',
  );
  for (const [name, request] of requests.filter(([name]) => new RegExp(only, 'i').test(name))) {
    const beforeMs = await busyMs();
    const { status, body } = await api.submit(request, WAIT);
    if (status !== 200) throw new Error(`${name} was not taken: ${JSON.stringify(body).slice(0, 300)}`);
    const threadMs = (await busyMs()) - beforeMs;
    let cancelMs = 0;
    for (const share of CANCELLED_AT)
      cancelMs = Math.max(cancelMs, await msToCancel(request, share * threadMs));
    const outcome = body.error?.code ?? (body.result?.search.cutShort ? 'cut short' : body.status);
    printRow(name, outcome, ...[threadMs, Math.max(0, threadMs - limitMs), cancelMs].map(Math.round));
    isKept &&= Math.max(threadMs - limitMs, cancelMs) < ALLOWED_MS && outcome !== 'internal_error';
  }
  const { deadLetters } = (await api.get<DeadLetterList>('/v1/dead-letters')).body;
  console.log(`\nDead letters: ${deadLetters.length}`);
  return isKept && deadLetters.length === 0;
}
