import type { RouteResult } from '@byway/contracts';
import { metersBetween } from '@byway/network';
import { describeWith } from '../support/needs';
import { DAY } from './demo-links';
import { DESKTOP, PHONE, useSite } from './map-page';

const clock = (time: string) => time.slice(11, 16);
const namesOf = ({ stops }: RouteResult) => stops.map(({ name }) => name);

describeWith('chromium', 'days on the map page', () => {
  const site = useSite();

  it('reads as a timetable, with lunch, a booking, the distance walked and the reasons', async () => {
    const tab = await site.open(`${DAY}&stop=castle@40&interest=art`);
    await tab.planned();
    await tab.page.getByLabel('Booked time at Castle').fill('15:00');
    const { request, result } = await tab.planned();
    expect(request.stops).toEqual([
      { sightId: 'castle', stayMinutes: 40, earliest: '2026-05-06T15:00', latest: '2026-05-06T15:00' },
    ]);
    const rows = tab.page.getByRole('list', { name: 'Timetable' }).locator('li:not(.leg)');
    const [{ startAt, endAt }] = result.breaks;
    expect(await rows.filter({ hasText: 'Lunch' }).locator('time').allTextContents()).toEqual(
      [startAt, endAt].map(clock),
    );
    const times = await rows.locator('time').allTextContents();
    expect(times).toEqual(times.toSorted());
    expect(await rows.filter({ hasText: 'Castle' }).first().textContent()).toContain('booked for 15:00');
    expect(await rows.filter({ hasText: 'suits your interests' }).count()).toBe(
      result.stops.filter(({ reasons }) => reasons?.includes('interest')).length,
    );
    await tab.shows('suits your interests');
    expect(await tab.page.textContent('.figures div')).toBe(
      `Walked${(result.distanceMeters / 1000).toFixed(1)} km`,
    );
    expect(await tab.page.locator('#map .pin.lunch').count()).toBe(1);

    await tab.page.getByLabel('Booked time at Castle').fill('09:01');
    await tab.shows('The booked times cannot all be kept');
  });

  it('has a tab and a line for each day, and keeps the tab in its address and its GPX', async () => {
    const tab = await site.open(DAY);
    await tab.planned();
    await tab.page.getByLabel('Days', { exact: true }).selectOption('2');
    const { request, result } = await tab.planned();
    expect(request.laterDays).toMatchObject([{ departAt: '2026-05-07T09:00', budgetMinutes: 480 }]);
    const [second] = result.laterDays ?? [];
    expect(await tab.itinerary()).toEqual(namesOf(result));
    await tab.draws('other-days', { dayIndex: 1 });

    await tab.page.getByLabel('Day 2').check();
    await tab.draws('other-days', { dayIndex: 0 });
    expect(await tab.itinerary()).toEqual(namesOf(second));
    expect((await tab.downloadGpx()).match(/<trkpt /g)).toHaveLength(second.geometry.coordinates.length);

    await tab.page.locator('.itinerary .sight').first().click();
    await tab.button('Add as a stop').click();
    const kept = (await tab.planned()).request;
    expect([kept.stops, kept.laterDays?.[0].stops]).toMatchObject([
      [],
      [{ sightId: second.stops[0].sightId }],
    ]);
    await tab.page.reload();
    expect((await tab.planned()).request).toEqual(kept);
    expect(await tab.page.getByLabel('Day 2').isChecked()).toBe(true);
  });

  it('takes a pace, dislikes, a pram and a language', async () => {
    const tab = await site.open(DAY);
    await tab.planned();
    await tab.page.getByLabel('Relaxed').check();
    await tab.page.getByLabel('Pram').check();
    await tab.page.getByText('Dislikes').click();
    await tab.button('religion').click();
    await tab.page.getByText('Language', { exact: true }).click();
    await tab.page.getByLabel('Language').selectOption('fr');
    await tab.page.reload();
    await tab.page.getByLabel('Directions').check();
    const { request, result } = await tab.planned();
    expect(request).toMatchObject({
      visits: { pace: 'relaxed' },
      mobility: 'pram',
      dislikes: ['religion'],
      language: 'fr',
    });
    expect(await tab.page.locator('.directions[lang=fr] li').first().textContent()).toContain(
      result.steps?.[0].instruction,
    );
  });

  it('goes on from where the traveller is, late, and from a link whose job is gone', async () => {
    const tab = await site.open(DAY, { ...DESKTOP, permissions: ['geolocation'] });
    const whole = await tab.planned();
    const [first, , , fourth] = whole.result.stops;
    await tab.page.context().setGeolocation({ latitude: first.location.lat, longitude: first.location.lon });
    await tab.page.getByText('Go on from here').click();
    await tab.page.getByLabel('When').fill('2026-05-06T14:30');
    await tab.button('Locate me').click();
    const { request, result } = await tab.planned();
    expect(request.keepTo?.source).toMatchObject({ routeId: whole.id, at: '2026-05-06T14:30' });
    expect(metersBetween(request.origin, first.location)).toBeLessThan(1);
    await tab.shows(`to go, until ${clock(result.arriveAt)}`);
    await tab.shows('No time is left for');
    expect(await tab.itinerary()).toEqual(namesOf(result));

    await tab.page.goto(tab.page.url().replace(whole.id, crypto.randomUUID()));
    await tab.page.waitForResponse((response) => response.url().endsWith('/replan') && response.ok());
    expect(namesOf((await tab.planned()).result)).toEqual(namesOf(result));

    await tab.button('Whole trip').click();
    expect(namesOf((await tab.planned()).result)).toEqual(namesOf(whole.result));
    await tab.page.locator('.itinerary .sight').nth(2).click();
    await tab.button('I am here').click();
    expect(namesOf((await tab.planned()).result)).toContain(fourth.name);
    await tab.page.locator('.itinerary .sight', { hasText: fourth.name ?? '' }).click();
    await tab.button('Skip').click();
    const rest = await tab.planned();
    expect(rest.request.keepTo?.source?.skip).toEqual([fourth.sightId]);
    expect(namesOf(rest.result)).not.toContain(fourth.name);
  });

  it('works by keyboard alone', async () => {
    const tab = await site.open(DAY);
    await tab.planned();
    const { keyboard } = tab.page;
    await tab.tabTo('[aria-label=Days]');
    await keyboard.press('ArrowDown');
    await tab.planned();
    await tab.tabTo('[aria-label=Start]');
    await keyboard.type('ca');
    const match = tab.page.getByRole('listbox').getByRole('option').nth(1);
    const text = await match.textContent();
    await keyboard.press('ArrowDown');
    await keyboard.press('Enter');
    const { result } = await tab.planned();
    expect(text).toContain(await tab.page.getByLabel('Start').inputValue());

    await tab.tabTo('[name="Day shown"]');
    await keyboard.press('ArrowRight');
    await tab.tabTo('.itinerary .sight');
    await keyboard.press('Enter');
    await tab.shows('Usual stay');
    expect(await tab.page.textContent('.card:focus h2')).toBe(result.laterDays?.[0].stops[0].name);
    await keyboard.press('Escape');
    expect(await tab.page.locator('.card, .itinerary .sight:focus').getAttribute('class')).toBe('sight');

    await tab.tabTo('.go-on summary', 'Shift+Tab');
    await keyboard.press('Enter');
    await tab.tabTo('[aria-label="Where you are"]');
    await keyboard.type('castle');
    await keyboard.press('Enter');
    expect((await tab.planned()).result.departAt).toMatch(/^2026-05-07T09:00/);
  });

  it('fits a week on a phone, and leaves the whole map in view beside a card', async () => {
    const tab = await site.open(
      `${DAY.replace('budget=480', 'budget=120')}&days=7&stop=castle@20@10:00`,
      PHONE,
    );
    await tab.planned();
    await tab.page.getByLabel('Day 2').tap();
    await tab.page.getByText('Go on from here').tap();
    await tab.page.locator('.itinerary .sight').last().tap();
    await tab.shows('Usual stay');
    const [map, card] = await Promise.all(
      ['#map', '.card'].map((part) => tab.page.locator(part).boundingBox()),
    );
    expect(map).toMatchObject({ y: 0, width: PHONE.viewport.width });
    expect(map?.height).toBeGreaterThan(PHONE.viewport.height / 2);
    expect(card?.y).toBeGreaterThanOrEqual(Math.floor(map?.height ?? NaN));
    await tab.button('I am here').tap();
    expect((await tab.planned()).request).toHaveProperty('keepTo');
    expect(await tab.page.evaluate('document.documentElement.scrollWidth')).toBe(PHONE.viewport.width);
  });
});
