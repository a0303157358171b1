import type { RouteRequestInput, RouteResult } from '@byway/contracts';
import { buildRegion, type LocalPlanner, Region } from '@byway/engine';
import { DEMO_TRIP } from '@byway/ingest';
import { drawMap, plan } from '../roads/ascii-map';
import { openDemoTown, problemOf } from './demo';

const MORNING = '2026-05-06T09:00';
const idsOf = ({ stops }: RouteResult) => stops.map(({ sightId }) => sightId);
const secondsOfDay = (time: string) => (Date.parse(`${time.slice(0, 19)}Z`) / 1000) % 86_400;

describe('a wishlist', () => {
  async function town() {
    const { region, places } = await drawMap(
      `
      A---1---B---2---C
      |       |       |
      |       |       4
      |       |       |
      |       |       |
      |       D       |
      |               |
      |               |
      |       3       |
      |               |
      |               |
      |               |
      |               |
      E---5-----------F                         6`,
      { ways: { ABCFEA: '', BD: '' } },
    );
    const hours: Record<string, string> = { 1: '10:00-12:00', 5: '20:00-22:00' };
    const sights = Array.from('123456', (id) => ({
      id,
      name: id,
      types: ['museum'],
      location: places[id],
      openingHours: hours[id],
    }));
    const withMuseums = new Region('map', buildRegion({ networks: [region.network('car')], sights }));
    const visit = (wishlist: object[], rest: Partial<RouteRequestInput> = {}) =>
      plan(withMuseums, {
        origin: places.A,
        budgetMinutes: 120,
        departAt: MORNING,
        visits: { wishlist: wishlist as [] },
        ...rest,
      });
    return { visit, places };
  }
  const wish = (sightId: string, stayMinutes = 20, worth = 1) => ({ sightId, stayMinutes, worth });

  it('waits for a door to open, and says why each other wish is left out', async () => {
    const wishes = [wish('1', 30, 9), wish('2', 100), wish('4'), wish('5'), wish('6'), wish('gone')];
    const result = (await town()).visit(wishes, {
      skipSights: ['4'],
      objective: 'fastest',
      include: ['steps'],
    });
    expect(result.stops).toMatchObject([
      { sightId: '1', chosen: true, open: true, departAt: '2026-05-06T10:30:00+02:00' },
    ]);
    expect(result.stops[0].waitSeconds).toBeGreaterThan(3500);
    expect(result.leftOut?.map(({ sightId, reason }) => `${sightId} ${reason}`)).toEqual([
      '2 no_time',
      '4 skipped',
      '5 closed',
      '6 unreachable',
      'gone unknown',
    ]);
  });

  it('drives up a dead end to the nearest place to stop, and counts the walk from there', async () => {
    const { visit, places } = await town();
    const [stop] = visit([wish('3')]).stops;
    expect(stop).toMatchObject({ location: places.D, walkSeconds: 300 });
    expect(secondsOfDay(stop.departAt) - secondsOfDay(stop.arriveAt)).toBe(20 * 60 + 300);
  });

  it('keeps the given stops in their order, and falls among them', async () => {
    const result = (await town()).visit([wish('4'), wish('2')], {
      stops: [{ sightId: '2' }, { sightId: '5' }],
    });
    expect(result.stops.map(({ sightId, chosen }) => [sightId, chosen])).toEqual([
      ['2', false],
      ['4', true],
      ['5', false],
    ]);
    expect(result.leftOut).toEqual([]);
  });

  it.each([[[wish('castle'), wish('castle')], 'visits.wishlist.1.sightId']])(
    'refuses %j',
    async (wishlist, field) => {
      const demo = await openDemoTown();
      expect(
        problemOf(() => demo.plan({ origin: DEMO_TRIP.origin, budgetMinutes: 60, visits: { wishlist } }))
          ?.field,
      ).toBe(field);
    },
  );
});

describe('a day in the demo town', () => {
  let town: LocalPlanner;
  beforeAll(async () => (town = await openDemoTown()));
  const day = (rest: Partial<RouteRequestInput> = {}, planner = town) =>
    planner.plan({
      origin: DEMO_TRIP.origin,
      profile: 'bike',
      budgetMinutes: 420,
      departAt: MORNING,
      effort: 'quick',
      visits: {},
      ...rest,
    });

  it('has the great sights, and more than one kind', () => {
    const ids = idsOf(day());
    expect(ids).toEqual(expect.arrayContaining(['cathedral', 'castle']));
    const { scenery } = town.region;
    expect(
      new Set(ids.map((id) => scenery.sights[scenery.indexOf(id ?? '') ?? -1].kind)).size,
    ).toBeGreaterThan(3);
  });

  it('is followed by another that repeats none of it', () => {
    const first = idsOf(day()).filter((id) => id !== null);
    const second = idsOf(day({ skipSights: first }));
    expect(second.length).toBeGreaterThan(3);
    expect(second.filter((id) => first.includes(id ?? ''))).toEqual([]);
  });

  it('spends the time that few visits leave on scenic legs, unless the objective is the fastest', () => {
    const [scenic, fastest] = (['scenic', 'fastest'] as const).map((objective) =>
      day({ visits: { max: 2 }, objective }),
    );
    expect(idsOf(scenic)).toHaveLength(2);
    expect(fastest.geometry).toEqual(fastest.fastest.geometry);
    expect(scenic.scenicScore).toBeGreaterThan(1.5 * fastest.scenicScore);
  });

  it("takes a stay from the sight's data", async () => {
    const planner = await openDemoTown((sight) => ({ ...sight, visitMinutes: 33 }));
    const { arriveAt, departAt, waitSeconds, walkSeconds } = day({ visits: { max: 1 } }, planner).stops[0];
    expect(secondsOfDay(departAt) - secondsOfDay(arriveAt) - waitSeconds - walkSeconds).toBe(33 * 60);
  });
});
