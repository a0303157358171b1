import {
  type ReplanRequest,
  routeRequestSchema,
  type RouteRequestInput,
  type RouteResult,
} from '@byway/contracts';
import { type LocalPlanner, restOfTrip } from '@byway/engine';
import { metersBetween, type Point } from '@byway/network';
import { openDemoTown, problemOf } from './demo';

let town: LocalPlanner;
beforeAll(async () => {
  town = await openDemoTown();
});

const TRIP = {
  origin: { lat: 36.0014, lon: 17.9794 },
  departAt: '2026-05-06T10:00',
  effort: 'quick',
} as const;
const later = (time: string, minutes: number) => new Date(Date.parse(time) + 60_000 * minutes).toISOString();
const pointsOf = ({ geometry }: RouteResult): Point[] =>
  geometry.coordinates.map(([lon, lat]) => ({ lat, lon }));
const idsOf = ({ stops }: RouteResult) => stops.map(({ sightId }) => sightId ?? '');
const codesOf = ({ warnings }: RouteResult) => warnings.map(({ code }) => code);

function planned(fields: Partial<RouteRequestInput>) {
  const request = { ...TRIP, ...fields };
  const result = town.plan(request);
  const deadlineMs = Date.parse(result.departAt) + 1000 * Math.ceil(result.budgetSeconds);
  const again = (asked: ReplanRequest) => town.replan({ request, result }, asked);
  return { request, result, deadlineMs, again };
}

/** Where and when a step begins, a share of the way through the steps. */
function along({ steps = [], departAt }: RouteResult, share: number) {
  const before = steps.slice(0, Math.floor(share * steps.length));
  const [seconds, meters] = (['seconds', 'meters'] as const).map((key) =>
    before.reduce((sum, step) => sum + step[key], 0),
  );
  return {
    position: steps[before.length].maneuver.location,
    at: later(departAt, Math.floor(seconds) / 60),
    meters,
  };
}

/** By length, of the new route. */
function shareOn(old: RouteResult, again: RouteResult): number {
  const known = new Set(old.geometry.coordinates.map(String));
  const points = pointsOf(again);
  const isKnown = (i: number) => known.has(String(again.geometry.coordinates[i]));
  const meters = points.map((point, i) =>
    i > 0 && isKnown(i) && isKnown(i - 1) ? metersBetween(points[i - 1], point) : 0,
  );
  return meters.reduce((a, b) => a + b) / again.distanceMeters;
}

describe.each<Partial<RouteRequestInput>>([
  { profile: 'foot', budgetMinutes: 90 },
  { profile: 'bike', budgetMinutes: 40, destination: { lat: 36.01, lon: 17.99 } },
  { profile: 'car', budgetMinutes: 30 },
])('a trip of %j', (fields) => {
  let trip: ReturnType<typeof planned>;
  beforeAll(() => {
    trip = planned({ ...fields, include: ['steps'] });
  });

  it.each([0, 0.3, 0.7])('stays as it was, on time at %d of the way', (share) => {
    const { meters, ...asked } = along(trip.result, share);
    const rest = trip.again(asked);
    expect(rest.distanceMeters / (trip.result.distanceMeters - meters)).toBeCloseTo(1, 1);
    expect(shareOn(trip.result, rest)).toBeGreaterThan(0.97);
  });

  it('goes round no block to get onto the plan, from any of its junctions', () => {
    const steps = trip.result.steps ?? [];
    for (let step = 1; step < steps.length - 1; step += 2) {
      const { meters, ...asked } = along(trip.result, (step + 0.5) / steps.length);
      const rest = trip.again(asked);
      expect((1 - shareOn(trip.result, rest)) * rest.distanceMeters).toBeLessThan(150);
      expect(rest.distanceMeters).toBeLessThan(trip.result.distanceMeters - meters + 20);
    }
  });

  it('is shortened, the more the later, and offers nothing that was passed', () => {
    const { position, at } = along(trip.result, 0.3);
    const rests = [0.05, 0.1, 0.2].map((share) =>
      trip.again({ position, at: later(at, (share * trip.result.budgetSeconds) / 60) }),
    );
    const passed = trip.result.sights
      .filter(({ passAt }) => Date.parse(passAt) < Date.parse(at) - 60_000)
      .map(({ id }) => id);
    for (const rest of rests) {
      expect(Date.parse(rest.arriveAt)).toBeLessThanOrEqual(trip.deadlineMs);
      expect(rest.durationSeconds).toBeGreaterThan(
        0.7 * Math.min(rest.budgetSeconds, trip.result.durationSeconds / 2),
      );
      expect(shareOn(trip.result, rest)).toBeGreaterThan(0.6);
      expect(rest.highlights.filter((id) => passed.includes(id))).toEqual([]);
    }
    expect(rests[2].distanceMeters).toBeLessThanOrEqual(rests[0].distanceMeters);
  });

  it('is rejoined from off the route', () => {
    const { position, at } = along(trip.result, 0.3);
    expect(
      shareOn(trip.result, trip.again({ position: { ...position, lat: position.lat + 0.001 }, at })),
    ).toBeGreaterThan(0.7);
  });

  it('goes the fastest way past the deadline, and says so', () => {
    const rest = trip.again({
      position: along(trip.result, 0.5).position,
      at: new Date(trip.deadlineMs + 600_000).toISOString(),
    });
    expect(rest).toMatchObject({ objective: 'fastest', durationSeconds: rest.fastestSeconds });
    expect(rest.warnings[0]).toMatchObject({
      code: 'late',
      detail: expect.stringContaining(`${Math.ceil(10 + rest.durationSeconds / 60)} min`) as string,
    });
  });
});

