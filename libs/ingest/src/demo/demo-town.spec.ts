import { LocalPlanner, Region } from '@byway/engine';
import { type Point, PROFILE_NAMES, RoadFlag } from '@byway/network';
import { DEMO_TRIP, importDemoTown } from './demo-town';
import { PARKS, toPoint } from './terrain';

describe('the demo town', () => {
  let town: Awaited<ReturnType<typeof importDemoTown>>;
  let planner: LocalPlanner;

  beforeAll(async () => {
    town = await importDemoTown();
    planner = new LocalPlanner(new Region('demo', town.data));
    for await (const batch of town.checkIns()) planner.addCheckIns(batch);
  });

  it('imports cleanly, and says that it is made up', () => {
    expect(
      town.report.files.flatMap(({ skips, notes, warnings }) => [...skips, ...notes, ...warnings]),
    ).toEqual([]);
    expect(town.data.attribution).toContain('made-up');
  });

  it('has bridges and one-way streets', () => {
    const car = planner.region.network('car');
    const roads = [...Array(car.roadCount).keys()];
    const bridges = new Set(
      roads.filter((road) => car.has(road, RoadFlag.Bridge)).map((road) => car.name(road)),
    );
    expect([...bridges].sort()).toEqual(['Ferry Bridge', 'Mill Bridge', 'Ring Bridge', 'Station Bridge']);
    expect(roads.filter((road) => !car.isOpen(2 * road + 1)).length).toBeGreaterThan(50);
  });

  it('has a hill, which takes longer up than down', () => {
    const [foot, top] = [DEMO_TRIP.destination, toPoint(PARKS[2].centre)];
    const walk = (origin: Point, destination: Point) =>
      planner.plan({ origin, destination, profile: 'foot', urgency: 1 });
    const [up, down] = [walk(foot, top), walk(top, foot)];
    expect(up.ascentMeters).toBeGreaterThan(40);
    expect(up.durationSeconds).toBeGreaterThan(down.durationSeconds + 120);
  });

  it.each(PROFILE_NAMES)('can be crossed by %s', (profile) => {
    const { origin, destination } = DEMO_TRIP;
    expect(planner.plan({ origin, destination, profile, urgency: 1 }).distanceMeters).toBeGreaterThan(3000);
  });

  it.each([
    ['waterfront', 'river'],
    ['nature', 'wood'],
  ])('leads someone who asks for %s along a %s', (interest, type) => {
    const { landscape } = planner.plan({ ...DEMO_TRIP, interests: [interest], effort: 'quick' });
    const meters = landscape.filter((stretch) => stretch.type === type).map((stretch) => stretch.meters);
    expect(meters.reduce((a, b) => a + b, 0)).toBeGreaterThan(500);
  });

  it('gives each taste a route of its own', () => {
    const tastes = {
      'history-fan': 'historic',
      'nature-lover': 'nature',
      'art-lover': 'art',
      foodie: 'food',
    };
    const lines = Object.entries(tastes).map(([userId, type]) => {
      const { interests, geometry } = planner.plan({
        ...DEMO_TRIP,
        userId,
        departAt: '2026-05-06T10:00',
        effort: 'quick',
      });
      expect(interests).toContain(type);
      return JSON.stringify(geometry);
    });
    expect(new Set(lines).size).toBe(lines.length);
  });
});
