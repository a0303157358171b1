import { ApiError, BywayClient } from '@byway/client';
import { join } from 'node:path';
import { BywayServer } from '../support/byway-process';
import { SIGHTS, TRIP, TwinTown } from '../support/twin-town';
import { until } from '../support/until';

const apiKey = 'a-key-for-tests';

describe('BywayClient', () => {
  const town = new TwinTown();
  let server: BywayServer;
  let client: BywayClient;
  const clientWith = (fetch: typeof globalThis.fetch) =>
    new BywayClient({ baseUrl: server.api.url, apiKey, fetch });

  beforeAll(async () => {
    const flags = [...town.flags, '--region', 'town', '--data-dir', join(town.folder, 'data')];
    server = await BywayServer.launch(flags, { env: { BYWAY_API_KEYS: apiKey } });
    await server.ready();
    client = new BywayClient({ baseUrl: `${server.api.url}/`, apiKey });
  });
  afterAll(async () => {
    await server.stop();
    town.remove();
  });

  it('plans a route once for a key, reads it back and exports it', async () => {
    const route = await client.planRoute(TRIP, { idempotencyKey: 'once' });
    expect(route.result.sights.length).toBeGreaterThan(0);
    expect((await client.submitRoute(TRIP, { idempotencyKey: 'once' })).id).toBe(route.id);
    expect(await client.getRoute(route.id)).toEqual(route);
    expect(await client.exportRoute(route.id, 'gpx')).toContain('<gpx');
    expect(await client.exportRoute(route.id, 'geojson', { day: 1 })).toContain('LineString');
    for (const query of [{ day: 2 }, { alternative: 1 }]) {
      await expect(client.exportRoute(route.id, 'gpx', query)).rejects.toMatchObject({
        problem: { code: 'not_found', field: Object.keys(query)[0] },
      });
    }
  });

  it('plans the rest of a trip once for a key, though time goes on', async () => {
    const { id, result } = await client.planRoute({ ...TRIP, departAt: undefined });
    const asked = { position: TRIP.origin };
    const rest = await client.replanRoute(id, asked, { idempotencyKey: 'again' });
    expect(Date.parse(rest.result.arriveAt)).toBeLessThanOrEqual(
      Date.parse(result.departAt) + 1000 * result.budgetSeconds,
    );
    await until('the next second', () => Date.now() > Date.parse(rest.result.departAt) + 1000);
    expect((await client.replanRoute(id, asked, { idempotencyKey: 'again' })).id).toBe(rest.id);
    await expect(
      client.replanRoute(id, { ...asked, heading: 0 }, { idempotencyKey: 'again' }),
    ).rejects.toMatchObject({
      problem: { code: 'idempotency_key_reused' },
    });
  });

  it('says why a trip cannot be planned again', async () => {
    const [good, failed] = await Promise.all(
      [TRIP, { ...TRIP, budgetMinutes: 1 }].map(
        async (trip) => (await client.followRoute((await client.submitRoute(trip)).id)).id,
      ),
    );
    const codeOf = (id: string, position = TRIP.origin) =>
      client.replanRoute(id, { position }).catch((error: unknown) => (error as ApiError).problem.code);
    expect([
      await codeOf(crypto.randomUUID()),
      await codeOf(failed),
      await codeOf(good, { lat: 0, lon: 0 }),
    ]).toEqual(['not_found', 'no_result', 'outside_region']);
  });

  it('throws a refusal and a failed job alike, with the problem', async () => {
    await expect(client.planRoute({ ...TRIP, seed: 0.5 })).rejects.toMatchObject({
      problem: { field: 'seed' },
    });
    const failure = client.planRoute({ ...TRIP, budgetMinutes: 1 });
    await expect(failure).rejects.toBeInstanceOf(ApiError);
    await expect(failure).rejects.toMatchObject({ problem: { code: 'budget_too_small' } });
  });

  it('records, reads and erases a user whose id would break a path', async () => {
    const userId = '../安 n?#%';
    await client.recordCheckIns('town', [{ id: 'first', userId, poiId: 'park-1' }]);
    await until('interests', async () =>
      (await client.getPreferences('town', userId)).interests.includes('park'),
    );
    await client.eraseUser(userId);
    expect((await client.getPreferences('town', userId)).checkIns).toBe(0);
    await expect(client.eraseUser('..')).rejects.toThrow('cannot stand in a URL');
  });

  it('lists regions, and puts and pages sights', async () => {
    expect(await client.listRegions()).toMatchObject([{ name: 'town' }]);
    expect(await client.putSights('town', { pois: [SIGHTS[0]] })).toMatchObject({ added: 0, updated: 1 });
    const first = await client.listSights('town', { limit: 4, after: undefined });
    const second = await client.listSights('town', { after: first.next ?? '' });
    expect([...first.pois, ...second.pois].map(({ id }) => id)).toEqual(SIGHTS.map(({ id }) => id).sort());
  });

  it("reports progress, and follows a job past a stream that ends early and a proxy's error", async () => {
    const { id } = await client.submitRoute(TRIP);
    const event = { id, status: 'running', progress: 0.5 };
    const mishaps = [
      new Response(`event: progress\ndata: ${JSON.stringify(event)}\n\n`),
      new Response('<h1>Bad Gateway</h1>', { status: 502 }),
    ];
    const onProgress = jest.fn();
    const flaky = clientWith(async (...call) => mishaps.shift() ?? fetch(...call));
    expect(await flaky.followRoute(id, { onProgress })).toMatchObject({ id, status: 'succeeded' });
    expect(onProgress).toHaveBeenNthCalledWith(1, event);
  });

  it('cancels the job when it is aborted, even in mid-submission', async () => {
    const controller = new AbortController();
    const methods: unknown[] = [];
    const impatient = clientWith((url, init) => {
      methods.push(init?.method);
      controller.abort();
      return fetch(url, init);
    });
    await expect(impatient.planRoute(TRIP, controller)).rejects.toMatchObject({ name: 'AbortError' });
    expect(methods).toEqual(['POST', 'GET', 'DELETE']);
  });
});
