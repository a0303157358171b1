import type { CheckInPage, RouteResult } from '@byway/contracts';
import { DEMO_TRIP } from '@byway/ingest';
import { BywayClient } from '@byway/client';
import { describeWith } from '../support/needs';
import { TwinTown } from '../support/twin-town';
import { until } from '../support/until';
import { ENDS, TRIP } from './demo-links';
import { type MapPage, useSite } from './map-page';

const CHAPEL = {
  id: 'chapel',
  name: 'Chapelle Sainte-Dévote',
  names: { de: 'Devota-Kapelle' },
  location: { lat: 36.0015, lon: 17.9812 },
  types: ['religion'],
  kind: 'worship' as const,
  level: 5,
  openingHours: 'Mo-Fr 09:00-17:00; Sa 10:00-12:00',
  visitMinutes: 25,
  closedOn: ['2020-01-01', '2026-12-25'],
  links: {
    website: 'javascript:alert(1)',
    wikipedia: 'fr:Église "Sainte" Dévote',
    wikidata: 'Q42',
    image: 'https://example.org/chapel.jpg',
  },
};

const trackOf = (gpx: string) =>
  [...gpx.matchAll(/<trkpt lat="(.+?)" lon="(.+?)"/g)].map(([, lat, lon]) => [lon, lat]);
const lineOf = ({ geometry }: RouteResult) =>
  geometry.coordinates.map((point) => point.map((it) => it.toFixed(7)));

