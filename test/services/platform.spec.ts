import { BywayClient } from '@byway/client';
import type { RouteRequestInput } from '@byway/contracts';
import { type Api, WAIT } from '../support/api';
import { BywayServer, runByway } from '../support/byway-process';
import { LocalPostgres } from '../support/local-postgres';
import { SIGHTS, TRIP, TwinTown } from '../support/twin-town';
import { until } from '../support/until';

const postgres = new LocalPostgres();
const home = new TwinTown();
const abroad = new TwinTown(1, (type) => type.toUpperCase());
const east = ({ lat, lon }: { lat: number; lon: number }) => ({ lat, lon: lon + 1 });
const TRIP_ABROAD = { ...TRIP, origin: east(TRIP.origin), destination: east(TRIP.destination) };
const KIOSK = { id: 'kiosk/1', name: 'Kiosk', location: { ...TRIP.origin, lon: 9.002 }, types: ['food'] };
let server: BywayServer;
let api: Api;
let client: BywayClient;

const byway = (...args: string[]) => runByway(args, { env: { DATABASE_URL: postgres.url } });
const plan = async (request: RouteRequestInput) => (await client.planRoute(request)).result;
const sightIdsOf = async (region: string) => (await client.listSights(region)).pois.map(({ id }) => id);
const untilLearned = (userId: string, count: number) =>
  until('interests', async () => (await client.getOverallPreferences(userId)).checkIns === count);

async function checkIn(region: string, userId: string, poiId: string, count: number, at?: string) {
  const before = (await client.getOverallPreferences(userId)).checkIns;
  const checkIns = Array.from({ length: count }, (_, i) => ({
    id: `${userId}-${poiId}-${i}`,
    userId,
    poiId,
    at,
  }));
  await client.recordCheckIns(region, checkIns);
  await untilLearned(userId, before + count);
}

beforeAll(async () => {
  await postgres.start();
  await byway('import', 'abroad', ...abroad.flags);
  const keys = {
    BYWAY_API_KEYS: 'backend',
    BYWAY_PLANNING_KEYS: 'planner,another',
    BYWAY_PUBLIC_KEYS: 'app,other-app',
  };
  const env = { DATABASE_URL: postgres.url, BYWAY_THREADS: '1', ...keys };
  server = await BywayServer.launch([...home.flags, '--region', 'home'], { env });
  api = (await server.ready()).api.withKey('backend');
  client = new BywayClient({ baseUrl: api.url, apiKey: 'backend' });
});
afterAll(async () => {
  await server.stop('SIGKILL');
  await postgres.remove();
  home.remove();
  abroad.remove();
});

describe('tastes', () => {
  it('travel to a region that spells its types otherwise, without the stray check-in', async () => {
    await checkIn('home', 'pilgrim', 'temple-1', 11);
    await checkIn('home', 'pilgrim', 'park-1', 1);
    const route = await plan({ ...TRIP_ABROAD, userId: 'pilgrim' });
    expect(route).toMatchObject({ region: 'abroad', interests: ['TEMPLE'] });
    expect(new Set(route.sights.flatMap(({ types }) => types))).toEqual(new Set(['TEMPLE']));
    expect(await client.getPreferences('abroad', 'pilgrim')).toMatchObject({
      interests: ['TEMPLE'],
      checkIns: 0,
    });
    expect(await client.getOverallPreferences('pilgrim')).toMatchObject({
      interests: ['temple'],
      checkIns: 12,
    });
  });

  it('follow recent check-ins in any region, and are not wiped out by one that is dated far ahead', async () => {
    await checkIn('home', 'changed', 'temple-1', 30, '2005-06-01 10:00');
    await checkIn('abroad', 'changed', 'park-3', 6, new Date().toISOString());
    expect((await plan({ ...TRIP, userId: 'changed' })).interests).toEqual(['park']);
    await checkIn('home', 'changed', 'temple-3', 1, '2999-01-01T00:00');
    expect((await plan({ ...TRIP, userId: 'changed' })).interests[0]).toBe('park');
  });

  it('may be named in any letter case', async () => {
    expect((await plan({ ...TRIP, interests: ['Temple'] })).interests).toEqual(['temple']);
  });

  it('give a second day other sights', async () => {
    const scoring = async (request: object) =>
      (await plan({ ...TRIP, userId: 'guest', ...request })).sights
        .filter(({ score }) => score > 0)
        .map(({ id }) => id);
    const first = await scoring({});
    for (const id of first) await checkIn('home', 'guest', id, 1);
    const second = await scoring({ skipVisited: true });
    expect(await scoring({})).toEqual(first);
    expect([second.length > 0, second.filter((id) => first.includes(id))]).toEqual([true, []]);
  });
});

