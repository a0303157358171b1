import { routeRequestSchema } from '@byway/contracts';
import { Region } from '@byway/engine';
import { PlannerPool, shareRegion } from '@byway/optimizer';
import type { VisitPatterns } from '@byway/scenery';
import { setTimeout as sleep } from 'node:timers/promises';
import { figure, median, percentile, repeatFor, secondsSince, sideBySide } from './figures';
import { postgresCpuSeconds, redisInfo } from './processes';
import { REGION, type Rig } from './rig';

const CLIENTS_A_THREAD = 3;
const IDLE_PAUSE_MS = 20;
const WARM_UP_ROUTES = 2000;
const TIME_LIMIT_MS = 10_000;

/** One request at a time: how much longer the client waits than the search takes. */
export async function idle(rig: Rig): Promise<void> {
  // Urgent routes take the same path through the services, and get it compiled in seconds.
  await sideBySide(rig.options.threads, async () => {
    for (let sent = 0; sent < WARM_UP_ROUTES; sent += rig.options.threads)
      await rig.plan({ ...rig.nextTrip(), urgency: 1 });
  });
  const searchMs: number[] = [];
  const addedMs: number[] = [];
  await repeatFor(rig.options.seconds, 1, async () => {
    const sentMs = performance.now();
    const { search } = await rig.plan();
    addedMs.push(performance.now() - sentMs - search.milliseconds);
    searchMs.push(search.milliseconds);
    await sleep(IDLE_PAUSE_MS);
  });
  figure(`The search, median of ${searchMs.length}`, median(searchMs), 'ms');
  figure('Added by the service, median', median(addedMs), 'ms', 'at most 15');
  figure('Added by the service, p95', percentile(addedMs, 0.95), 'ms');
}

/** The same trips, interests and scores, on the same number of threads: without the services, then through them. */
export async function throughput(rig: Rig): Promise<void> {
  const { threads } = rig.options;
  const bare = await bareRoutesASecond(rig);
  const before = await usage(rig);
  let routes = 0;
  const served = await routesASecond(rig, threads, (trip) => rig.plan(rig.trips[trip]).then(() => routes++));
  const after = await usage(rig);

  figure(`The bare planner on ${threads} threads`, bare, '/s');
  figure('Through HTTP', served, '/s');
  figure('Through HTTP, as a share of the bare planner', (100 * served) / bare, '%', 'at least 80');
  for (const [name, seconds] of Object.entries(after.cpuSeconds)) {
    figure(`CPU a route: ${name}`, (1000 * (seconds - before.cpuSeconds[name])) / routes, 'ms');
  }
  const postgresSeconds = [...after.postgres].reduce(
    (sum, [pid, seconds]) => sum + seconds - (before.postgres.get(pid) ?? 0),
    0,
  );
  figure('CPU a route: Postgres', (1000 * postgresSeconds) / routes, 'ms');
  figure('Stored a route', (after.routeBytes - before.routeBytes) / routes / 1024, 'KiB');
  figure('Write-ahead log a route', (after.logBytes - before.logBytes) / routes / 1024, 'KiB');
}

export async function scaling(rig: Rig): Promise<void> {
  const rates: number[] = [];
  for (const threads of [1, 2]) {
    await rig.setThreads(threads);
    const rate = await routesASecond(rig, threads, (trip) => rig.plan(rig.trips[trip]));
    figure(`Through HTTP, on ${threads} optimizer thread${threads === 1 ? '' : 's'}`, rate, '/s');
    rates.push(rate);
  }
  figure('Two threads over one', rates[1] / rates[0], 'times', 'at least 1.6');
  if (rig.options.threads !== 2) await rig.setThreads(rig.options.threads);
}

/** After a round to warm up. It runs whole rounds of the trips, so that every measurement has the same mix. */
async function routesASecond(
  { trips, options }: Rig,
  threads: number,
  plan: (trip: number) => Promise<unknown>,
): Promise<number> {
  const run = async (seconds: number): Promise<number> => {
    const startedMs = performance.now();
    let sent = 0;
    await sideBySide(CLIENTS_A_THREAD * threads, async () => {
      while (sent === 0 || sent % trips.length !== 0 || secondsSince(startedMs) < seconds)
        await plan(sent++ % trips.length);
    });
    return sent / secondsSince(startedMs);
  };
  await run(options.seconds / 4);
  return run(options.seconds);
}

async function bareRoutesASecond(rig: Rig): Promise<number> {
  const [{ patterns }] = await rig.cluster.postgres.query<{ patterns: VisitPatterns }>(
    'SELECT patterns FROM visit_patterns',
  );
  const { scenery } = new Region(REGION, rig.data);
  const region = shareRegion(REGION, 'bare', rig.data);
  const api = rig.services.gateway.api.withKey(rig.apiKey);
  const inputs = await Promise.all(
    rig.trips.map(async (trip) => {
      const { interests } = await api.preferences(REGION, trip.userId);
      const shares = scenery.shares('car', interests, patterns);
      return { region, request: routeRequestSchema.parse(trip), interests, shares, nowMs: Date.now() };
    }),
  );
  const pool = new PlannerPool(rig.options.threads, TIME_LIMIT_MS);
  return routesASecond(rig, rig.options.threads, (trip) => pool.plan(inputs[trip])).finally(() =>
    pool.onApplicationShutdown(),
  );
}

interface Usage {
  cpuSeconds: Record<string, number>;
  postgres: Map<number, number>;
  routeBytes: number;
  logBytes: number;
}

async function usage({ cluster, services }: Rig): Promise<Usage> {
  const [sizes] = await cluster.postgres.query<Pick<Usage, 'routeBytes' | 'logBytes'>>(
    `SELECT pg_total_relation_size('routes')::float AS "routeBytes", (pg_current_wal_lsn() - '0/0')::float AS "logBytes"`,
  );
  const cpuSeconds = {
    gateway: await services.gateway.api.metric('process_cpu_seconds_total'),
    'optimizer, with the search': await services.optimizer.api.metric('process_cpu_seconds_total'),
    Redis: await redisInfo(cluster, 'used_cpu_sys', 'used_cpu_user'),
  };
  return { ...sizes, cpuSeconds, postgres: await postgresCpuSeconds(cluster) };
}
