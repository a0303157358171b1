import { type Message, routeRequestSchema } from '@byway/contracts';
import { buildRegion, Region, withSights } from '@byway/engine';
import { NetworkBuilder } from '@byway/network';
import { readSettings } from '@byway/runtime';
import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { LocalPostgres } from '../../../test/support/local-postgres';
import { until } from '../../../test/support/until';
import { BacklogRepository, type NewRoute, TURNS_A_ROUND } from './backlog.repository';
import { CheckInRepository } from './check-in.repository';
import { type Database, openDatabase } from './database';
import { MIGRATIONS } from './migrations';
import { OutboxRepository } from './outbox.repository';
import { PreferenceRepository } from './preference.repository';
import { type Import, RegionPublisher } from './region-publisher';
import { RegionRepository } from './region.repository';
import { RouteRepository } from './route.repository';

const postgres = new LocalPostgres();
const settings = readSettings({ BYWAY_MAX_BACKLOG: '3' });
let database: Database;

const trace = { requestId: 'test' };
const location = { lat: 45, lon: 9 };
const sight = (id: string, ...types: string[]) => ({ id, name: id, location, types });
const SIGHTS = [sight('oak', 'park'), sight('dome', 'temple')];

function street() {
  const builder = new NetworkBuilder('car', null);
  const [from, to] = [9, 9.01].map((lon) => builder.addJunction({ id: String(lon), lat: 45, lon }));
  builder.addRoad({ from, to, shape: [], roadClass: 'residential', forwardSeconds: 60, backwardSeconds: 60 });
  return buildRegion({ networks: [builder.build()], sights: [] });
}

function publish(sights = SIGHTS, more: Partial<Import> = {}) {
  const data = withSights(street(), sights);
  const { summary } = new Region('town', data);
  return new RegionPublisher(database).publishImport({ summary, data, trace, ...more });
}

const visit = (key: string, userId: string, poiId: string) => ({ key, userId, poiId });
const record = (...checkIns: ReturnType<typeof visit>[]) =>
  new CheckInRepository(database, settings).record('town', checkIns, trace);
const relearn = () => new PreferenceRepository(database).relearnStale(1000);
const tastesOf = (userId: string) => new PreferenceRepository(database).tastesOf(userId);

beforeAll(async () => {
  await postgres.start();
  const opened = await Promise.all([1, 2, 3].map(() => openDatabase(postgres.url)));
  await Promise.all(opened.slice(1).map((other) => other.destroy()));
  [database] = opened;
});
beforeEach(async () => {
  await database.query(`DELETE FROM routes; DELETE FROM check_ins; DELETE FROM preferences`);
  await publish();
  await database.query('DELETE FROM outbox');
});
afterAll(async () => {
  await database.destroy();
  await postgres.remove();
});

describe('the migration', () => {
  it('has run once, although three processes opened the database together', async () => {
    expect(await postgres.count('migrations')).toBe(MIGRATIONS.length);
  });

  it('makes exactly the schema that the entities describe', async () => {
    const { upQueries } = await database.driver.createSchemaBuilder().log();
    expect(upQueries.map(({ query }) => query)).toEqual([]);
  });
});

describe('regions', () => {
  it('come back as they went in, in shared memory, however many parts they take', async () => {
    const roads = Uint8Array.from({ length: 9_000_001 }, (_, i) => i % 251);
    const { version } = await publish(SIGHTS, {
      data: { ...withSights(street(), SIGHTS), roads: roads.buffer },
    });
    const regions = new RegionRepository(database);
    const loaded = await regions.loadBuffer(version, 'roads');
    expect(Buffer.from(loaded).equals(roads)).toBe(true);
    expect(loaded.constructor.name).toBe('SharedArrayBuffer');
    expect((await regions.loadScenery({ version, revision: 0 })).sights).toEqual(SIGHTS);
  });

  it('stay as they were when an import fails half way', async () => {
    const before = await new RegionRepository(database).list();
    async function* checkIns() {
      yield [{ ...visit('a', 'ann', 'oak'), count: 1 }];
      await Promise.reject(new Error('The disk went away'));
    }
    await expect(publish([], { checkIns: checkIns() })).rejects.toThrow('The disk went away');
    expect(await new RegionRepository(database).list()).toEqual(before);
    expect([await postgres.count('check_ins'), await postgres.count('sights')]).toEqual([0, 2]);
  });

  it('add only what is new of a total that is imported again', async () => {
    const importTotal = async (count: number) =>
      (await publish(SIGHTS, { checkIns: Readable.from([[{ ...visit('a', 'ann', 'oak'), count }]]) }))
        .checkIns.added;
    expect([await importTotal(3), await importTotal(3), await importTotal(5), await importTotal(2)]).toEqual([
      3, 0, 2, 0,
    ]);
    await relearn();
    expect((await tastesOf('ann')).checkInsByRegion.get('town')).toBe(5);
  });

  it('count a check-in once that is stored by another writer during their import', async () => {
    const other = database.createQueryRunner();
    await other.query(`BEGIN; INSERT INTO check_ins VALUES ('town', 'a', 'ann', 'oak', NULL, 1)`);
    const rows = [visit('a', 'ann', 'oak'), visit('b', 'ann', 'oak')].map((row) => ({ ...row, count: 1 }));
    const importing = publish(SIGHTS, { checkIns: Readable.from([rows]) });
    await until('the import to meet it', () => postgres.count('pg_locks WHERE NOT granted'));
    await other.query('COMMIT').finally(() => other.release());
    expect([(await importing).checkIns.added, await postgres.count('check_ins')]).toEqual([1, 2]);
  });

  it('leave out an imported check-in whose id is taken, and count it', async () => {
    await record(visit('a', 'ann', 'oak'));
    const checkIns = Readable.from([[{ ...visit('a', 'bob', 'oak'), count: 5 }]]);
    expect((await publish(SIGHTS, { checkIns })).checkIns).toEqual({ added: 0, reused: 1 });
    expect(await postgres.query('SELECT user_id, count FROM check_ins')).toEqual([
      { user_id: 'ann', count: 1 },
    ]);
  });

  it('are pruned once retired, and never while serving', async () => {
    const { version } = await publish();
    await new RegionRepository(database).pruneRetired(0);
    expect(await postgres.query('SELECT DISTINCT version FROM region_parts')).toEqual([{ version }]);
  });

  it('keep check-ins across versions, and relearn just the users whose sights changed', async () => {
    await record(visit('a', 'ann', 'oak'), visit('b', 'bob', 'dome'));
    await relearn();

    await publish([sight('dome', 'temple')]);
    expect(await relearn()).toMatchObject([{ before: ['park'], interests: [] }]);
    await publish([sight('oak', 'garden'), sight('dome', 'temple')]);
    await relearn();
    expect(Object.keys((await tastesOf('ann')).weights)).toEqual(['garden']);
  });
});

