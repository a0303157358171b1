import type { RouteRequestInput, RouteResult, Segment } from '@byway/contracts';
import { routeResultSchema } from '@byway/contracts';
import type { LocalPlanner } from '@byway/engine';
import { DEMO_TRIP } from '@byway/ingest';
import { openDemoTown, problemOf } from './demo';

const { origin, destination } = DEMO_TRIP;
const TRIP = {
  origin,
  destination,
  departAt: '2026-05-06T11:00',
  effort: 'quick',
  include: ['segments', 'steps'],
};
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const ids = (result: RouteResult) => result.sights.map(({ id }) => id);

let town: LocalPlanner;
const plan = (fields: Partial<RouteRequestInput>, planner = town) =>
  planner.plan({ ...TRIP, ...fields } as RouteRequestInput);
beforeAll(async () => (town = await openDemoTown()));

describe('a result', () => {
  it.each(['car', 'bike', 'foot'] as const)('adds up, by %s', (profile) => {
    const result = routeResultSchema.parse(plan({ profile, urgency: 0.25, userId: 'history-fan' }));
    const { segments = [], steps = [], sights } = result;
    for (const parts of [segments, steps]) {
      expect(sum(parts.map(({ seconds }) => seconds))).toBeCloseTo(result.durationSeconds, 0);
      expect(sum(parts.map(({ meters }) => meters)) / result.distanceMeters).toBeCloseTo(1, 3);
    }
    for (const parts of [segments, [...sights, ...result.landscape]])
      expect(sum(parts.map(({ score }) => score))).toBeCloseTo(result.scenicScore, 1);
    expect(segments.slice(1).map(({ from }) => from)).toEqual(segments.slice(0, -1).map(({ to }) => to));
    expect(sights.map(({ passAt }) => passAt)).toEqual(sights.map(({ passAt }) => passAt).sort());
    expect(result.scenicScore).toBeGreaterThan(result.fastest.scenicScore);
    for (const { types, matchesInterests } of sights) {
      expect(matchesInterests).toBe(types.some((type) => result.interests.includes(type)));
    }
  });

  it('is the same for the same seed, whatever was planned in between', () => {
    const first = plan({ urgency: 0.2, seed: 7 });
    plan({ urgency: 0.4, seed: 8, profile: 'foot' });
    expect(plan({ urgency: 0.2, seed: 7 }).geometry).toEqual(first.geometry);
  });

  it('is the best so far, and says so, when the time limit ends the search', () => {
    const result = town.plan({ origin, destination, urgency: 0.2, effort: 'thorough' }, { timeLimitMs: 0 });
    expect(result.search.cutShort).toBe(true);
    expect(result.durationSeconds).toBeLessThanOrEqual(result.budgetSeconds);
    expect(plan({ urgency: 0.2 }).search.cutShort).toBe(false);
  });
});

describe('the budget', () => {
  it('is refused with a minimum that works', () => {
    const stops = [{ sightId: town.region.scenery.sights[0].id, stayMinutes: 20 }];
    for (const fields of [{}, { stops }, { destination: undefined }]) {
      const problem = problemOf(() => plan({ ...fields, budgetMinutes: 0.01 }));
      const budgetMinutes = problem?.minimumBudgetMinutes ?? NaN;
      expect(plan({ ...fields, budgetMinutes }).durationSeconds).toBeLessThanOrEqual(budgetMinutes * 60);
      expect(problemOf(() => plan({ ...fields, budgetMinutes: budgetMinutes - 0.1 }))?.code).toBe(
        'budget_too_small',
      );
    }
  });

  it('follows from a given urgency, which is then used as given', () => {
    const result = plan({ urgency: 0.3 });
    expect(result).toMatchObject({ urgency: 0.3, objective: 'scenic' });
    expect(result.budgetSeconds * 0.3).toBeCloseTo(result.fastestSeconds, 1);
    expect(problemOf(() => plan({ urgency: 1e-6 }))).toMatchObject({
      code: 'invalid_request',
      field: 'urgency',
    });
  });
});