it('a day is planned through the client, and the next one goes elsewhere', async () => {
  const day = { ...TRIP, budgetMinutes: 120, interests: ['park'], visits: { max: 2 } };
  const visitsOf = async (request: RouteRequestInput) =>
    (await plan(request)).stops.flatMap(({ sightId }) => sightId ?? []);
  const first = await visitsOf(day);
  expect(first).toEqual([expect.stringMatching(/^park/), expect.any(String)]);
  const second = await visitsOf({ ...day, skipSights: first });
  expect(new Set([...first, ...second]).size).toBe(4);
});

describe('check-ins', () => {
  it('are read in pages over all regions, and deleted with or without an id of their own', async () => {
    const userId = 'reader/é';
    await client.recordCheckIns('home', [
      { id: 'a/1', userId, poiId: 'park-1' },
      { userId, poiId: 'park-3', at: '2026-05-06 09:00+0800' },
    ]);
    await client.recordCheckIns('abroad', [{ id: 'a/1', userId, poiId: 'temple-1' }]);
    const first = await client.listCheckIns(userId, { limit: 2 });
    const second = await client.listCheckIns(userId, { limit: 2, after: first.next ?? '' });
    const all = [...first.checkIns, ...second.checkIns];
    expect([second.next, all]).toMatchObject([
      null,
      [
        { region: 'abroad', id: 'a/1', poiId: 'temple-1', at: null },
        { region: 'home', id: 'a/1', poiId: 'park-1' },
        { region: 'home', poiId: 'park-3', at: '2026-05-06T01:00:00.000Z' },
      ],
    ]);

    await untilLearned(userId, 3);
    for (const { region, id } of all.slice(1)) await client.deleteCheckIn(region, id);
    await untilLearned(userId, 1);
    expect((await client.getPreferences('home', userId)).interests).toEqual(['temple']);
    await expect(client.deleteCheckIn('home', 'a/1')).rejects.toMatchObject({ problem: { status: 404 } });
    expect((await api.get('/v1/users/x/check-ins?after=nonsense')).body).toMatchObject({ field: 'after' });
  });

  it('are reported when they reuse an id, also within one batch', async () => {
    const first = { id: 'once', userId: 'ann', poiId: 'park-1' };
    const batch = [first, { ...first, userId: 'bob' }, first, { ...first, poiId: 'park-3' }];
    const rejected = [1, 3].map((index) => ({
      index,
      reason: expect.stringContaining('"once" belongs to') as string,
    }));
    expect(await client.recordCheckIns('home', batch)).toEqual({ accepted: 1, duplicates: 1, rejected });
    expect(await client.recordCheckIns('home', batch)).toEqual({ accepted: 0, duplicates: 2, rejected });
  });
});

describe('sights', () => {
  it('are reported when they are put far outside their region', async () => {
    const swapped = { ...KIOSK, id: 'swapped', location: { lat: 9.01, lon: 45.01 } };
    const { warnings } = await client.putSights('home', { pois: [KIOSK, swapped] });
    expect(warnings).toEqual([
      { index: 1, reason: expect.stringMatching(/outside home.*swapped/) as string },
    ]);
  });

  it('are passed by no route once deleted, and may still be skipped', async () => {
    const passed = async () =>
      (await plan({ ...TRIP, objective: 'fastest', skipSights: ['swapped'] })).sights.map(({ id }) => id);
    expect(await passed()).toEqual([KIOSK.id]);
    for (const id of ['swapped', KIOSK.id]) await client.deleteSight('home', id);
    expect(await passed()).toEqual([]);
    await expect(client.deleteSight('home', KIOSK.id)).rejects.toMatchObject({
      problem: { code: 'not_found' },
    });
  });

  it('that were put are named by the import that drops them, and come back when it is told to keep them', async () => {
    await client.putSights('home', { pois: [KIOSK, { ...SIGHTS[0], name: 'Renamed' }] });
    const dropping = await byway('import', 'home', ...home.flags);
    expect(dropping.stderr).toMatch(/warning: .*"kiosk\/1", "park-1"\. .*--keep-put-sights/);
    expect(await sightIdsOf('home')).not.toContain(KIOSK.id);

    expect((await byway('import', 'home', ...home.flags, '--keep-put-sights')).stderr).not.toContain(
      'warning',
    );
    const { pois } = await client.listSights('home');
    expect(pois.slice(0, 2)).toMatchObject([KIOSK, { id: 'park-1', name: 'Renamed' }]);
    expect(pois).toHaveLength(SIGHTS.length + 1);
  });
});