describe('check-ins', () => {
  it('are announced in the transaction that stores them, and only if any is new', async () => {
    const batch = [visit('a', 'ann', 'oak'), visit('b', 'ann', 'nowhere'), visit('a', 'ann', 'oak')];
    expect(await record(...batch)).toMatchObject({ accepted: 1, unknown: [1], messages: [{}] });
    expect(await record(...batch)).toEqual({ accepted: 0, unknown: [1], reused: [], messages: [] });
    expect(await postgres.count('outbox')).toBe(1);
  });

  it('count once and are all learned when batches overlap each other and the learners', async () => {
    const all = Array.from({ length: 600 }, (_, i) => visit(`k${i}`, `user${i % 30}`, 'oak'));
    const batches = Array.from({ length: 24 }, (_, i) => {
      const batch = all.slice((i % 12) * 50, (i % 12) * 50 + 120);
      return i < 12 ? batch : batch.reverse();
    });
    const results = await Promise.all(batches.map((batch) => Promise.all([record(...batch), relearn()])));
    await relearn();
    expect(results.reduce((sum, [{ accepted }]) => sum + accepted, 0)).toBe(600);
    expect(await postgres.count('preferences WHERE check_ins = 20 AND stale_at IS NULL')).toBe(30);
  });

  it('leave nothing behind when their user is erased while being learned', async () => {
    await record(visit('a', 'ann', 'oak'));
    const unlock = await postgres.lock('sights');
    const learning = relearn();
    await until('the learner to block', () => postgres.count('pg_locks WHERE NOT granted'));
    const erasing = new CheckInRepository(database, settings).eraseUser('ann');
    await unlock();
    await Promise.all([learning, erasing]);
    expect([await postgres.count('preferences'), await postgres.count('check_ins')]).toEqual([0, 0]);
  });
});

function newRoute(more: Partial<NewRoute> = {}): NewRoute {
  const id = randomUUID();
  const request = routeRequestSchema.parse({ origin: location, budgetMinutes: 10 });
  const message = {
    id: randomUUID(),
    pattern: 'route.requested',
    payload: { routeId: id },
    requestId: 'test',
  } as const;
  return { id, region: 'town', request, clientId: '', isUrgent: false, cost: 1, message, ...more };
}

const routes = () => new RouteRepository(database, settings);
const backlog = (changes = {}) => new BacklogRepository(database, { ...settings, ...changes });
const admitted = async (offered: NewRoute[]) => new Set((await backlog().admit(offered)).keys());

