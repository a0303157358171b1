import type { RouteResult, SightPage } from '@byway/contracts';
import { SERVICE_NAMES, type ServiceName } from '../../apps/cli/src/serve/service-names';
import { type Api, WAIT } from '../support/api';
import { type BywayServer, runByway } from '../support/byway-process';
import { Cluster } from '../support/cluster';
import { describeWith, found } from '../support/needs';
import { SIGHTS, TRIP, TwinTown } from '../support/twin-town';
import { until } from '../support/until';

const SLOW_MS = 180_000;
/** As `pg_dump` begins. */
const BACKUP = `LOCK region_versions, region_parts, regions, sights, visit_patterns, check_ins, preferences, routes,
  outbox, migrations IN ACCESS SHARE MODE`;

type Services = Record<ServiceName, BywayServer>;

/** A cluster of an earlier release, with a town that it has imported. */
function clusterOf(program: string | undefined) {
  const town = new TwinTown();
  const cluster = new Cluster({ BYWAY_THREADS: '1', BYWAY_LEASE_SECONDS: '4' });
  const old = {} as Services;
  const startOld = async (name: ServiceName) => {
    old[name] = await (await cluster.launch(name, {}, undefined, program)).ready();
  };
  beforeAll(async () => {
    await cluster.open();
    expect(await runByway(['import', 'town', ...town.flags], { env: cluster.env, program })).toMatchObject({
      code: 0,
    });
    await Promise.all(SERVICE_NAMES.map(startOld));
  }, SLOW_MS);
  afterAll(async () => {
    await cluster.close();
    town.remove();
  });
  return { cluster, old, startOld };
}

/** Plans one route after another, and throws if any fails. Gives how many there were. */
async function planUntil(api: Api, isDone: () => boolean) {
  let count = 0;
  while (!isDone() && count < 5000) await api.plan({ ...TRIP, seed: count++ });
  return count;
}

describeWith(['redis', 'release 4037981'], 'an upgrade of the first release during a backup', () => {
  const { cluster, old } = clusterOf(found['release 4037981']);

  it(
    'waits, says for what, and lets routes be planned meanwhile',
    async () => {
      const endBackup = await cluster.postgres.hold(`SET application_name = pg_dump; ${BACKUP}`);
      const gateway = await cluster.launch('gateway');
      const waiting = () => gateway.logs.find(({ msg }) => String(msg).includes('migration waits'));
      await planUntil(old.gateway.api, () => waiting() !== undefined);
      expect(waiting()?.holders).toContainEqual(expect.objectContaining({ application: 'pg_dump' }));

      // Through its next attempts too.
      for (let attempt = 0; attempt < 3; attempt++) {
        await until('an attempt', () =>
          cluster.postgres.count(`pg_locks WHERE mode = 'AccessExclusiveLock' AND NOT granted`),
        );
        await old.gateway.api.checkIn('town', [{ userId: `user-${attempt}`, poiId: 'park-1' }]);
        await old.gateway.api.plan({ ...TRIP, userId: `user-${attempt}` });
      }
      expect(await cluster.postgres.count('migrations')).toBe(1);

      await endBackup();
      let isReady = false;
      await Promise.all([
        gateway.ready().finally(() => (isReady = true)),
        planUntil(old.gateway.api, () => isReady),
      ]);
      expect(gateway.stdout).toBe('');
    },
    SLOW_MS,
  );
});

