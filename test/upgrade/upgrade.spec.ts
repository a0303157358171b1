import {
  type RegionList,
  type RegionMap,
  type RouteJob,
  routeJobSchema,
  type SightPage,
} from '@byway/contracts';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { type Api, WAIT } from '../support/api';
import { BywayServer, runByway } from '../support/byway-process';
import { LocalPostgres } from '../support/local-postgres';
import { until } from '../support/until';

/** What write-fixture.mjs kept of a release: its database, and what it was sent and answered. */
interface Fixture {
  sql: string;
  checkIns: object[];
  jobs: { request: object; job: RouteJob }[];
  regions: RegionList;
  sights: SightPage;
}

const FIXTURES = readdirSync(__dirname).filter((name) => name.endsWith('.json.gz'));

describe.each(FIXTURES)('the database in %s', (file) => {
  const old = JSON.parse(gunzipSync(readFileSync(join(__dirname, file))).toString()) as Fixture;
  const succeeded = old.jobs.filter(({ job }) => job.result);
  const postgres = new LocalPostgres();
  let unfinished: { id: string }[];
  let server: BywayServer;
  let api: Api;

  beforeAll(async () => {
    await postgres.start();
    await postgres.query(old.sql);
    // As if the release had stopped a moment ago, so that no job has expired.
    await postgres.query('UPDATE routes SET finished_at = now() WHERE finished_at IS NOT NULL');
    await postgres.query('UPDATE outbox SET created_at = now(), due_at = now()');
    unfinished = await postgres.query('SELECT id FROM routes WHERE finished_at IS NULL');
    const settings = { BYWAY_API_KEYS: 'old-key', BYWAY_THREADS: '1', BYWAY_LEASE_SECONDS: '2' };
    server = await BywayServer.launch([], { env: { DATABASE_URL: postgres.url, ...settings } });
    api = (await server.ready()).api.withKey('old-key');
  }, 120_000);
  afterAll(async () => {
    await server.stop('SIGKILL');
    await postgres.remove();
  });

  it('serves its regions, sights and map', async () => {
    expect((await api.get('/v1/regions')).body).toMatchObject(old.regions);
    expect((await api.get('/v1/regions/town/pois')).body).toMatchObject(old.sights);
    expect((await api.get<RegionMap>('/v1/regions/town/map')).body.roads).not.toEqual([]);
  });

  it('finds its sights by name, each with a kind', async () => {
    expect((await api.get('/v1/regions/town/pois?q=wayside%20chap')).body).toMatchObject({
      pois: [{ id: 'chapel', kind: 'worship' }],
    });
  });

  it('serves and exports its jobs', async () => {
    for (const { job } of old.jobs) expect(routeJobSchema.parse(await api.job(job.id))).toMatchObject(job);
    for (const { job } of succeeded) {
      expect((await api.get(`/v1/routes/${job.id}/gpx`)).body).toContain('<trkpt');
      expect((await api.get(`/v1/routes/${job.id}/geojson`)).body).toHaveProperty(
        'features.0.geometry',
        job.result?.geometry,
      );
    }
  });

  it('plans its jobs again', async () => {
    for (const { job } of succeeded) {
      const asked = { position: job.request.origin, at: job.result?.departAt };
      const { body } = await api.call<RouteJob>('POST', `/v1/routes/${job.id}/replan`, asked, WAIT);
      expect((body.result?.distanceMeters ?? 0) / (job.result?.distanceMeters ?? 0)).toBeCloseTo(1, 1);
    }
  });

  it('plans the routes that were waiting', async () => {
    expect(unfinished).not.toEqual([]);
    for (const { id } of unfinished) expect(await api.job(id, WAIT)).toMatchObject({ status: 'succeeded' });
  });

  it('knows its idempotency keys and check-ins', async () => {
    for (const [i, { request, job }] of old.jobs.entries())
      expect((await api.submit(request, { 'idempotency-key': `key-${i}` })).body.id).toBe(job.id);
    expect((await api.checkIn('town', old.checkIns)).body).toEqual({
      accepted: 0,
      duplicates: old.checkIns.length,
      rejected: [],
    });
    const { interests, checkIns } = await api.preferences('town', 'ann');
    expect([interests[0], checkIns]).toEqual(['religion', 3]);
  });

  it('plans on its roads with every profile', async () => {
    for (const { request, job } of succeeded) {
      const result = await api.plan(request);
      expect(result.fastest.distanceMeters).toBeCloseTo(job.result?.fastest.distanceMeters ?? NaN, 0);
      expect(result.interests[0]).toBe('religion');
      expect(result.sights).not.toEqual([]);
    }
  });

  it('takes a new sight, and passes it', async () => {
    const pump = { id: 'pump', name: 'Pump', location: { lat: 45.0041, lon: 9.006 }, types: ['water'] };
    expect((await api.call('PUT', '/v1/regions/town/pois', { pois: [pump] })).body).toMatchObject({
      added: 1,
    });
    for (const profile of ['car', 'bike', 'foot']) {
      const { sights } = await api.plan({ ...old.jobs[0].request, profile, interests: ['water'] });
      expect(sights.map(({ id }) => id)).toContain('pump');
    }
    await until('every message to be handled', async () => (await postgres.count('outbox')) === 0);
  });

  it('has its users learned again, and loses no sight that was put to an import', async () => {
    await until(
      'the learning',
      async () => (await postgres.count('preferences WHERE learned_at IS NULL')) === 0,
    );
    const importTown = (...flags: string[]) =>
      runByway(['import', 'town', '--roads', join(__dirname, 'town.osm'), ...flags], {
        env: { DATABASE_URL: postgres.url },
      });
    const came = old.sql.includes('put_sights') ? 'that came' : 'may have come';
    expect((await importTown()).stderr).toContain(`${came} through the API: "chapel"`);
    await importTown('--keep-put-sights');
    const { pois } = (await api.get<SightPage>('/v1/regions/town/pois')).body;
    expect(pois.map(({ id }) => id)).toEqual(expect.arrayContaining(['chapel', 'pump']));
  });
});