describe('an edit', () => {
  const scoreOf = async (id: string) =>
    (await plan({ ...TRIP, objective: 'fastest' })).sights.find((sight) => sight.id === id)?.score;
  const path = `/v1/regions/home/pois/${encodeURIComponent(KIOSK.id)}`;

  it('counts in the very next route, is listed, and is taken back by the field or whole', async () => {
    const plain = (await scoreOf(KIOSK.id)) ?? NaN;
    const edited = await client.editSight('home', KIOSK.id, { boost: 10, name: 'Café' });
    expect(edited).toMatchObject({ ...KIOSK, name: 'Café', boost: 10, kind: expect.any(String) as string });
    expect(await scoreOf(KIOSK.id)).toBeCloseTo(10 * plain, 1);
    expect((await client.listSights('home', { q: 'CAFE', near: TRIP.origin })).pois).toEqual([edited]);

    await client.editSight('home', KIOSK.id, { boost: null });
    expect(await scoreOf(KIOSK.id)).toBe(plain);
    expect((await client.listEdits('home')).edits).toMatchObject([
      { id: KIOSK.id, name: 'Kiosk', edit: { name: 'Café' } },
    ]);
    await client.deleteEdit('home', KIOSK.id);
    expect(await client.getSight('home', KIOSK.id)).toMatchObject(KIOSK);
  });

  it('hides a sight from routes, the map, lists and searches, and from all but editors', async () => {
    await client.getRegionMap('home');
    await client.editSight('home', KIOSK.id, { hidden: true });
    expect(await scoreOf(KIOSK.id)).toBeUndefined();
    for (const end of ['map', 'pois', 'pois?q=kiosk', 'pois?near=45.016,9.002', 'pois?type=food'])
      expect(JSON.stringify((await api.get(`/v1/regions/home/${end}`)).body)).not.toContain(KIOSK.id);
    await expect(plan({ ...TRIP, stops: [{ sightId: KIOSK.id }] })).rejects.toThrow('no sight');
    expect((await api.withKey('planner').get(path)).status).toBe(404);
    expect((await api.get(path)).body).toMatchObject({ hidden: true });
    await client.editSight('home', KIOSK.id, { hidden: null });
    expect(await scoreOf(KIOSK.id)).toBeGreaterThan(0);
  });

  it.each([
    [{ boost: 101 }, 'boost'],
    [{ hidden: true, closedOn: ['2027-02-30'] }, 'closedOn.0'],
    [{ hidden: true, openingHours: 'when we feel like it' }, 'openingHours'],
    [{ hiden: null }, 'hiden'],
    [{ id: 'other' }, 'id'],
    [{ location: { lat: 9.002, lon: 45.016 } }, 'location'],
    [{}, undefined],
    [[], undefined],
  ])('of %j is refused, and changes nothing', async (patch, field) => {
    const before = await client.listRegions();
    const { status, body } = await api.call('PATCH', path, patch);
    expect([Math.floor(status / 100), body.field]).toEqual([4, field]);
    expect([await client.listRegions(), (await client.listEdits('home')).edits]).toEqual([before, []]);
  });
});

