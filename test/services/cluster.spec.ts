import type { DeadLetterList, RegionList, RouteResult, RouteWebhook } from '@byway/contracts';
import { type ScoreKey, scoreKeyOf, unpackShares } from '@byway/store';
import { createHash, randomBytes } from 'node:crypto';
import { type Api, WAIT } from '../support/api';
import type { BywayServer } from '../support/byway-process';
import { Cluster } from '../support/cluster';
import { holdAtNewVersion } from '../support/hold-optimizer';
import { describeWith } from '../support/needs';
import { SIGHTS, TRIP, TwinTown } from '../support/twin-town';
import { until } from '../support/until';
import { WebhookReceiver } from '../support/webhook-receiver';

describeWith('redis', 'four services as separate processes, on Redis and Postgres', () => {
  const KEY = `key-${randomBytes(8).toString('hex')}`;
  const RATE_LIMIT = 12;
  const town = new TwinTown();
  const receiver = new WebhookReceiver();
  let cluster: Cluster;
  let services: Awaited<ReturnType<Cluster['startAll']>>;
  let replica: BywayServer;
  let api: Api;

  beforeAll(async () => {
    await receiver.start();
    cluster = new Cluster({
      ...receiver.settings,
      BYWAY_API_KEYS: `${KEY},other,light`,
      BYWAY_THREADS: '1',
      BYWAY_MAX_BACKLOG: '8',
    });
    await cluster.open();
    await cluster.import('town', town.flags);
    [services, replica] = await Promise.all([
      cluster.startAll(),
      cluster.start('gateway', {
        BYWAY_RATE_LIMIT_PER_MINUTE: String(RATE_LIMIT),
        BYWAY_API_KEYS: `${KEY},other,watcher`,
      }),
    ]);
    api = services.gateway.api.withKey(KEY);
  }, 120_000);
  afterAll(async () => {
    await cluster.close();
    receiver.stop();
    town.remove();
  });

  const typesPassed = ({ sights }: RouteResult) => [...new Set(sights.flatMap(({ types }) => types))];
  const untilRunning = (id: string) =>
    until('it to run', async () => (await api.job(id)).status === 'running');
  const webhooksFor = (id: string) => receiver.received.filter(({ payload }) => payload.data.id === id);

  const holdOptimizer = () => holdAtNewVersion(api, cluster, services.optimizer);

  /** The entry that a user's interests point to, as the total share of each type of sight. */
  async function cachedScores(userId: string) {
    const [key] = await cluster.postgres.query<ScoreKey>(
      `SELECT json_build_object('version', version, 'revision', 0) AS edition, digest AS "patternsDigest", 'car' AS profile, interests
       FROM preferences JOIN visit_patterns USING (region) JOIN regions ON name = region WHERE user_id = $1`,
      userId,
    );
    // The services run the built code, whose digest is not that of the source.
    const pattern = scoreKeyOf(key).split(':').with(2, '*').join(':');
    const entry = await cluster.redis.use(async (redis) =>
      redis.getBuffer((await redis.keys(pattern)).at(0) ?? pattern),
    );
    const shares = entry && unpackShares(entry);
    const total = (type: string) =>
      SIGHTS.reduce((sum, { types }, i) => sum + (types[0] === type ? (shares?.[i] ?? 0) : 0), 0);
    return shares && { park: total('park'), temple: total('temple') };
  }

  it("turn a check-in into that user's cached scores in Redis, and then into their route", async () => {
    const checkIn = async (type: string, count: number) => {
      await api.checkIn(
        'town',
        Array.from({ length: count }, (_, i) => ({ id: `${type}${i}`, userId: 'ann', poiId: `${type}-1` })),
      );
      await until('interests', async () => (await api.preferences('town', 'ann')).interests[0] === type);
    };
    await api.plan(TRIP);
    const missesBefore = await services.optimizer.api.metric('byway_score_cache_lookups_total{result="miss"');

    await checkIn('park', 1);
    const asWalker = await until('scores', () => cachedScores('ann'));
    expect(asWalker.park).toBeGreaterThan(asWalker.temple);
    expect(typesPassed(await api.plan({ ...TRIP, userId: 'ann' }))).toEqual(['park']);

    await api.call('DELETE', '/v1/users/ann');
    await checkIn('temple', 2);
    const asPilgrim = await until('scores', () => cachedScores('ann'));
    expect(asPilgrim.temple).toBeGreaterThan(asWalker.temple);
    expect(typesPassed(await api.plan({ ...TRIP, userId: 'ann' }))).toEqual(['temple']);
    expect(await services.optimizer.api.metric('byway_score_cache_lookups_total{result="miss"')).toBe(
      missesBefore,
    );
  });

  it('ask for a key on the API, and for none on health and metrics', async () => {
    const anonymous = services.gateway.api;
    for (const client of [anonymous, anonymous.withKey('wrong'), anonymous.withKey(KEY.slice(0, -1))]) {
      expect(await client.get('/v1/regions')).toMatchObject({ status: 401, body: { code: 'unauthorized' } });
    }
    expect((await anonymous.get('/%761/regions')).status).toBe(401);
    for (const { api: service } of Object.values(services)) {
      expect((await service.get('/health/ready')).body).toMatchObject({
        status: 'up',
        checks: { postgres: 'up', redis: 'up' },
      });
      expect(await service.metric('process_resident_memory_bytes')).toBeGreaterThan(0);
    }
  });

  it("count a key's requests across replicas", async () => {
    for (let i = 0; i < RATE_LIMIT; i++) await services.gateway.api.withKey('other').get('/v1/regions');
    // That gateway is far from its own limit, so it counts in the background.
    const counter = `byway:rate:${createHash('sha256').update('other').digest('hex').slice(0, 16)}`;
    const counted = () => cluster.redis.use((redis) => redis.get(counter));
    await until('the count', async () => Number(await counted()) === RATE_LIMIT);
    const { status, headers } = await replica.api.withKey('other').get('/v1/regions');
    expect([status, Number(headers.get('retry-after')) > 0]).toEqual([429, true]);
    expect((await replica.api.withKey('watcher').get('/v1/regions')).status).toBe(200);
  });

  it('stream events from a replica that did not take the request', async () => {
    const release = await holdOptimizer();
    await untilRunning((await api.submit(TRIP)).body.id);
    const { id } = (await api.submit(TRIP)).body;
    const { events } = await replica.api.withKey('watcher').follow(id);
    await release();
    const told = (await events)
      .filter(({ event }) => event !== 'progress')
      .map(({ event, data }) => `${event} ${data.status}`);
    expect(told).toEqual(['status queued', 'status running', 'outcome succeeded']);
  });

  it('refuse work past the backlog, and put urgent work ahead of the rest', async () => {
    const release = await holdOptimizer();
    const ids: string[] = [];
    for (let seed = 0; seed < 7; seed++) ids.push((await api.submit({ ...TRIP, seed })).body.id);
    const urgent = (await api.submit({ ...TRIP, objective: 'auto', budgetMinutes: undefined, urgency: 0.9 }))
      .body.id;
    const refused = await api.submit(TRIP);
    expect(refused).toMatchObject({ status: 503, body: { code: 'overloaded' } });
    expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(0);
    expect(await api.metric('byway_route_backlog')).toBe(8);

    await untilRunning(urgent);
    await release();
    await Promise.all([urgent, ...ids].map((id) => api.job(id, WAIT)));
    const order = await cluster.postgres.query(
      'SELECT id FROM routes WHERE id = ANY($1) ORDER BY finished_at',
      [urgent, ...ids],
    );
    expect(order.slice(0, 2)).toContainEqual({ id: urgent });
  });

  it("take another key's route although one has filled the backlog, and plan it next", async () => {
    const release = await holdOptimizer();
    const flood = [(await api.submit(TRIP)).body.id];
    await untilRunning(flood[0]);
    while (flood.length < 8) flood.push((await api.submit({ ...TRIP, effort: 'standard' })).body.id);
    expect((await api.submit(TRIP)).status).toBe(503);
    const light = (await api.withKey('light').submit(TRIP)).body.id;
    await until('all to be queued', () =>
      cluster.redis.use(async (redis) => (await redis.zcard('byway:queues:optimizer-v3:prioritized')) === 8),
    );

    await release();
    await Promise.all([light, ...flood].map((id) => api.job(id, WAIT)));
    const order = await cluster.postgres.query<{ id: string }>(
      'SELECT id FROM routes WHERE id = ANY($1) ORDER BY finished_at',
      [light, ...flood],
    );
    expect(order.map(({ id }) => id)).toEqual([flood[0], light, ...flood.slice(1)]);
  });

  it('fail a route whose region is deleted while it waits', async () => {
    await cluster.import('doomed', town.flags);
    services.optimizer.signal('SIGSTOP');
    const { id } = (await api.submit({ ...TRIP, region: 'doomed' })).body;
    await api.call('DELETE', '/v1/regions/doomed').finally(() => services.optimizer.signal('SIGCONT'));
    expect(await api.job(id, WAIT)).toMatchObject({ status: 'failed', error: { code: 'unknown_region' } });
  });

  it('are not ready, and take no job, until the regions are loaded', async () => {
    await services.optimizer.stop();
    const release = await cluster.postgres.lock('region_parts');
    services.optimizer = await cluster.launch('optimizer');
    const { id } = (await api.submit(TRIP)).body;
    const health = await until('an answer', () => services.optimizer.api.health());
    const { status } = await api.job(id).finally(release);
    expect([health.status, health.body.checks.regions, status]).toEqual([503, 'down', 'queued']);
    expect(await api.job(id, WAIT)).toMatchObject({ status: 'succeeded' });
    await services.optimizer.ready();
  });

  it('plan on the version before while an import is still being loaded, and then switch unasked', async () => {
    const trip = { ...TRIP, interests: ['park'] };
    await api.plan(trip);
    services.optimizer.signal('SIGSTOP');
    const renamed = town.write('renamed.csv', [
      'id,name,lat,lon,types',
      ...SIGHTS.map(({ id, location, types }) =>
        [id, `New ${id}`, location.lat, location.lon, ...types].join(),
      ),
    ]);
    await cluster.import('town', [...town.flags.slice(0, 2), '--pois', renamed]);
    await until('its events', async () => (await cluster.postgres.count('outbox')) === 0);
    const release = await cluster.postgres.lock('region_parts');
    services.optimizer.signal('SIGCONT');
    await until('it to begin loading', () => cluster.postgres.count('pg_locks WHERE NOT granted'));
    const meanwhile = await api.plan(trip).finally(release);
    expect(meanwhile.sights[0].name).toMatch(/^Park/);
    await until('the switch', async () => (await api.plan(trip)).sights[0].name.startsWith('New'));
  });

  it('cancel a route that is running and one that is queued', async () => {
    const release = await holdOptimizer();
    const ids = [(await api.submit(TRIP)).body.id, (await api.submit(TRIP)).body.id];
    await untilRunning(ids[0]);
    for (const id of ids)
      expect((await api.call('DELETE', `/v1/routes/${id}`)).body).toMatchObject({ status: 'cancelled' });
    await release();
    await api.plan(TRIP);
    for (const id of ids) expect(await api.job(id)).toMatchObject({ status: 'cancelled' });
  });

  it('erase a user from every store, although their route is being planned', async () => {
    const userId = 'forget-me';
    await api.checkIn('town', [{ userId, poiId: 'park-1', at: '2026-05-06T09:00' }]);
    await api.plan({ ...TRIP, userId });
    const release = await holdOptimizer();
    const { id } = (await api.submit({ ...TRIP, userId })).body;
    await untilRunning(id);
    expect((await api.call('DELETE', `/v1/users/${userId}`)).status).toBe(204);
    await release();
    await api.plan(TRIP);

    expect((await api.get(`/v1/routes/${id}`)).status).toBe(404);
    const tables = await cluster.postgres.query<{ name: string }>(
      `SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public'`,
    );
    for (const { name } of tables)
      expect(await cluster.postgres.count(`${name} t WHERE t::text LIKE $1`, `%${userId}%`)).toBe(0);

    expect(cluster.redis.history()).toContain('route.requested');
    expect(cluster.redis.history()).not.toContain(userId);
    expect(webhooksFor(id)).toEqual([]);
  });

  it('sign each outcome, and send it again until it is taken', async () => {
    await until('earlier webhooks', async () => (await cluster.postgres.count('outbox')) === 0);
    receiver.refuseNext(1);
    const { body: job } = await api.submit(TRIP, WAIT);
    const [refused, taken] = await until(
      'a second try',
      () => webhooksFor(job.id).length === 2 && webhooksFor(job.id),
    );
    expect(taken).toEqual(refused);
    expect(taken.payload).toMatchObject<Partial<RouteWebhook>>({ type: 'route.finished', data: job });
  });

  it('switch to a new import while a job runs, and keep serving through one that fails', async () => {
    const version = async () => (await api.get<RegionList>('/v1/regions')).body.regions[0].version;
    const before = await version();
    await expect(cluster.import('town', ['--roads', town.write('bad.csv', ['a,b', '1,2'])])).rejects.toThrow(
      'bad.csv',
    );
    expect(await version()).toBe(before);

    await api.call('PUT', '/v1/regions/town/pois', { pois: [SIGHTS[0]] });
    services.scoring.signal('SIGSTOP');
    const { id } = (await api.submit({ ...TRIP, interests: ['park'] })).body;
    // The optimizer soon works the scores out itself, so a slow poll may miss that the job runs.
    await until('it to begin', async () => (await api.job(id)).status !== 'queued');
    const temples = town.write('temples.csv', ['id,name,lat,lon,types', 'temple-1,Temple,45,9.006,temple']);
    await cluster
      .import('town', [...town.flags.slice(0, 2), '--pois', temples])
      .finally(() => services.scoring.signal('SIGCONT'));

    expect(await api.job(id, WAIT)).toMatchObject({ status: 'succeeded' });
    expect((await api.plan({ ...TRIP, userId: 'ann' })).sights).toMatchObject([
      { id: 'temple-1', matchesInterests: true },
    ]);
  });

  it('set aside a job that keeps failing, serve others meanwhile, and run it again when told', async () => {
    services.optimizer.signal('SIGSTOP');
    await cluster.import('broken', town.flags);
    await until('its first events', async () => (await cluster.postgres.count('outbox')) === 0);
    await cluster.postgres.query(`UPDATE region_parts SET bytes = set_byte(bytes, 0, get_byte(bytes, 0) # 1)
        WHERE kind = 'roads' AND version = (SELECT version FROM regions WHERE name = 'broken')`);
    services.optimizer.signal('SIGCONT');

    const { id } = (await api.submit({ ...TRIP, region: 'broken' }, { 'x-request-id': 'poison' })).body;
    await api.plan({ ...TRIP, region: 'town' });
    expect(await api.job(id, WAIT)).toMatchObject({ status: 'failed', error: { code: 'internal_error' } });
    const { deadLetters } = (await api.get<DeadLetterList>('/v1/dead-letters')).body;
    expect(deadLetters).toMatchObject([{ payload: { routeId: id }, requestId: 'poison', attempts: 4 }]);
    expect(await api.metric('byway_dead_letters')).toBe(1);

    await cluster.import('broken', town.flags);
    expect((await api.call('POST', `/v1/dead-letters/${deadLetters[0].id}/retry`)).status).toBe(202);
    expect(await api.job(id, WAIT)).toMatchObject({ status: 'succeeded' });
    expect((await api.call('DELETE', `/v1/dead-letters/${deadLetters[0].id}`)).status).toBe(404);
  });

  it('log one request id and trace in every service, and no key, user or place', async () => {
    const traceId = randomBytes(16).toString('hex');
    const headers = { 'x-request-id': 'trace-me', traceparent: `00-${traceId}-00f067aa0ba902b7-01` };
    await api.checkIn('town', [{ id: 'traced', userId: 'private-user', poiId: 'temple-1' }], headers);
    const { id } = (await api.submit({ ...TRIP, region: 'town', userId: 'private-user' }, headers)).body;
    expect(await until('its webhook', () => receiver.headersByRoute.get(id))).toMatchObject({
      traceparent: headers.traceparent,
    });
    await api.preferences('town', 'private-user');
    for (const [name, server] of Object.entries(services)) {
      await until(`${name} to log it`, () =>
        server.logs.some(
          (line) => line.requestId === 'trace-me' && line.traceId === traceId && line.service === name,
        ),
      );
      const secrets = [KEY, receiver.settings.BYWAY_WEBHOOK_SECRET, new URL(cluster.postgres.url).password];
      for (const text of [...secrets, 'private-user', `:${TRIP.origin.lat}`])
        expect(server.stderr).not.toContain(text);
      expect(server.logs).toHaveLength(server.stderr.split('\n').length - 1);
    }
  });

  it('finish the running job on SIGTERM, and leave the rest in the queue', async () => {
    const release = await holdOptimizer();
    const trip = { ...TRIP, region: 'town' };
    const [running, queued] = [(await api.submit(trip)).body.id, (await api.submit(trip)).body.id];
    await untilRunning(running);
    const exited = services.optimizer.stop();
    await until('it to stop listening', () =>
      services.optimizer.api.get('/health/live').then(
        () => false,
        () => true,
      ),
    );
    await release();
    expect(await exited).toBe(0);
    expect([(await api.job(running)).status, (await api.job(queued)).status]).toEqual([
      'succeeded',
      'queued',
    ]);

    const waiting = api.submit(trip, WAIT);
    await until('it to be stored', async () => (await api.metric('byway_route_backlog')) === 2);
    expect(await services.gateway.stop()).toBe(0);
    expect(await waiting).toMatchObject({ status: 202, body: { status: 'queued' } });
  });
});
