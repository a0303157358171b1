import type { RegionMap } from '@byway/contracts';
import { DEMO_TRIP } from '@byway/ingest';
import { metersBetween } from '@byway/network';
import { describeWith } from '../support/needs';
import { until } from '../support/until';
import { FROM, TRIP } from './demo-links';
import { PHONE, useSite } from './map-page';

describeWith('chromium', 'the map page, on the demo town', () => {
  const site = useSite();

  it('opens on a finished example, on its own roads, with no outside request', async () => {
    const tab = await site.open();
    const { request, result } = await tab.planned();
    expect(request).toMatchObject(DEMO_TRIP);
    const highlights = result.sights.filter(({ id }) => result.highlights.includes(id));
    expect(await tab.itinerary()).toEqual(highlights.map(({ name }) => name));
    const extraMinutes = Math.round((result.durationSeconds - result.fastest.durationSeconds) / 60);
    const gain = (result.scenicScore / result.fastest.scenicScore).toFixed(1);
    await tab.shows(`${extraMinutes} min more buys ${gain} times the scenery`);
    await tab.shows('A made-up demo town');
    await tab.draws('water', { name: 'The Lazy River' });
    for (const layer of ['road-names', 'area-names', 'chosen', 'fastest', 'arrows', 'passed'])
      await tab.draws(layer);
    expect(await tab.page.locator('#map .pin.large').count()).toBe(highlights.length);
    const small = new Set((await tab.drawn('passed')).map(({ id }) => id));
    expect(small.size).toBe(result.sights.length - highlights.length);
    expect(tab.requestedUrls.filter((url) => !url.startsWith(site.server.api.url))).toEqual([]);

    await tab.page.getByLabel(`${result.sights.length} sights`).check();
    expect(await tab.itinerary()).toEqual(result.sights.map(({ name }) => name));
    await tab.page.getByLabel('Directions').check();
    await tab.shows(result.steps?.[0].instruction ?? 'no steps');
  });

  it('takes a start and a destination from clicks, or makes a loop', async () => {
    const tab = await site.open(TRIP);
    await tab.planned();
    const [start, end] = [
      { lat: 35.9935, lon: 17.988 },
      { lat: 35.9935, lon: 18.012 },
    ];
    await tab.clickAt(start);
    await tab.shows('to set the destination');
    await tab.planned();
    await tab.clickAt(end);
    const { origin, destination } = (await tab.planned()).request;
    expect(metersBetween(origin, start)).toBeLessThan(20);
    expect(metersBetween(destination ?? start, end)).toBeLessThan(20);
    expect(await tab.page.locator('.comparison').count()).toBe(1);

    await tab.page.getByLabel('Loop').check();
    expect((await tab.planned()).request).not.toHaveProperty('destination');
    await tab.shows(/^A loop of \d+ min past \d+ sights/);
    expect(await tab.page.locator('.comparison, .legend .fastest').count()).toBe(0);
    await tab.page.getByLabel('A to B').check();
    expect((await tab.planned()).request.destination).toEqual(destination);
  });

  it('plans a day as a timetable, and goes back to the route with its own budget', async () => {
    const tab = await site.open(`#${FROM}&profile=bike&budget=40`);
    await tab.planned();
    await tab.page.getByLabel('Plan my day').check();
    const { request, result } = await tab.planned();
    expect(request).toMatchObject({ visits: {}, budgetMinutes: 360 });
    expect(request.departAt).toMatch(/T09:00$/);
    await tab.shows(`${result.stops.length} visits in`);
    expect(result.stops.length).toBeGreaterThan(1);
    expect(await tab.itinerary()).toEqual(result.stops.map(({ name }) => name));
    expect(await tab.page.locator('.itinerary li:not(.break) .times time').allTextContents()).toEqual(
      result.stops.flatMap(({ arriveAt, departAt }) =>
        [arriveAt, departAt].map((time) => time.slice(11, 16)),
      ),
    );
    expect(await tab.page.locator('#map .pin.stop').count()).toBe(result.stops.length);

    const [skipped] = result.stops;
    await tab.page.locator('.itinerary .sight').first().click();
    await tab.button('Skip').click();
    expect((await tab.planned()).result.stops.map(({ sightId }) => sightId)).not.toContain(skipped.sightId);

    await tab.page.getByLabel('Scenic route').check();
    const again = (await tab.planned()).request;
    expect([again.visits, again.budgetMinutes]).toEqual([undefined, 40]);
  });

  it("adds a stop or skips a sight from the sight's card, and holds both in its address", async () => {
    const tab = await site.open(`${TRIP}&budget=45&stop=castle@5`);
    const before = (await tab.planned()).result;
    const { body: map } = await site.server.api.get<RegionMap>('/v1/regions/demo/map?roads=false');
    const station = map.sights.find(({ name }) => name === 'Central Station') ?? map.sights[0];
    await tab.clickAt(station.location);
    await tab.button('Add as a stop').click();
    await tab.planned();
    await tab.enter('Minutes at Central Station', '10');
    await tab.planned();
    await tab.button('Visit Central Station earlier').click();
    expect((await tab.planned()).result.stops.map(({ name }) => name)).toEqual(['Central Station', 'Castle']);
    await tab.shows('10 min · architecture');

    await tab.page.locator('.itinerary .sight', { hasText: 'Castle' }).first().click();
    await tab.button('Skip').click();
    const { request, result } = await tab.planned();
    expect(request).toMatchObject({
      stops: [{ sightId: station.id, stayMinutes: 10 }],
      skipSights: ['castle'],
    });
    expect([before, result].map(({ highlights }) => highlights.includes('castle'))).toEqual([true, false]);

    await until('the address', () => tab.page.url().includes('skip=castle'));
    await tab.page.goto('about:blank');
    await tab.page.goBack();
    expect((await tab.planned()).request).toEqual(request);
    await tab.button('Bring back Castle').click();
    expect((await tab.planned()).request.skipSights).toEqual([]);
  });

  it('offers alternatives, and shows the one that is chosen', async () => {
    const tab = await site.open(TRIP);
    await tab.planned();
    await tab.page.getByLabel('Offer alternatives').check();
    const [other] = (await tab.planned()).result.alternatives;
    await tab.draws('alternatives', { index: 1 });
    await tab.page.getByLabel('Alternative 1').check();
    await tab.draws('alternatives', { index: 0 });
    const highlights = other.sights.filter(({ id }) => other.highlights.includes(id));
    expect(await tab.itinerary()).toEqual(highlights.map(({ name }) => name));
  });

  it('still plans in a browser with no WebGL', async () => {
    const tab = await site.open('health/live');
    await tab.page.addInitScript('HTMLCanvasElement.prototype.getContext = () => null');
    await tab.page.goto(site.server.api.url);
    await tab.shows('The map needs WebGL');
    await tab.shows('times the scenery');
  });

  it('shows the urgency and the objective that the planner settles on, as the budget slides', async () => {
    const tab = await site.open(TRIP);
    const { fastestSeconds } = (await tab.planned()).result;
    for (const [objective, urgency] of Object.entries({ fastest: 0.95, balanced: 0.5, scenic: 0.28 })) {
      const minutes = Math.ceil(fastestSeconds / 60 / urgency);
      await tab.page.getByLabel('Time budget').fill(String(minutes - 1));
      const shownAtOnce = await tab.page.textContent('.objectives [aria-current=true]');
      const { result } = await tab.planned();
      expect([shownAtOnce, result.objective]).toEqual([objective, objective]);
      await tab.shows(`Urgency ${result.urgency.toFixed(2)}`);
    }
  });

  it('holds every choice in its address', async () => {
    const tab = await site.open(TRIP);
    await tab.planned();
    await tab.page.getByLabel('Bike').check();
    await tab.page.getByLabel('Departure').fill('2026-05-09T18:30');
    await tab.enter('Traveller', 'ann & bob#1');
    await tab.enter('Destination', 'castle');
    await until(
      'the castle',
      async () => (await tab.page.getByLabel('Destination').inputValue()) === 'Castle',
    );
    await tab.page.getByText('Or choose interests').click();
    await tab.button('art').click();
    await tab.button('food').click();
    await tab.page.getByText('Avoid', { exact: true }).click();
    await tab.button('unpaved').click();
    const { request } = await tab.planned();
    expect(request).toMatchObject({
      profile: 'bike',
      departAt: '2026-05-09T18:30',
      userId: 'ann & bob#1',
      interests: ['art', 'food'],
      avoid: ['unpaved'],
    });

    const hash = await until('the address', () => /#.*avoid=unpaved/.exec(tab.page.url())?.[0]);
    const again = await site.open(hash);
    expect((await again.planned()).request).toEqual(request);
    expect(await again.page.getByLabel('Destination').inputValue()).toBe('Castle');
  });

  it("changes a traveller's interests and next route with a check-in", async () => {
    const tab = await site.open(TRIP);
    const before = (await tab.planned()).result;
    const sight = before.sights.find(({ types }) => !types.includes('historic')) ?? before.sights[0];
    await tab.page.getByLabel(`${before.sights.length} sights`).check();
    await tab.button(`Check in at ${sight.name}`).click();
    await tab.shows(/guest-\w+ now likes/);
    await tab.page.locator('.itinerary .pin.liked').first().waitFor();

    const { result } = await tab.planned();
    expect(result.interests.toSorted()).toEqual(sight.types.toSorted());
    expect(result.scenicScore).toBeGreaterThan(before.scenicScore);
    expect(result.geometry).not.toEqual(before.geometry);
    await tab.shows('1 check-in');
    expect(await tab.page.locator('.weights .liked span:first-child').allTextContents()).toEqual(
      result.interests,
    );
  });

  it('shows progress, and cancels a job that it no longer wants', async () => {
    const tab = await site.open(TRIP);
    await tab.planned();
    await tab.page.route('**/events', () => undefined, { times: 1 });
    const following = tab.page.waitForRequest('**/events');
    await tab.page.getByLabel('Bike').check();
    const jobUrl = (await following).url().replace('/events', '');
    await tab.page.getByRole('progressbar', { name: 'Planning' }).waitFor();

    const cancelling = tab.page.waitForRequest((request) => request.method() === 'DELETE');
    await tab.page.getByLabel('Car', { exact: true }).check();
    expect((await cancelling).url()).toBe(jobUrl);
    await tab.page.getByRole('progressbar').waitFor({ state: 'detached' });
  });

  it('says in plain words what is wrong, and offers a way out', async () => {
    const tab = await site.open(`${TRIP}&budget=2`);
    await tab.shows('Even the fastest route takes longer');
    await tab.page.getByRole('button', { name: /^Allow \d+ min/ }).click();
    await tab.shows('The fastest route');

    await tab.enter('Destination', '18, 36');
    await tab.shows('The destination is off the map. Its latitude and longitude look swapped.');

    await tab.page.context().setOffline(true);
    await tab.enter('Destination', `${DEMO_TRIP.destination.lat}, ${DEMO_TRIP.destination.lon}`);
    await tab.shows('Byway cannot be reached');
    await tab.page.context().setOffline(false);
    await tab.button('Try again').click();
    await tab.shows('Set off');

    await tab.page.goto(`${site.server.api.url}/${TRIP}&stop=atlantis`);
    await tab.shows('A sight that this trip names is not on the map');
    await tab.button('Remove atlantis').click();
    await tab.shows('Set off');

    await tab.page.goto(`${site.server.api.url}/#from=here`);
    await tab.shows('This link is damaged');
    await tab.page.goto(`${site.server.api.url}/#region=atlantis`);
    await tab.shows('This server has no region named "atlantis"');
    await tab.page.getByText('Open the example').click();
    await tab.shows('times the scenery');
  });

  it('works by keyboard alone', async () => {
    const tab = await site.open(`#${FROM}`);
    await tab.planned();
    const { keyboard } = tab.page;

    await tab.tabTo('[name="Kind of trip"]');
    await keyboard.press('ArrowLeft');
    await tab.tabTo('[aria-label=Destination]');
    await tab.tabTo('#budget');
    await keyboard.press('ArrowRight');
    expect((await tab.planned()).request.budgetMinutes).toBe(35);

    await tab.tabTo('#map canvas');
    await tab.shows('Pan with the arrow keys');
    await keyboard.press('Enter');
    expect((await tab.planned()).request).toHaveProperty('destination');

    await tab.tabTo('.itinerary .quiet');
    const [first] = await tab.itinerary();
    await keyboard.press('Enter');
    await tab.shows(`Checked in at ${first}`);
  });

  it('fits a phone, and keeps the map in sight above the itinerary', async () => {
    const tab = await site.open(TRIP, PHONE);
    await tab.planned();
    await tab.shows('Tap');
    expect(await tab.page.evaluate('document.documentElement.scrollWidth')).toBe(PHONE.viewport.width);

    await tab.page.locator('.itinerary .sight').last().tap();
    expect(await tab.page.locator('#map').boundingBox()).toMatchObject({ y: 0, width: PHONE.viewport.width });
    await tab.button('End here').tap();
    expect((await tab.planned()).request.destination).not.toEqual(DEMO_TRIP.destination);

    await tab.page.getByLabel('Plan my day').tap();
    await tab.page.getByRole('list', { name: 'Timetable' }).waitFor();
    expect(await tab.page.evaluate('document.documentElement.scrollWidth')).toBe(PHONE.viewport.width);
  });
});