describe('a public key', () => {
  it("plans for no user, and learns nothing of another key's routes", async () => {
    const app = api.withKey('app');
    expect((await app.submit({ ...TRIP, userId: 'pilgrim' })).body).toMatchObject({
      status: 403,
      field: 'userId',
    });
    const keyed = { ...WAIT, 'idempotency-key': 'same' };
    const [own, other] = [(await app.submit(TRIP, keyed)).body, (await api.submit(TRIP, keyed)).body];
    expect(own.id).not.toBe(other.id);
    for (const [method, end] of [
      ...['', '/events', '/gpx', '/geojson'].map((end) => ['GET', end]),
      ['DELETE', ''],
    ]) {
      const statusOf = async (key: string, id: string) =>
        (await api.withKey(key).call(method, `/v1/routes/${id}${end}`)).status;
      expect([
        await statusOf('app', own.id),
        await statusOf('app', other.id),
        await statusOf('other-app', own.id),
      ]).toEqual([200, 404, 404]);
    }
    expect((await app.get('/v1/users/pilgrim/preferences')).status).toBe(403);
  });

  it('plans only its own routes again, and owns the new job', async () => {
    const [app, other] = [api.withKey('app'), api.withKey('other-app')];
    const { id, result } = (await app.submit(TRIP, WAIT)).body;
    const asked = { position: TRIP.origin, at: result?.departAt };
    const again = (by: typeof api) => by.call<{ id: string }>('POST', `/v1/routes/${id}/replan`, asked, WAIT);
    const [own, foreign] = [await again(app), await again(other)];
    const read = await Promise.all([app, other].map((by) => by.get(`/v1/routes/${own.body.id}`)));
    expect([own, foreign, ...read].map(({ status }) => status)).toEqual([200, 404, 200, 404]);
  });
});

describe('a planning key', () => {
  it('plans, follows routes and reads regions', async () => {
    const planner = api.withKey('planner');
    const { id } = (await planner.submit(TRIP, WAIT)).body;
    const paths = ['', '/events', '/gpx', '/geojson'].map((end) => `routes/${id}${end}`);
    for (const path of [...paths, 'regions', 'regions/home/pois', 'regions/home/map'])
      expect([path, (await planner.get(`/v1/${path}`)).status]).toEqual([path, 200]);
    expect((await planner.call('DELETE', `/v1/routes/${id}`)).status).toBe(200);
    expect((await api.withKey('another').call('DELETE', `/v1/routes/${id}`)).status).toBe(403);
  });

  it('makes no other call', async () => {
    const { paths } = (await api.get<{ paths: Record<string, object> }>('/openapi.json')).body;
    const calls = Object.entries(paths)
      .filter(([path]) => path.startsWith('/v1/') && !path.startsWith('/v1/routes'))
      .flatMap(([path, methods]) => Object.keys(methods).map((method) => [method.toUpperCase(), path]));
    const allowed = [];
    for (const [method, path] of calls) {
      const { status } = await api.withKey('planner').call(method, path.replace(/\{\w+\}/g, 'home'));
      if (status !== 403) allowed.push(`${method} ${path}`);
    }
    expect(allowed.sort()).toEqual([
      'GET /v1/regions',
      'GET /v1/regions/{region}/map',
      'GET /v1/regions/{region}/pois',
      'GET /v1/regions/{region}/pois/{id}',
      'GET /v1/regions/{region}/tiles/{z}/{x}/{y}.mvt',
    ]);
  });
});

describe('regions', () => {
  it('get a warning when they overlap another or move, and are listed and deleted by the command line', async () => {
    expect((await byway('import', 'hmoe', ...home.flags)).stderr).toMatch(
      /hmoe overlaps home.*regions delete hmoe/,
    );
    expect((await byway('import', 'hmoe', ...abroad.flags)).stderr).toMatch(
      /now lies around 45.016, 10.016.* 45.016, 9.016/,
    );
    expect((await byway('regions')).stdout).toMatch(
      /^NAME .*\nabroad .*\nhmoe .*\nhome +45.016, 9.016 +7 +car /,
    );
    expect(await byway('regions', 'delete', 'hmoe')).toMatchObject({ code: 0 });
    expect(await byway('regions', 'delete', 'hmoe')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('abroad, home') as string,
    });
  });

  it('keep their check-ins when they are deleted, which count again on their return', async () => {
    await checkIn('abroad', 'loyal', 'park-1', 2);
    await client.deleteRegion('abroad');
    expect((await api.submit(TRIP_ABROAD)).body).toMatchObject({ code: 'outside_region' });

    await until(
      'the tastes to go',
      async () => (await client.getOverallPreferences('loyal')).interests.length === 0,
    );
    expect((await client.listCheckIns('loyal')).checkIns).toHaveLength(2);
    await byway('import', 'abroad', ...abroad.flags);
    await until(
      'the tastes to return',
      async () => (await client.getOverallPreferences('loyal')).interests[0] === 'PARK',
    );
    await until('every message to be handled', async () => (await postgres.count('outbox')) === 0);
  });
});
