import {
  type Problem,
  problemSchema,
  type RegionList,
  regionListSchema,
  routeJobSchema,
  type SightPage,
  type SightReceipt,
} from '@byway/contracts';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { type Answer, type Api, WAIT } from '../support/api';
import { BywayServer } from '../support/byway-process';
import { LocalPostgres } from '../support/local-postgres';
import { SIGHTS, TRIP, TwinTown } from '../support/twin-town';
import { until } from '../support/until';

const postgres = new LocalPostgres();
const town = new TwinTown();
let server: BywayServer;
let api: Api;

beforeAll(async () => {
  await postgres.start();
  const env = { DATABASE_URL: postgres.url, BYWAY_THREADS: '1' };
  server = await BywayServer.launch([...town.flags, '--region', 'town'], { env });
  ({ api } = await server.ready());
});
afterAll(async () => {
  await server.stop('SIGKILL');
  await postgres.remove();
  town.remove();
});

function expectProblem({ status, headers, body }: Answer<unknown>, expected: Partial<Problem>) {
  expect(headers.get('content-type')).toContain('application/problem+json');
  expect(problemSchema.parse(body)).toMatchObject({ status, ...expected });
}

describe('routes', () => {
  it('are accepted at once and can be waited for', async () => {
    const { status, headers, body } = await api.submit(TRIP);
    expect([status, body.status, headers.get('location')]).toEqual([202, 'queued', `/v1/routes/${body.id}`]);
    const job = routeJobSchema.parse(await api.job(body.id, WAIT));
    expect(job).toMatchObject({ status: 'succeeded', request: { ...TRIP, profile: 'car' } });
    expect(job.result?.departAt).toBe('2026-05-06T09:00:00+02:00');
  });

  it('fail with a problem when they cannot be met', async () => {
    const { status, body } = await api.submit({ ...TRIP, budgetMinutes: 1 }, WAIT);
    expect([status, body.status, body.error?.code]).toEqual([200, 'failed', 'budget_too_small']);
    await api.plan({ ...TRIP, budgetMinutes: body.error?.minimumBudgetMinutes });
    expectProblem(await api.get(`/v1/routes/${body.id}/gpx`), { code: 'not_found' });
  });

  it('may be days of visits, which are never urgent', async () => {
    const wishlist = [
      { sightId: 'park-1', worth: 5, stayMinutes: 20 },
      { sightId: 'temple-1', worth: 1, stayMinutes: 20 },
    ];
    const day = { ...TRIP, budgetMinutes: 35, objective: 'fastest', visits: { wishlist } };
    const { id, result } = routeJobSchema.parse((await api.submit(day, WAIT)).body);
    expect(result?.stops).toMatchObject([{ sightId: 'park-1', chosen: true, waitSeconds: 0 }]);
    expect(result?.leftOut).toEqual([{ sightId: 'temple-1', reason: 'no_time' }]);
    expect(await postgres.count('routes WHERE id = $1 AND NOT is_urgent', id)).toBe(1);
  });

  it('are exported as GeoJSON and GPX', async () => {
    const { id } = (await api.submit({ ...TRIP, interests: ['park'] }, WAIT)).body;
    const [geoJson, gpx] = await Promise.all(
      ['geojson', 'gpx'].map((form) => api.get(`/v1/routes/${id}/${form}`)),
    );
    expect(geoJson.body).toMatchObject({ type: 'FeatureCollection' });
    expect(gpx.headers.get('content-type')).toContain('application/gpx+xml');
    expect(gpx.body).toContain('<name>Park 3</name>');
  });

  it('give their outcome to a late subscriber, and keep it when cancelled too late', async () => {
    const { body: job } = await api.submit(TRIP, WAIT);
    expect(await (await api.follow(job.id)).events).toEqual([{ event: 'outcome', data: job }]);
    expect((await api.call('DELETE', `/v1/routes/${job.id}`)).body).toEqual(job);
  });

  it('are made once for one idempotency key, and that key serves no other request', async () => {
    const headers = { 'idempotency-key': 'order 66' };
    const reordered = Object.fromEntries(Object.entries(TRIP).reverse());
    const answers = await Promise.all([TRIP, reordered, TRIP].map((trip) => api.submit(trip, headers)));
    expect(new Set(answers.map(({ status, body }) => `${status} ${body.id}`)).size).toBe(1);
    expectProblem(await api.submit({ ...TRIP, seed: 2 }, headers), {
      status: 422,
      code: 'idempotency_key_reused',
    });
  });

  it.each<[object, Partial<Problem>]>([
    [{ budgetMinuets: 3 }, { code: 'invalid_request', field: 'budgetMinuets' }],
    [{ budgetMinutes: 1441 }, { code: 'invalid_request', field: 'budgetMinutes' }],
    [{ stops: Array(31).fill(TRIP.origin) }, { code: 'invalid_request', field: 'stops' }],
    [{ userId: 'a\0b' }, { code: 'invalid_request', field: 'userId' }],
    [{ interests: ['casino'] }, { code: 'invalid_request', field: 'interests' }],
    [{ region: 'atlantis' }, { code: 'unknown_region' }],
    [{ origin: { lat: 9, lon: 45 } }, { code: 'outside_region' }],
  ])('are refused for a field that will not do (%#)', async (fields, problem) =>
    expectProblem(await api.submit({ ...TRIP, ...fields }), problem),
  );
});