describeWith('chromium', 'the map page, as something to rely on', () => {
  const site = useSite();
  const client = () => new BywayClient({ baseUrl: site.server.api.url });
  beforeAll(() => client().putSights('demo', { pois: [CHAPEL] }));

  it('holds the chosen alternative in its address and its GPX', async () => {
    const tab = await site.open(`${TRIP}&alternatives=2`);
    const { result } = await tab.planned();
    expect(trackOf(await tab.downloadGpx())).toEqual(lineOf(result));
    await tab.page.getByLabel('Alternative 1').check();
    await tab.page.reload();
    await tab.planned();
    expect(await tab.page.getByLabel('Alternative 1').isChecked()).toBe(true);
    expect(trackOf(await tab.downloadGpx())).toEqual(lineOf(result.alternatives[0]));

    await tab.page.getByLabel('Bike').check();
    await tab.planned();
    expect(await tab.page.getByLabel('Best').isChecked()).toBe(true);
  });

  it('gives the same trip later from the address of one with no time set', async () => {
    const tab = await site.open();
    const { request, result } = await tab.planned();
    expect(await tab.hash).toContain(`depart=${result.departAt.slice(0, 16)}`);
    await tab.page.clock.setFixedTime(Date.now() + 30 * 3_600_000);
    await tab.page.reload();
    const later = await tab.planned();
    expect([later.request, later.result.geometry]).toEqual([request, result.geometry]);
  });

  it('goes back and forward through its changes, with one step for a drag', async () => {
    const tab = await site.open('health/live');
    await tab.page.goto(site.server.api.url);
    const first = (await tab.planned()).request;
    await tab.page.getByLabel('Bike').check();
    const second = (await tab.planned()).request;
    const { x, y, width } = (await tab.page.locator('#budget').boundingBox()) ?? { x: 0, y: 0, width: 0 };
    await tab.page.mouse.move(x + 0.5 * width, y + 12);
    await tab.page.mouse.down();
    await tab.page.mouse.move(x + 0.6 * width, y + 12, { steps: 6 });
    await tab.page.mouse.up();
    await until('the last budget', async () => {
      const { budgetMinutes = 0 } = (await tab.planned()).request;
      return (await tab.hash).includes(`budget=${budgetMinutes}&`);
    });

    for (const [move, request] of [
      ['goBack', second],
      ['goBack', first],
      ['goForward', second],
    ] as const) {
      await tab.page[move]();
      expect((await tab.planned()).request).toEqual(request);
    }
    await tab.page.goBack();
    await tab.page.goBack();
    await tab.page.waitForURL('**/health/live');
  });

  it("offers matches for part of a name, with no accents, and opens a sight's card", async () => {
    const tab = await site.open(TRIP);
    await tab.planned();
    const field = tab.page.getByLabel('Destination');
    await field.fill('zzzz');
    await tab.shows('No sight has such a name');
    await field.fill('sainte devo');
    await tab.page.getByRole('option', { name: CHAPEL.name }).click();
    expect((await tab.planned()).request.destination).toEqual(CHAPEL.location);
    expect(await field.inputValue()).toBe(CHAPEL.name);

    await tab.page.goto(`${site.server.api.url}/${TRIP}&stop=chapel@5&language=de`);
    await tab.page.locator('.itinerary .sight', { hasText: CHAPEL.names.de }).click();
    const card = tab.page.getByRole('article');
    await tab.shows('Usual stay');
    expect(await card.locator('h2, .kind, dd').allTextContents()).toEqual([
      CHAPEL.names.de,
      'place of worship',
      'Mo-Fr 09:00-17:00\nSa 10:00-12:00',
      '2026-12-25',
      '25 min',
      'javascript:alert(1)',
    ]);
    const links = await card.getByRole('link').all();
    expect(await Promise.all(links.map((link) => link.getAttribute('href')))).toEqual([
      'https://fr.wikipedia.org/wiki/%C3%89glise_%22Sainte%22_D%C3%A9vote',
      'https://www.wikidata.org/wiki/Q42',
      CHAPEL.links.image,
    ]);
    expect(tab.requestedUrls.filter((url) => !url.startsWith(site.server.api.url))).toEqual([]);
  });

  it('makes one check-in of two presses, and of a retry whose first answer was lost', async () => {
    const tab = await site.open(TRIP);
    await tab.planned();
    const [first] = await tab.itinerary();
    await tab.button(`Check in at ${first}`).dblclick();
    await tab.shows(/guest-\w+ now likes/);
    await tab.planned();

    await tab.page.route(
      '**/check-ins',
      async (route) => {
        await route.fetch();
        await route.abort();
      },
      { times: 1 },
    );
    await tab.page.getByLabel(/^\d+ sights/).check();
    const second = (await tab.itinerary()).find((name) => name !== first);
    await tab.button(`Check in at ${second}`).click();
    await tab.shows('The check-in failed');
    await tab.button('Try again').click();
    await tab.shows(`Checked in at ${second}.`);
    const userId = await tab.page.getByLabel('Traveller', { exact: true }).inputValue();
    expect(
      (await site.server.api.get<CheckInPage>(`/v1/users/${userId}/check-ins`)).body.checkIns,
    ).toHaveLength(2);
  });

  describe('with a server that takes a call and never answers', () => {
    const press = (name: string) => (tab: MapPage) => tab.button(name).click();
    const reload = (tab: MapPage) => tab.page.reload();
    const CALLS: [call: string, url: RegExp, ask: (tab: MapPage) => Promise<unknown>][] = [
      ['its settings', /page\/settings/, reload],
      ["the region's map", /demo\/map/, reload],
      ['a tile', /\.mvt$/, reload],
      ['a route', /v1\/routes$/, (tab) => tab.page.getByLabel('Bike').check()],
      ["a route's events", /events$/, (tab) => tab.page.getByLabel('Car', { exact: true }).check()],
      ['a search', /pois\?q=/, (tab) => tab.page.getByLabel('Destination').fill('cast')],
      ['a sight', /pois\/\w/, (tab) => tab.page.locator('.itinerary .sight').first().click()],
      ['interests', /preferences$/, (tab) => tab.enter('Traveller', 'foodie')],
      ['a file', /gpx/, press('Download GPX')],
      ['a check-in', /check-ins$/, press('Check in')],
    ];

    it('says so for every call, and gets the answer on a second try', async () => {
      const tab = await site.open('health/live');
      await tab.page.clock.install();
      await tab.page.goto(`${site.server.api.url}/${TRIP}`);
      for (const [call, url, ask] of CALLS) {
        await tab.page.locator('main[aria-busy=false]').waitFor();
        let isHeld = false;
        await tab.page.route(url, () => void (isHeld = true));
        await ask(tab);
        await until(`a call for ${call}`, () => isHeld);
        // Time must not run out for the calls that do get through.
        if (call === 'a tile' || call === 'interests') await tab.planned();
        if (call === 'a tile') await tab.lands();
        if (ask !== reload) await tab.rests();
        await tab.page.clock.fastForward(21_000);
        await tab.shows('Byway did not answer in time');
        await tab.page.unroute(url);
        const answer = tab.page.waitForResponse(url);
        await tab.button('Try again').click();
        expect([call, (await answer).ok()]).toEqual([call, true]);
        await tab.page.getByRole('alert').waitFor({ state: 'detached' });
      }
    }, 180_000);

    it('says so when the job stays in its queue', async () => {
      const tab = await site.open('health/live');
      await tab.page.clock.install();
      let streams = 0;
      let stuckUrl: string | undefined;
      await tab.page.route('**/events', (route) => {
        stuckUrl ??= route.request().url();
        if (route.request().url() !== stuckUrl) return route.continue();
        streams++;
        return route.fulfill({ contentType: 'text/event-stream', body: ':\n\n' });
      });
      await tab.page.goto(`${site.server.api.url}/${TRIP}`);
      await until('the overdue job', async () => {
        const seen = streams;
        await until('another heartbeat', () => streams > seen);
        await tab.page.clock.fastForward(8000);
        return tab.page.getByText('far longer than it should').isVisible();
      });
      await tab.button('Try again').first().click();
      await tab.shows('times the scenery');
    });
  });

  it.each([
    [
      'first',
      `#region=demo&${ENDS}&budget=50&profile=bike&depart=2026-05-06T10:00:00%2B01:00&user=a+b&interest=art`,
      {
        ...DEMO_TRIP,
        budgetMinutes: 50,
        profile: 'bike',
        departAt: '2026-05-06T10:00:00+01:00',
        userId: 'a b',
        interests: ['art'],
      },
    ],
    [
      'second',
      `#region=demo&${ENDS}&budget=200&profile=bike&plan=day&alternatives=1&avoid=steps&stop=castle@20&stop=chapel&skip=cathedral`,
      {
        visits: {},
        alternatives: 1,
        avoid: ['steps'],
        stops: [
          { sightId: 'castle', stayMinutes: 20 },
          { sightId: 'chapel', stayMinutes: 0 },
        ],
        skipSights: ['cathedral'],
      },
    ],
  ])('opens a link of the %s release', async (_, link, request) => {
    const tab = await site.open(link);
    expect((await tab.planned()).request).toMatchObject(request);
    expect(await tab.page.getByLabel('Departure').inputValue()).toMatch(/^\d{4}-.*T\d\d:\d\d$/);
  });

  // Last, since a second region becomes the one that the page opens on.
  it('takes the traveller and their tastes to another region', async () => {
    const town = new TwinTown();
    expect(await site.importRegion('town', town.flags)).toMatchObject({ code: 0 });
    town.remove();
    await until('the region', async () => (await client().listRegions()).length === 2);
    const tastes = { userId: 'nature-lover', dislikes: ['religion'], language: 'de' };
    const tab = await site.open(`${TRIP}&region=demo&user=nature-lover&dislike=religion&language=de`);
    await tab.planned();
    await tab.page.getByLabel('Region').selectOption('town');
    const { request, result } = await tab.planned();
    expect(request).toMatchObject({ region: 'town', ...tastes });
    expect(result.interests).toContain('park');

    await tab.page.getByText('Or choose interests').click();
    await tab.button('temple').click();
    await tab.button('park').click();
    await tab.page.getByLabel('Region').selectOption('demo');
    await tab.shows('Chosen instead: park');
    await tab.shows('times the scenery');
  });
});
