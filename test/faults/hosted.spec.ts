import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer, type TLSSocket } from 'node:tls';
import { freePort } from '../../apps/cli/src/ports';
import { WAIT } from '../support/api';
import { BywayServer, type Environment, runByway } from '../support/byway-process';
import { Cluster } from '../support/cluster';
import { LocalPgBouncer } from '../support/local-pgbouncer';
import { LocalRedis } from '../support/local-redis';
import { describeWith } from '../support/needs';
import { Relay } from '../support/relay';
import { TRIP, TwinTown } from '../support/twin-town';
import { until } from '../support/until';
import { WebhookReceiver } from '../support/webhook-receiver';

describeWith(
  ['redis', 'pgbouncer', 'openssl'],
  'on servers as hosts set them up, it works or says why not',
  () => {
    const town = new TwinTown();
    const cluster = new Cluster({ BYWAY_THREADS: '1', BYWAY_STALL_SECONDS: '3', BYWAY_LEASE_SECONDS: '2' });
    const { postgres, redis } = cluster;
    let closers: (() => unknown)[] = [];

    beforeAll(async () => {
      await cluster.open();
      await cluster.import('town', town.flags);
    });
    afterEach(async () => {
      for (const close of closers.reverse()) await close();
      closers = [];
    });
    afterAll(async () => {
      await cluster.close();
      town.remove();
    });

    async function serve(settings: Environment, flags: string[] = []) {
      const server = await BywayServer.launch(flags, { env: { ...cluster.env, ...settings } });
      closers.push(() => server.stop('SIGKILL'));
      return server;
    }

    async function expectToWork(server: BywayServer) {
      const { api } = await server.ready();
      await until('nothing to be down', async () => !(await api.health()).body.causes);
      const results = await Promise.all([1, 2, 3, 4, 5, 6].map((seed) => api.plan({ ...TRIP, seed })));
      expect(results.filter(({ scenicScore }) => scenicScore > 0)).toHaveLength(6);
    }

    const untilCause = ({ api }: BywayServer, cause: RegExp) =>
      until(`readiness to say ${String(cause)}`, async () => {
        const health = await api.health();
        return cause.test(health.body.causes?.redis ?? '') && health;
      });

    async function redisUser(rules: string) {
      await redis.use((admin) =>
        admin.acl('SETUSER', 'byway', 'reset', 'on', '>secret', ...rules.split(' ')),
      );
      return redis.url.replace('//', '//byway:secret@');
    }

    async function pooler(mode: 'session' | 'transaction') {
      const bouncer = new LocalPgBouncer();
      closers.push(() => bouncer.kill());
      return (await bouncer.start(postgres.url, mode)).url;
    }

    it('works for a Redis user without the dangerous commands', async () => {
      await expectToWork(await serve({ REDIS_URL: await redisUser('~byway:* &byway:* +@all -@dangerous') }));
    });

    it('names a Redis in cluster mode, although its one node holds every slot', async () => {
      const node = await new LocalRedis().start(
        '--cluster-enabled',
        'yes',
        '--cluster-port',
        String(await freePort()),
      );
      closers.push(() => node.kill());
      await node.use((admin) => admin.call('CLUSTER', 'ADDSLOTSRANGE', 0, 16_383));
      await until('the cluster', () => node.use((admin) => admin.set('byway:test', 1)));
      expect((await untilCause(await serve({ REDIS_URL: node.url }), /cluster mode/)).status).toBe(503);
    });

    it("names Postgres's full disk, and is ready again once it has room", async () => {
      const { api } = await (await serve({}, ['gateway'])).ready();
      const untilFull = () =>
        until('a full disk', async () => {
          const { status, body } = await api.health();
          return status === 503 && body.causes?.postgres.includes('disk is full');
        });
      const untilReady = () => until('room', async () => (await api.health()).status === 200);
      const empty = await postgres.fillDisk();
      await untilFull().finally(empty);
      await untilReady();

      // As where only the disk of the tables is full.
      await postgres.query(`
        CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
        CREATE TRIGGER full_disk BEFORE INSERT ON routes EXECUTE FUNCTION refuse()`);
      expect((await api.submit(TRIP)).status).toBe(503);
      await untilFull().finally(() => postgres.query('DROP FUNCTION refuse CASCADE'));
      await untilReady();
    });

    it('names what a Redis user lacks, and works once it is granted', async () => {
      const server = await serve({ REDIS_URL: await redisUser('~* resetchannels +@all') });
      expect((await untilCause(server, /NOPERM.*channel/)).status).toBe(503);
      await redisUser('~* &* +@all -@blocking');
      await untilCause(server, /NOPERM.*bzpopmin/);
      await redisUser('~* &* +@all');
      await expectToWork(server);
    });

    it('names a wrong password', async () => {
      const server = await serve({ REDIS_URL: redis.url.replace('//', '//nobody:hunter2@') }, ['scoring']);
      const { status, body } = await untilCause(server, /WRONGPASS/);
      expect([status, JSON.stringify(body) + server.stderr]).toEqual([
        503,
        expect.not.stringContaining('hunter2'),
      ]);
    });

    it('says that Redis is full, and plans what it accepted once there is room', async () => {
      await redis.use((admin) => admin.config('SET', 'maxmemory', 1));
      const server = await serve({});
      await untilCause(server, /OOM.*maxmemory/);
      const { id } = (await server.api.submit(TRIP)).body;
      await redis.use((admin) => admin.config('SET', 'maxmemory', 0));
      expect(await server.api.job(id, WAIT)).toMatchObject({ status: 'succeeded' });
    });

    it('works in a schema of its own, without Redis', async () => {
      await postgres.query('CREATE SCHEMA trips');
      const DATABASE_URL = `${postgres.url}?options=${encodeURIComponent('-c search_path=trips')}`;
      await expectToWork(await serve({ DATABASE_URL, REDIS_URL: '' }, town.flags));
      expect(await postgres.count('trips.routes')).toBe(6);
    });

    it('works behind PgBouncer in session mode, without Redis', async () => {
      await expectToWork(await serve({ DATABASE_URL: await pooler('session'), REDIS_URL: '' }));
    });

    it('works behind PgBouncer in transaction mode with Redis, and says at start that it needs that', async () => {
      const DATABASE_URL = await pooler('transaction');
      const env = { ...cluster.env, DATABASE_URL, REDIS_URL: '' };
      const { code, stderr } = await runByway(['serve', '--port', '0'], { env });
      expect([code, stderr]).toEqual([1, expect.stringContaining('a pooler in transaction mode')]);
      await expectToWork(await serve({ DATABASE_URL }));
      expect(await postgres.count('outbox WHERE attempts > 0')).toBe(0);
    });

    it('uses TLS with a private authority, and names the Redis host in the handshake', async () => {
      const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(town.folder, name));
      const request =
        'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -addext subjectAltName=DNS:localhost';
      execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
      const names = new Set<unknown>();
      const endOfTls = createServer({ key: readFileSync(key), cert: readFileSync(cert) });
      endOfTls.on('secureConnection', ({ servername }: TLSSocket) => names.add(servername));
      const relay = await new Relay(endOfTls, 'secureConnection').leadTo(redis.url);
      closers.push(() => relay.close());
      await postgres.offerTls(key, cert);

      const settings = {
        REDIS_URL: relay.url.replace('redis://127.0.0.1', 'rediss://localhost'),
        DATABASE_URL: `${postgres.url.replace('127.0.0.1', 'localhost')}?sslmode=verify-full&sslrootcert=${cert}`,
      };
      await untilCause(await serve(settings, ['scoring']), /self.signed certificate/);
      await closers.pop()?.();
      await expectToWork(await serve({ ...settings, NODE_EXTRA_CA_CERTS: cert }));
      expect(names).toEqual(new Set(['localhost']));
      expect(await postgres.count('pg_stat_ssl WHERE ssl')).toBeGreaterThan(0);
    });

    it("sends the user and password of a webhook's address as basic authentication", async () => {
      const receiver = new WebhookReceiver();
      await receiver.start();
      closers.push(() => receiver.stop());
      const BYWAY_WEBHOOK_URL = receiver.settings.BYWAY_WEBHOOK_URL.replace('//', '//ops:p%40ss:100%@');
      const { api } = await (await serve({ ...receiver.settings, BYWAY_WEBHOOK_URL })).ready();
      const { id } = (await api.submit(TRIP)).body;
      const { authorization } = await until('the webhook', () => receiver.headersByRoute.get(id));
      expect(authorization).toBe(`Basic ${btoa('ops:p@ss:100%')}`);
    });
  },
);