describe('check-ins', () => {
  it('count once, by id or by user, sight and instant', async () => {
    const userId = `o'Hara/"é"?#%`;
    const checkIns = [
      { id: 'first', userId, poiId: 'temple-1' },
      { id: 'first', userId, poiId: 'temple-1' },
      { userId, poiId: 'temple-3', at: '2026-05-06T09:00' },
      { userId, poiId: 'temple-3', at: '2026-05-06T07:00:00Z' },
      { id: 'lost', userId, poiId: 'nowhere' },
    ];
    const rejected = [{ index: 4, reason: 'Unknown sight "nowhere"' }];
    expect(await api.checkIn('town', checkIns)).toMatchObject({
      status: 202,
      body: { accepted: 2, duplicates: 2, rejected },
    });
    expect((await api.checkIn('town', checkIns)).body).toEqual({ accepted: 0, duplicates: 4, rejected });
    await until('interests', async () => (await api.preferences('town', userId)).checkIns === 2);
    expect((await api.plan({ ...TRIP, userId })).interests).toEqual(['temple']);
  });

  it('cause few recomputations in a burst, and the last is not missed', async () => {
    const before = await api.metric('byway_interests_learned_total');

    const startedMs = Date.now();
    for (let i = 0; i < 100; i++)
      await api.checkIn('town', [{ id: `burst-${i}`, userId: 'eager', poiId: 'park-1' }]);
    await until('the last', async () => (await api.preferences('town', 'eager')).checkIns === 100);
    const learned = (await api.metric('byway_interests_learned_total')) - before;
    expect(learned).toBeLessThanOrEqual(1 + Math.ceil((Date.now() - startedMs) / 200));
  });

  it('give an unknown user no interests', async () => {
    expect(await api.preferences('town', 'stranger')).toEqual({ interests: [], weights: {}, checkIns: 0 });
  });

  it.each<[object[], string]>([
    [[{ userId: 'u', poiId: 'park-1' }], 'checkIns.0'],
    [[{ userId: 'u', poiId: 'park-1', at: '0000-01-01T00:00:00Z' }], 'checkIns.0.at'],
    [Array(5001).fill({ id: 'x', userId: 'u', poiId: 'park-1' }), 'checkIns'],
  ])('are refused whole when malformed (%#)', async (checkIns, field) => {
    expectProblem(await api.checkIn('town', checkIns), { code: 'invalid_request', field });
  });
});

