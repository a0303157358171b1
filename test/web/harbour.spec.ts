import type { RegionMap } from '@byway/contracts';
import { describeWith } from '../support/needs';
import { at, Harbour } from './harbour';
import { useSite } from './map-page';
import { featuresAt, tilePathOf } from './vector-tile';

const OWNER_KEY = 'a-key-for-tests';
const KEY = 'a-key-for-planning';
const PUBLIC_KEY = 'a-key-for-anyone';
const WALK = `#region=harbour&from=${at(0, 0).lat},${at(0, 0).lon}&to=${at(10, 0).lat},${at(10, 0).lon}&profile=foot`;

describeWith('chromium', 'a town by the sea, with a planning key', () => {
  const harbour = new Harbour();
  const site = useSite(() => ({
    flags: harbour.flags,
    env: { BYWAY_API_KEYS: OWNER_KEY, BYWAY_PLANNING_KEYS: KEY, BYWAY_PUBLIC_KEYS: PUBLIC_KEY },
  }));
  afterAll(() => harbour.remove());
  const api = () => site.server.api.withKey(KEY);
  const open = async (hash: string) => {
    const tab = await site.open(hash);
    await tab.enter('API key', KEY);
    return tab;
  };
  const landscapeAt = async (x: number, y: number) =>
    (await featuresAt(api(), 'harbour', at(x, y), KEY)).landscape.map(({ type }) => type);

  it('has tiles with the sea beyond a coast that the file cuts off, and its park and wood', async () => {
    expect(await landscapeAt(5, -1)).toEqual(['sea']);
    expect(await landscapeAt(5, -12)).toEqual(['sea']);
    expect(await landscapeAt(5, 0.2)).toEqual([]);
    expect(await landscapeAt(5, 1)).toEqual(['park']);
    expect(await landscapeAt(5, 4)).toEqual(['wood']);
    const { roads } = await featuresAt(api(), 'harbour', at(1, 0), KEY);
    expect(roads).toContainEqual({ class: 'residential', name: 'Sea Parade' });
  });

  it('sends a tile once, and refuses one that cannot exist', async () => {
    const path = tilePathOf('harbour', at(1, 0));
    const { headers } = await api().get(path);
    expect(headers.get('content-type')).toBe('application/vnd.mapbox-vector-tile');
    expect((await api().get(path, { 'if-none-match': headers.get('etag') ?? '' })).status).toBe(304);
    expect(await api().get('/v1/regions/harbour/tiles/14/0/0.mvt')).toMatchObject({ status: 200, body: '' });

    const refusals = {
      'harbour/tiles/15/0/0': 'z: Tiles end at zoom 14',
      'harbour/tiles/2/4/0': 'x and y must be less than 2 to the power of z',
      'harbour/tiles/2/0/-1': 'y: Expected a whole number',
      'harbour/tiles/2/1e0/1': 'x: Expected a whole number',
      'atlantis/tiles/0/0/0': 'There is no region named "atlantis"',
    };
    for (const [address, detail] of Object.entries(refusals)) {
      expect((await api().get(`/v1/regions/${address}.mvt`)).body.detail).toContain(detail);
    }
  });

  it('gives its map with roads, unless asked not to', async () => {
    const whole = (await api().get<RegionMap>('/v1/regions/harbour/map')).body;
    expect(whole.roads.map(({ roadClass }) => roadClass)).toEqual(['residential', 'steps']);
    const { body } = await api().get('/v1/regions/harbour/map?roads=false');
    expect(body).toEqual({ ...whole, roads: [] });
  });

  it('keeps its landscape when a sight is put', async () => {
    const pois = [{ id: 'anchor', name: 'Anchor', location: at(5, 2), types: ['art'] }];
    expect(
      (await site.server.api.withKey(OWNER_KEY).call('PUT', '/v1/regions/harbour/pois', { pois })).status,
    ).toBe(200);
    expect(await landscapeAt(5, -1)).toEqual(['sea']);
  });

  it("shows the sea, a Chinese street's name, and the route's stretches, heights and warnings", async () => {
    const tab = await open(`${WALK}&budget=17`);
    const { result } = await tab.planned(api());
    await tab.draws('water', { type: 'sea' });
    await tab.draws('parks', { name: 'Anchor Green' });
    await tab.draws('street-names', { name: '后街' });
    await tab.draws('stretches');
    await tab.shows('By the sea');

    await tab.shows(`↑ ${Math.round(result.ascentMeters ?? NaN)} m`);
    await tab.page.getByRole('img', { name: 'Heights along the route' }).hover();
    await tab.shows(/^(4[5-9]|5[0-5]) m high after 390 m/);
    expect(await tab.page.locator('#map .spot').count()).toBe(1);

    expect(result.warnings.map(({ code }) => code)).toEqual(['ford']);
    await tab.button(result.warnings[0].detail).click();
    expect(await tab.page.textContent('#map .maplibregl-popup')).toBe(result.warnings[0].detail);
    expect(await tab.page.locator('#map .pin.warning').count()).toBe(1);
  });

  it('says what its key cannot do, offers none of that, and takes another key', async () => {
    const tab = await open(`${WALK}&budget=25&user=ann`);
    expect((await tab.planned(api())).request.userId).toBe('ann');
    await tab.shows('This key cannot check in, or show what a traveller likes.');
    expect(await tab.page.getByRole('button', { name: /Check in/ }).count()).toBe(0);
    expect(tab.requestedUrls.join()).not.toContain('preferences');

    await tab.button('Change key').click();
    await tab.enter('API key', PUBLIC_KEY);
    expect((await tab.planned(api())).request).not.toHaveProperty('userId');
    await tab.shows('This key cannot check in, or plan for a named traveller.');

    await tab.button('Change key').click();
    await tab.enter('API key', OWNER_KEY);
    expect((await tab.planned(api())).request.userId).toBe('ann');
    await tab.shows('Check in at a sight');
    expect(await tab.page.getByText('This key cannot').count()).toBe(0);
  });

  it('plans for a wheelchair, and forgets it on a bike', async () => {
    // The only level street runs north.
    const [from, to] = [at(2, 0), at(2, 2)].map(({ lat, lon }) => `${lat},${lon}`);
    const tab = await open(`#from=${from}&to=${to}&profile=foot&budget=10`);
    await tab.planned(api());
    await tab.page.getByLabel('Wheelchair').check();
    expect((await tab.planned(api())).request.mobility).toBe('wheelchair');
    await tab.page.getByLabel('Bike').check();
    expect((await tab.planned(api())).request).not.toHaveProperty('mobility');
  });

  it('goes round what it is to avoid', async () => {
    const tab = await open(`${WALK}&budget=25`);
    await tab.planned(api());
    await tab.page.getByText('Avoid', { exact: true }).click();
    await tab.button('steps').click();
    const { request, result } = await tab.planned(api());
    expect(request.avoid).toEqual(['steps']);
    expect(result.steps?.map(({ name }) => name)).toContain('后街');
    await tab.shows('Avoiding steps');
  });
});