describeWith(['redis', 'release 90a0b3c'], 'a rollout beside the release before', () => {
  const { cluster, old, startOld } = clusterOf(found['release 90a0b3c']);
  const next = {} as Services;
  const idsIn = ({ sights }: RouteResult) => sights.map(({ id }) => id);
  const computed = ({ scoring }: Services) => scoring.api.metric('byway_scores_computed_total');
  const untilSettled = () =>
    until('every message to be handled', async () => (await cluster.postgres.count('outbox')) === 0);
  const PARKS = { ...TRIP, interests: ['park'] };

  it(
    'starts during a backup, while routes are planned',
    async () => {
      const endBackup = await cluster.postgres.hold(BACKUP);
      let isReady = false;
      const starting = cluster.start('gateway').finally(() => (isReady = true));
      [next.gateway] = await Promise.all([starting, planUntil(old.gateway.api, () => isReady)]);
      await endBackup();
    },
    SLOW_MS,
  );

  it(
    'has an old optimizer plan what it understands, and leave the rest untouched for a new one',
    async () => {
      const { api } = next.gateway;
      const keyed = { ...WAIT, 'idempotency-key': 'plain' };
      const plain = (await api.submit(PARKS, keyed)).body;
      expect(plain.status).toBe('succeeded');
      expect((await old.gateway.api.submit(PARKS, keyed)).body.id).toBe(plain.id);

      const { id } = (await api.submit({ ...PARKS, heading: 90 })).body;
      await cluster.postgres.query('UPDATE outbox SET due_at = now()');
      await until(
        'a sweep',
        async () => (await cluster.postgres.count('outbox WHERE due_at <= now()')) === 0,
      );
      await api.plan(TRIP);
      expect(await api.job(id)).toMatchObject({ status: 'queued' });
      expect(await cluster.postgres.count('outbox WHERE attempts > 0')).toBe(0);

      // No scoring service of its own release runs yet.
      next.optimizer = await cluster.start('optimizer');
      const before = await computed(old);
      expect(await api.job(id, WAIT)).toMatchObject({ status: 'succeeded' });
      expect(await next.optimizer.api.metric('byway_score_cache_lookups_total{result="hit"')).toBe(0);
      expect(await computed(old)).toBe(before);
    },
    SLOW_MS,
  );

  it(
    'has each release score for itself',
    async () => {
      next.scoring = await cluster.start('scoring');
      const before = await computed(old);
      await until('the new optimizer to ask again', async () => {
        await next.gateway.api.plan({ ...PARKS, heading: 90 });
        return (await computed(next)) === 1;
      });
      await next.optimizer.stop();
      await old.gateway.api.plan({ ...TRIP, interests: ['temple'] });
      expect([await computed(old), await computed(next)]).toEqual([before + 1, 1]);
    },
    SLOW_MS,
  );

  it(
    'answers an old optimizer once its own scoring service is gone',
    async () => {
      await old.scoring.stop();
      expect(idsIn(await old.gateway.api.plan({ ...TRIP, interests: ['park', 'temple'] }))).not.toEqual([]);
      await Promise.all([startOld('scoring'), cluster.start('optimizer')]);
    },
    SLOW_MS,
  );

  it(
    "loses neither release's edits, and fails no route over them",
    async () => {
      const { api } = next.gateway;
      const put = (gateway: Api, id: string) =>
        gateway.call('PUT', '/v1/regions/town/pois', { pois: [{ ...SIGHTS[0], id, name: `Kiosk ${id}` }] });
      await api.call('PATCH', '/v1/regions/town/pois/park-3', { hidden: true });
      await api.call('DELETE', '/v1/regions/town/pois/park-5');
      await put(api, 'new');
      for (let seed = 0; seed < 4; seed++) {
        expect(idsIn(await api.plan({ ...PARKS, seed, stops: [{ sightId: 'new' }] }))).not.toContain(
          'park-3',
        );
        await old.gateway.api.plan({ ...PARKS, seed });
      }

      expect((await put(old.gateway.api, 'old')).status).toBe(200);
      const listed = async (query: string) =>
        (await api.get<SightPage>(`/v1/regions/town/pois?${query}`)).body.pois.map(({ id }) => id);
      await until('the adoption', async () => (await listed('q=kiosk')).length === 2);
      expect(await listed('type=park')).toEqual(['new', 'old', 'park-1']);
      await api.plan({ ...PARKS, stops: [{ sightId: 'new' }, { sightId: 'old' }] });
      await untilSettled();
      expect(await cluster.postgres.count(`routes WHERE status <> 'succeeded'`)).toBe(0);
    },
    SLOW_MS,
  );
});
