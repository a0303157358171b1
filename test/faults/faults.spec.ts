import { SERVICE_NAMES } from '../../apps/cli/src/serve/service-names';
import { Cluster } from '../support/cluster';
import { describeWith } from '../support/needs';
import { SIGHTS, TRIP, TwinTown } from '../support/twin-town';
import { until } from '../support/until';
import { WebhookReceiver } from '../support/webhook-receiver';
import { Traffic } from './traffic';

/** The gateway's promise during an outage. Its own limit on a query is half a second less. */
const ANSWER_LIMIT_MS = 2000;
const TAKEOVER_LIMIT_MS = 30_000;

jest.setTimeout(120_000);

describeWith('redis', 'under load, nothing is lost or doubled', () => {
  const town = new TwinTown();
  const receiver = new WebhookReceiver();
  let cluster: Cluster;
  let services: Awaited<ReturnType<Cluster['startAll']>>;
  let traffic: Traffic;
  let scenario = 0;

  beforeAll(async () => {
    await receiver.start();
    cluster = new Cluster({ ...receiver.settings, BYWAY_LEASE_SECONDS: '2', BYWAY_THREADS: '1' });
    await cluster.open();
    await cluster.import('town', town.flags);
    services = await cluster.startAll();
  });
  beforeEach(() => {
    traffic = new Traffic(services.gateway.api, `scenario${++scenario}`);
    return moreTraffic();
  });
  afterEach(() => traffic.abandon());
  afterAll(async () => {
    await cluster.close();
    receiver.stop();
    town.remove();
  });

  async function moreTraffic() {
    const sent = traffic.routeIds.length;
    await until('more requests to be accepted', () => traffic.routeIds.length >= sent + 10);
  }

  const readiness = async (status: number) => {
    for (const [name, { api }] of Object.entries(services)) {
      await until(
        `${name} to answer ${status}`,
        async () => (await api.get('/health/ready')).status === status,
      );
      expect((await api.get('/health/live')).status).toBe(200);
    }
  };

  async function expectEachExactlyOnce() {
    const { postgres } = cluster;
    await readiness(200);
    await moreTraffic();
    await traffic.finish();
    expect([...traffic.statuses].filter((status) => status !== 202 && status !== 503)).toEqual([]);
    await until('every message to be handled', async () => (await postgres.count('outbox')) === 0, 90_000);

    const routes = await postgres.query(
      'SELECT id, status FROM routes WHERE user_id LIKE $1 ORDER BY id',
      `${traffic.name}-%`,
    );
    expect(routes).toEqual(traffic.routeIds.toSorted().map((id) => ({ id, status: 'succeeded' })));
    // A webhook may come twice, but under one id and with one outcome.
    for (const id of traffic.routeIds) {
      const deliveries = receiver.received.filter(({ payload }) => payload.data.id === id);
      expect(new Set(deliveries.map((delivery) => JSON.stringify(delivery))).size).toBe(1);
    }
    for (const [userId, count] of traffic.checkInsByUser) {
      const learned = async () => (await services.gateway.api.preferences('town', userId)).checkIns;
      await until('interests to be learned', async () => (await learned()) >= count);
      expect(await learned()).toBe(count);
    }
  }

  it.each(SERVICE_NAMES)('when the %s service is killed', async (name) => {
    await services[name].stop('SIGKILL');
    // Without the cache, routes depend on scoring too.
    await cluster.redis.use(async (redis) => redis.del('none', ...(await redis.keys('byway:scores:*'))));
    if (name !== 'gateway') await moreTraffic();
    services[name] = await cluster.start(name, {}, services[name].port);
    await expectEachExactlyOnce();
  });

  it('when Redis is restarted empty, with jobs in its queues', async () => {
    services.optimizer.signal('SIGSTOP');
    await moreTraffic();
    await cluster.redis.kill();
    services.optimizer.signal('SIGCONT');
    await readiness(503);
    await moreTraffic();
    expect(traffic.slowestMs).toBeLessThan(ANSWER_LIMIT_MS);
    await cluster.redis.start();
    await expectEachExactlyOnce();
  });

  it('when Redis hangs', async () => {
    const thaw = cluster.redis.freeze();
    await until(
      'the gateway to notice',
      async () => (await services.gateway.api.get('/health/ready')).status === 503,
    );
    await moreTraffic().finally(thaw);
    expect(traffic.slowestMs).toBeLessThan(ANSWER_LIMIT_MS);
    await expectEachExactlyOnce();
  });

  it('when Postgres crashes and is restarted', async () => {
    await cluster.postgres.crash();
    await readiness(503);
    await until('a refusal', () => traffic.statuses.has(503));
    expect(traffic.slowestMs).toBeLessThan(ANSWER_LIMIT_MS);
    await cluster.postgres.start();
    await expectEachExactlyOnce();
  });

  it('when Redis is down at start', async () => {
    await Promise.all([cluster.killServices(), cluster.redis.kill()]);
    for (const name of SERVICE_NAMES) services[name] = await cluster.launch(name, {}, services[name].port);
    await readiness(503);
    await moreTraffic();
    await cluster.redis.start();
    await expectEachExactlyOnce();
  });

  it("when another optimizer has to finish a killed one's job, on the default lease", async () => {
    await traffic.finish();
    await until('a quiet system', async () => (await cluster.postgres.count('outbox')) === 0);
    await services.optimizer.stop();
    const { api } = services.gateway;
    const defaults = { BYWAY_LEASE_SECONDS: '' };
    const doomed = await cluster.start('optimizer', defaults);

    // It takes the job, and then cannot read the region.
    await api.call('PUT', '/v1/regions/town/pois', { pois: [SIGHTS[0]] });
    const release = await cluster.postgres.lock('region_parts');
    const { id } = (await api.submit(TRIP)).body;
    await until('it to run', async () => (await api.job(id)).status === 'running');
    services.optimizer = await cluster.start('optimizer', defaults);
    await doomed.stop('SIGKILL');
    await release();
    await until(
      'the other to finish it',
      async () => (await api.job(id)).status === 'succeeded',
      TAKEOVER_LIMIT_MS,
    );
    expect(await services.optimizer.api.metric('byway_routes_finished_total')).toBe(1);
  });
});