describe('regions', () => {
  const putSights = (...pois: object[]) => api.call<SightReceipt>('PUT', '/v1/regions/town/pois', { pois });

  it('are listed, with their sights in pages', async () => {
    const { regions } = regionListSchema.parse((await api.get<RegionList>('/v1/regions')).body);
    expect(regions).toMatchObject([{ name: 'town', timeZone: 'Europe/Rome', types: ['park', 'temple'] }]);

    const first = (await api.get<SightPage>('/v1/regions/town/pois?limit=4')).body;
    const second = (await api.get<SightPage>(`/v1/regions/town/pois?limit=4&after=${first.next ?? ''}`)).body;
    expect([...first.pois, ...second.pois]).toMatchObject(
      SIGHTS.toSorted((a, b) => a.id.localeCompare(b.id)),
    );
    expect(second.next).toBeNull();
  });

  it('take new and changed sights at once, and keep their check-ins', async () => {
    await api.checkIn('town', [{ id: 'kept', userId: 'loyal', poiId: 'park-5' }]);
    const fountain = {
      id: 'fountain',
      name: 'Fountain',
      location: { ...TRIP.origin, lon: 9.002 },
      types: ['water'],
    };
    const garden = { ...SIGHTS.find(({ id }) => id === 'park-5'), types: ['garden'] };
    const receipts = await Promise.all([putSights(fountain), putSights(garden)]);
    expect(receipts.map(({ body }) => body)).toMatchObject([
      { added: 1, updated: 0 },
      { added: 0, updated: 1 },
    ]);

    const { sights } = await api.plan({ ...TRIP, objective: 'fastest', interests: ['water', 'garden'] });
    expect(sights).toMatchObject([{ id: 'fountain', matchesInterests: true }]);
    await until(
      'new interests',
      async () => (await api.preferences('town', 'loyal')).interests.join() === 'garden',
    );
  });

  it('refuse a sight that is given twice, or whose hours cannot be read', async () => {
    expectProblem(await putSights({ ...SIGHTS[0], openingHours: 'most days' }), {
      field: 'pois.0.openingHours',
    });
    expectProblem(await putSights(SIGHTS[0], SIGHTS[0]), { field: 'pois.1.id' });
  });
});

describe('the gateway', () => {
  it.each<[string, Parameters<Api['call']>, number]>([
    ['cut-off JSON', ['POST', '/v1/routes', '{"origin":'], 400],
    ['no body', ['POST', '/v1/routes'], 400],
    ['Latin-1', ['POST', '/v1/routes', Buffer.from('{"userId":"é"}', 'latin1')], 400],
    ['a form', ['POST', '/v1/routes', 'a=1', { 'content-type': 'application/x-www-form-urlencoded' }], 415],
    ['a huge body', ['POST', '/v1/routes', ' '.repeat(2 ** 21 + 1)], 413],
    ['a body that is still on its way', ['POST', '/v1/routes', ' '.repeat(2 ** 25)], 413],
    ['a broken path', ['GET', '/v1/routes/%zz'], 400],
    ['a NUL in a path', ['DELETE', '/v1/users/a%00b'], 400],
    ['an id that is no UUID', ['GET', '/v1/routes/1'], 404],
    ['an unknown id', ['GET', `/v1/routes/${randomUUID()}/events`], 404],
    ['an unknown region', ['GET', '/v1/regions/atlantis/pois'], 404],
    ['an unknown call', ['GET', '/v1/nothing'], 404],
    ['a page of another site', ['GET', '/v1/regions', undefined, { origin: 'https://elsewhere.test' }], 403],
  ])('answers %s with a problem', async (_what, call, status) =>
    expectProblem(await api.call(...call), { status }),
  );

  it.each([
    ['localhost', 200],
    ['[::1]:80', 200],
    ['localhost.elsewhere.test', 403],
  ])('answers Host: %s with %d', async (host, status) => {
    const [response] = (await once(get(`${api.url}/v1/regions`, { headers: { host } }), 'response')) as [
      IncomingMessage,
    ];
    expect(response.resume().statusCode).toBe(status);
  });

  it('answers 503 instead of waiting for a database that hangs', async () => {
    const unlock = await postgres.lock('routes');
    const answer = await api.get(`/v1/routes/${randomUUID()}`).finally(unlock);
    expectProblem(answer, { status: 503, code: 'unavailable' });
    expect(Number(answer.headers.get('retry-after'))).toBeGreaterThan(0);
  });

  it('describes every call, with no reference left dangling', async () => {
    const { body } = await api.get<{ paths: object; components: { schemas: object } }>('/openapi.json');
    expect(Object.keys(body.paths)).toEqual(
      expect.arrayContaining(['/v1/routes/{id}/gpx', '/v1/regions/{region}/pois']),
    );
    const referenced = [...JSON.stringify(body).matchAll(/"\$ref":"#\/components\/schemas\/([^"]+)"/g)];
    expect(Object.keys(body.components.schemas)).toEqual(
      expect.arrayContaining(referenced.map(([, name]) => name)),
    );
    expect(body).toHaveProperty('components.schemas.RouteRequest.required', ['origin']);
    expect((await api.get('/docs')).body).toContain('Byway API');
  });
});