describe('tours', () => {
  it.each(['car', 'bike', 'foot'] as const)(
    'a loop by %s comes home with most of its budget used',
    (profile) => {
      const result = plan({ destination: undefined, budgetMinutes: profile === 'car' ? 15 : 40, profile });
      expect(result).toMatchObject({ urgency: 0, objective: 'scenic', fastestSeconds: 0 });
      expect(result.geometry.coordinates.at(-1)).toEqual(result.geometry.coordinates[0]);
      expect(result.durationSeconds / result.budgetSeconds).toBeGreaterThan(0.85);
    },
  );

  it('stops are made in order, with their stays left out of the urgency and the ratio', () => {
    const [a, b] = ids(plan({ urgency: 0.2 }))
      .slice(3)
      .filter((_, i) => i % 5 === 0);
    const result = plan({
      budgetMinutes: 60,
      stops: [
        { sightId: b, stayMinutes: 10 },
        { sightId: a, stayMinutes: 15 },
      ],
    });
    const stays = result.stops.map((stop) => [
      stop.sightId,
      (Date.parse(stop.departAt) - Date.parse(stop.arriveAt)) / 6e4,
    ]);
    expect(stays).toEqual([
      [b, 10],
      [a, 15],
    ]);
    expect(ids(result)).toEqual(expect.arrayContaining([a, b]));
    expect(result.urgency).toBeCloseTo(result.fastestSeconds / (35 * 60), 4);
    expect(result.qualityRatio).toBeCloseTo(result.scenicScore / (result.durationSeconds - 25 * 60), 4);
    expect(result.steps?.filter(({ maneuver }) => maneuver.type === 'arrive')).toHaveLength(3);
  });

  it('skipped sights score nothing, and leave the shares of the others as they were', () => {
    const before = plan({ urgency: 1 });
    const [skipped] = before.sights.toSorted((a, b) => b.score - a.score);
    const after = plan({ urgency: 1, skipSights: [skipped.id] });
    expect(after.sights).toEqual(
      before.sights.map((sight) => (sight === skipped ? { ...sight, score: 0 } : sight)),
    );
    expect(plan({ urgency: 1, skipSights: ['deleted since'] }).scenicScore).toBe(before.scenicScore);
  });

  it.each([0.25, 0.5, 0.7])('alternatives at urgency %d share at most 60% of their length', (urgency) => {
    const result = plan({ urgency, alternatives: 2 });
    const routes = [result, ...result.alternatives];
    expect(routes).toHaveLength(3);
    const road = ({ wayId, from, to }: Segment) => [wayId, ...[from, to].sort()].join();
    for (const a of routes) {
      expect(a.durationSeconds).toBeLessThanOrEqual(result.budgetSeconds);
      for (const b of routes.filter((other) => other !== a)) {
        const shared = a.segments?.filter((segment) => b.segments?.map(road).includes(road(segment))) ?? [];
        expect(sum(shared.map(({ meters }) => meters))).toBeLessThanOrEqual(0.6 * a.distanceMeters + 1);
      }
    }
  });
});

describe('opening hours', () => {
  const withHours = (seenFromOutside: boolean, openingHours = 'Mo-Fr 09:00-17:00; PH off') =>
    openDemoTown((sight) => ({ ...sight, openingHours, seenFromOutside }));

  it('quarter the share of a closed sight, unless it is enjoyed from outside', async () => {
    const [indoors, outdoors] = [await withHours(false), await withHours(true)];
    const [day, night] = ['2026-05-06T12:00', '2026-05-06T03:00'].map((departAt) => ({
      urgency: 1,
      departAt,
    }));
    const open = new Map(plan(day, indoors).sights.map((sight) => [sight.id, sight]));
    for (const [planner, share] of [
      [indoors, 0.25],
      [outdoors, 1],
    ] as const) {
      const closed = plan(night, planner).sights.filter(({ id }) => open.has(id));
      expect(closed.length).toBeGreaterThan(0);
      for (const { id, score, open: isOpen } of closed) {
        expect([open.get(id)?.open, isOpen]).toEqual([true, false]);
        expect(score).toBeCloseTo(share * (open.get(id)?.score ?? NaN), 3);
      }
    }
  });

  it('are judged at the time of passing, and flag a stop that is closed on arrival', async () => {
    const planner = await withHours(false);
    // On foot, the fastest route is long enough to pass sights on both sides of closing time.
    const { sights } = plan({ profile: 'foot', urgency: 1, departAt: '2026-05-06T16:30' }, planner);
    expect(new Set(sights.map(({ open }) => open))).toEqual(new Set([true, false]));
    for (const { passAt, open } of sights) expect(open).toBe(passAt < '2026-05-06T17:00');

    const stops = [{ sightId: sights[0].id, stayMinutes: 30 }, { sightId: sights[1].id }];
    const tour = plan({ budgetMinutes: 90, departAt: '2026-05-06T16:40', stops }, planner);
    expect(tour.stops.map(({ open }) => open)).toEqual([true, false]);
  });

  it('give as good a tour when every sight is closed alike', async () => {
    const planner = await withHours(false);
    const [open, closed] = ['2026-05-06T12:00', '2026-05-06T03:00'].map((departAt) =>
      plan({ profile: 'bike', budgetMinutes: 60, departAt, landscape: false }, planner),
    );
    expect(closed.scenicScore / 0.25 / open.scenicScore).toBeCloseTo(1, 1);
    expect(closed.durationSeconds / open.durationSeconds).toBeCloseTo(1, 1);
  });

  it('that cannot be read are unknown', async () => {
    const { sights } = plan({ urgency: 1 }, await withHours(false, 'ask at the café'));
    expect(new Set(sights.map(({ open }) => open))).toEqual(new Set([null]));
  });
});
