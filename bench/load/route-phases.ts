import { type RouteRequestInput, routeRequestSchema } from '@byway/contracts';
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
const WARM_UP_ROUNDS_A_THREAD = 2;
const TIME_LIMIT_MS = 10_000;

type PlanTrip = (trip: number) => Promise<unknown>;

/** One request at a time: how much longer the client waits than the search takes. */
export async function idle(rig: Rig): Promise<void> {
  // Urgent routes take the same path through the services, and get it compiled in seconds.
  await sideBySide(rig.options.threads, async () => {
    for (let sent = 0; sent < WARM_UP_ROUTES; sent += rig.options.threads)
      await rig.plan({ ...rig.nextTrip(), urgency: 1 });
  });
  await warmUp(rig, rig.options.threads);
  await measureAdded(rig, 'A scenic route', {});
  await measureAdded(rig, 'An urgent route', { urgency: 1 });
}

async function measureAdded(rig: Rig, name: string, changes: Partial<RouteRequestInput>): Promise<void> {
  const searchMs: number[] = [];
  const addedMs: number[] = [];
  await repeatFor(rig.options.seconds, 1, async () => {
    const sentMs = performance.now();
    const { search } = await rig.plan({ ...rig.nextTrip(), ...changes });
    addedMs.push(performance.now() - sentMs - search.milliseconds);
    searchMs.push(search.milliseconds);
    await sleep(IDLE_PAUSE_MS);
  });
  figure(`${name}: the search, median of ${searchMs.length}`, median(searchMs), 'ms');
  figure('  Added by the service, median', median(addedMs), 'ms', 'at most 15');
  figure('  Added by the service, p95', percentile(addedMs, 0.95), 'ms');
}

/** The same trips, interests and scores, on the same number of threads: without the services, then through them. */
export async function throughput(rig: Rig): Promise<void> {
  const { threads } = rig.options;
  const bare = await bareRoutesASecond(rig, threads);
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

/** The bare planner shows what the machine allows. The runs go 1, 2, 2, 1, so that a drift in its speed cancels. */
export async function scaling(rig: Rig): Promise<void> {
  const order = [1, 2, 2, 1] as const;
  const [bare, served] = [
    { 1: 0, 2: 0 },
    { 1: 0, 2: 0 },
  ];
  for (const threads of order) {
    await rig.setThreads(threads);
    served[threads] += (await routesASecond(rig, threads)) / 2;
    bare[threads] += (await bareRoutesASecond(rig, threads)) / 2;
  }
  figure('Through HTTP, on one optimizer thread', served[1], '/s');
  figure('Through HTTP, on two', served[2], '/s');
  figure('Two threads over one', served[2] / served[1], 'times', 'at least 1.6');
  figure('Two threads over one, for the bare planner', bare[2] / bare[1], 'times');
  await rig.setThreads(rig.options.threads);
  await warmUp(rig, rig.options.threads);
}

/** Whole rounds of the trips, so that every measurement has the same mix. Returns the routes a second. */
async function runRounds(
  { trips }: Rig,
  threads: number,
  plan: PlanTrip,
  isEnough: (rounds: number, seconds: number) => boolean,
): Promise<number> {
  const startedMs = performance.now();
  let sent = 0;
  await sideBySide(CLIENTS_A_THREAD * threads, async () => {
    while (sent % trips.length !== 0 || !isEnough(sent / trips.length, secondsSince(startedMs)))
      await plan(sent++ % trips.length);
  });
  return sent / secondsSince(startedMs);
}

/** Each thread compiles the planner for itself. */
function warmUp(rig: Rig, threads: number, plan = throughHttp(rig)): Promise<unknown> {
  return runRounds(rig, threads, plan, (rounds) => rounds >= WARM_UP_ROUNDS_A_THREAD * threads);
}

async function routesASecond(rig: Rig, threads: number, plan = throughHttp(rig)): Promise<number> {
  await warmUp(rig, threads, plan);
  return runRounds(rig, threads, plan, (rounds, seconds) => rounds > 0 && seconds >= rig.options.seconds);
}

function throughHttp(rig: Rig): PlanTrip {
  return (trip) => rig.plan(rig.trips[trip]);
}

async function bareRoutesASecond(rig: Rig, threads: number): Promise<number> {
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
  const pool = new PlannerPool(threads, TIME_LIMIT_MS);
  return routesASecond(rig, threads, (trip) => pool.plan(inputs[trip])).finally(() =>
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