it('keeps its deadline through a second planning, and its datum', () => {
  const { request, result, deadlineMs } = planned({
    profile: 'foot',
    budgetMinutes: 120,
    datum: 'bd09',
    include: ['steps'],
  });
  const { position, at } = along(result, 0.3);
  const rest = restOfTrip(
    { request: routeRequestSchema.parse(request), result },
    { position, at: later(at, 5) },
    { region: town.region.summary, nowMs: 0, checkedIn: [] },
  );
  const second = town.plan(rest);
  const next = along(second, 0.3);
  const third = town.replan(
    { request: rest, result: second },
    { position: next.position, at: later(next.at, 5) },
  );
  expect(Date.parse(third.departAt) + 1000 * third.budgetSeconds).toBe(deadlineMs);
  expect(shareOn(second, third)).toBeGreaterThan(0.6);
  expect(codesOf(third)).not.toContain('late');
});

it('refuses a position outside the region, and a time long before the trip', () => {
  const { again } = planned({ urgency: 1, destination: { lat: 36.01, lon: 17.99 } });
  expect(problemOf(() => again({ position: { lat: 1, lon: 2 } }))).toMatchObject({
    code: 'outside_region',
    field: 'position',
  });
  expect(problemOf(() => again({ position: TRIP.origin, at: '2026-05-01T10:00' }))).toMatchObject({
    field: 'at',
  });
});

describe('a day', () => {
  let day: ReturnType<typeof planned>;
  beforeAll(() => {
    day = planned({ profile: 'foot', budgetMinutes: 420, visits: {} });
  });
  const leaving = (stop: number, lateMinutes: number) => {
    const { location, departAt } = day.result.stops[stop];
    return { position: location, at: later(departAt, lateMinutes) };
  };

  it('keeps its visits, their order and their times, on time', () => {
    const rest = day.again(leaving(0, 0));
    expect(idsOf(rest)).toEqual(idsOf(day.result).slice(1));
    rest.stops.forEach(({ departAt }, i) =>
      expect(Math.abs(Date.parse(departAt) - Date.parse(day.result.stops[i + 1].departAt))).toBeLessThan(
        180_000,
      ),
    );
    expect(shareOn(day.result, rest)).toBeGreaterThan(0.95);
  });

  it('drops visits when late, and adds none', () => {
    const rest = day.again(leaving(0, 120));
    const left = idsOf(day.result).slice(1);
    expect(idsOf(rest)).toEqual(left.filter((id) => idsOf(rest).includes(id)));
    expect(rest.leftOut?.map(({ sightId }) => sightId).sort()).toEqual(
      left.filter((id) => !idsOf(rest).includes(id)).sort(),
    );
    expect(rest.leftOut).not.toEqual([]);
    expect(Date.parse(rest.arriveAt)).toBeLessThanOrEqual(day.deadlineMs);
  });

  it('leaves out what is done or skipped, and fills no gap', () => {
    const [first, second, third, ...others] = idsOf(day.result);
    expect(idsOf(day.again({ ...leaving(0, 0), done: [first, second], skip: [third] }))).toEqual(others);
  });

  it('still has the visit at which the traveller has only just arrived, late', () => {
    const [first, ...skip] = idsOf(day.result);
    expect(idsOf(day.again({ ...leaving(0, 1), done: [], skip }))).toEqual([first]);
  });
});