describe('clients that contend', () => {
  const send = (clientId: string, count: number, cost = 1, maxBacklog = 1000) =>
    backlog({ maxBacklog }).admit(Array.from({ length: count }, () => newRoute({ clientId, cost })));

  /** As one thread would: the lowest turn first, and of equals the oldest. Gives the clients served. */
  async function serve(count: number) {
    let order = '';
    while (order.length < count) {
      const [{ id, client_id }] = await database.sql<Record<string, string>[]>`
        SELECT id, client_id FROM routes WHERE status = 'queued' ORDER BY turn, created_at LIMIT 1`;
      await database.sql`UPDATE routes SET status = 'succeeded', finished_at = now() WHERE status = 'running'`;
      await routes().claim(id);
      order += client_id;
    }
    return order;
  }

  it('each get an equal part of a full backlog, which one alone may fill', async () => {
    const sizes = [];
    for (const clientId of ['a', 'b', 'c', 'a', 'b']) sizes.push((await send(clientId, 20, 1, 12)).size);
    expect(sizes).toEqual([12, 6, 4, 0, 0]);
  });

  it('get equal time, however much one has queued', async () => {
    await send('a', 20, 3);
    expect(await serve(2)).toBe('aa');
    await send('b', 9);
    expect(await serve(14)).toBe('bbabbbabbbabaa');
  });

  it('cannot starve a flood by always coming back with one more', async () => {
    await send('a', 20);
    let order = await serve(1);
    for (const clientId of ['b', 'c', 'd']) await send(clientId, 1);
    while (order.length < 17) {
      const served = await serve(1);
      if (served !== 'a') await send(served, 1);
      order += served;
    }
    expect(order).toBe('aabcdabcdabcdabcd');
  });

  it('keep their order when turns are wound back, which waits until all have passed the round', async () => {
    await send('a', 4);
    await database.sql`UPDATE routes SET turn = turn + ${TURNS_A_ROUND - 1}`;
    const windBack = async () => {
      await backlog().windBackTurns();
      return (await new OutboxRepository(database).takeDue(10, 60_000)).map(({ turn }) => turn).sort();
    };
    expect(await windBack()).toEqual([]);
    await serve(1);
    expect(await windBack()).toEqual([1, 2, 3]);
    expect([...(await send('b', 1)).values()]).toEqual([2]);
  });
});

describe('routes', () => {
  it('are admitted in order up to the backlog, where a repeat takes no place', async () => {
    const first = newRoute({ idempotencyKey: 'key' });
    expect(await admitted([first, newRoute({ idempotencyKey: 'key' })])).toEqual(new Set([first.id]));
    const later = [newRoute({ idempotencyKey: 'key' }), newRoute(), newRoute(), newRoute()];
    expect(await admitted(later)).toEqual(new Set([later[1].id, later[2].id]));
    expect(await postgres.count('outbox')).toBe(3);
  });

  it('end once, whoever else tries', async () => {
    const route = newRoute();
    await backlog().admit([route]);
    const outcomes = [{ status: 'cancelled' }, { status: 'succeeded', resultJson: '{}' }] as const;
    const won = await Promise.all(outcomes.map((outcome) => routes().finish(route.id, outcome, trace)));
    expect(won.filter(Boolean)).toHaveLength(1);
    expect(await routes().find([route.id])).toMatchObject([
      { status: outcomes[won.findIndex(Boolean)].status },
    ]);
    expect(await routes().claim(route.id)).toBeUndefined();
    expect(await postgres.count('outbox')).toBe(0);
  });

  it('expire, but not while they wait or a webhook is owed', async () => {
    const webhook = { url: 'unused', secret: 'unused' };
    const [waiting, owing, done] = [newRoute(), newRoute(), newRoute()];
    await backlog().admit([waiting, done]);
    await backlog({ webhook }).admit([owing]);
    for (const { id } of [owing, done]) await routes().finish(id, { status: 'cancelled' }, trace);

    expect(await routes().deleteExpired(10)).toBe(0);
    expect(await new RouteRepository(database, { ...settings, retentionMs: 0 }).deleteExpired(10)).toBe(1);
    expect(await routes().find([done.id])).toEqual([undefined]);
  });
});

describe('the outbox', () => {
  const outbox = () => new OutboxRepository(database);
  const ids = (messages: Message[]) => messages.map(({ id = '' }) => id);

  it('leases a message to one sweeper, and offers it again until it is settled', async () => {
    await publish();
    const taken = (await Promise.all([outbox().takeDue(10, 60_000), outbox().takeDue(10, 60_000)])).flat();
    expect(taken.map(({ pattern }) => pattern).sort()).toEqual(['check-ins.recorded', 'region.switched']);

    await outbox().settle(ids(taken).slice(1));
    await database.query('UPDATE outbox SET due_at = now()');
    expect(await outbox().takeDue(10, 60_000)).toEqual([taken[0]]);
  });

  it('waits longer after each failure, and then keeps a dead letter', async () => {
    const [id] = ids((await record(visit('a', 'ann', 'oak'))).messages);
    const fail = () => outbox().fail(id, 'Broken', { maxAttempts: 3, firstDelayMs: 3_600_000, growth: 10 });
    const dueWithin = (from: string, to: string) =>
      postgres.count('outbox WHERE due_at - now() BETWEEN $1::interval AND $2::interval', from, to);

    expect([await fail(), await dueWithin('44 minutes', '75 minutes')]).toEqual([false, 1]);
    expect([await fail(), await dueWithin('7 hours', '13 hours')]).toEqual([false, 1]);
    expect(await fail()).toBe(true);
    expect(await outbox().deadLetters(10)).toMatchObject([{ id, attempts: 3, error: 'Broken' }]);
    expect(await outbox().revive(id)).toBe(true);
    expect(ids(await outbox().takeDue(10, 60_000))).toEqual([id]);
  });
});
