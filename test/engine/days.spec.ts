import type { RouteRequestInput, RouteResult, VisitedStop } from '@byway/contracts';
import { buildRegion, type LocalPlanner, Region, toGeoJson, toGpx } from '@byway/engine';
import { DEMO_TRIP } from '@byway/ingest';
import { METERS_PER_DEGREE, metersBetween, metersPerLonDegree } from '@byway/network';
import type { Sight } from '@byway/scenery';
import fc from 'fast-check';
import { buildMap, randomMap, SLOW_TURNS } from '../../libs/network/src/testing/random-map';
import { drawMap, plan } from '../roads/ascii-map';
import { openDemoTown, problemOf } from './demo';

const clock = (minutes: number) => new Date(minutes * 60_000).toISOString().slice(11, 16);
const at = (minutes: number, date = 6) => `2026-05-0${date}T${clock(minutes)}`;
const minutesOf = (time: string) => (Date.parse(`${time.slice(0, 19)}Z`) / 60_000) % 1440;
const beginOf = ({ arriveAt, waitSeconds }: VisitedStop) => minutesOf(arriveAt) + waitSeconds / 60;
const daysOf = (result: RouteResult) => [result, ...(result.laterDays ?? [])];
const idsOf = ({ stops }: Pick<RouteResult, 'stops'>) => stops.map(({ sightId }) => sightId);
const SECOND = 1 / 60 + 1e-9;

it("on random towns, no day breaks its budget, its length, a booking, a break's window or a sight's hours", () => {
  const upTo = (max: number) => fc.noBias(fc.nat(max));
  const hours = fc
    .uniqueArray(upTo(60), { minLength: 4, maxLength: 4 })
    .map((steps) => steps.map((step) => 530 + 3 * step).sort((a, b) => a - b));
  const sight = fc.record({ north: upTo(450), east: upTo(550), level: upTo(5), stay: upTo(25), hours });
  const day = fc.record({
    minutes: upTo(100),
    booking: fc.option(upTo(50), { freq: 2 }),
    pause: fc.option(upTo(50), { freq: 2 }),
    isLoop: fc.boolean(),
  });
  const wishes = fc.record({
    days: fc.array(day, { minLength: 1, maxLength: 3 }),
    objective: fc.constantFrom('scenic', 'balanced', 'fastest'),
    maxMeters: fc.constantFrom(undefined, 2500, 4000),
    list: fc.constantFrom('none', 'only', 'filled'),
  });
  const seen = { visits: 0, bookings: 0, breaks: 0 };
  const property = fc.property(
    randomMap(6, 5, true),
    fc.array(sight, { minLength: 8, maxLength: 12 }),
    wishes,
    (map, given, wish) => {
      const sights = given.map(({ north, east, level, stay, hours: [a, b, c, d] }, i): Sight => ({
        id: String(i),
        name: '',
        types: [['museum', 'park', 'church'][i % 3]],
        location: { lat: 50 + north / METERS_PER_DEGREE, lon: 8 + east / metersPerLonDegree(50) },
        level,
        visitMinutes: stay,
        openingHours: `${clock(a)}-${clock(b)},${clock(c)}-${clock(d)}`,
      }));
      const region = new Region('town', buildRegion({ networks: [buildMap(map, SLOW_TURNS)], sights }));
      const asked = wish.days.map(({ minutes, booking, pause, isLoop }, i) => ({
        origin: map.junctions[0],
        destination: isLoop ? undefined : map.junctions[29],
        departAt: at(540, 6 + i),
        budgetMinutes: 110 + minutes,
        stops:
          booking === null
            ? []
            : [
                {
                  ...map.junctions[14],
                  stayMinutes: 5,
                  earliest: at(560 + booking, 6 + i),
                  latest: at(570 + booking, 6 + i),
                },
              ],
        breaks:
          pause === null
            ? []
            : [{ minutes: 15, earliest: at(550 + pause, 6 + i), latest: at(580 + pause, 6 + i) }],
      }));
      const { objective, maxMeters, list } = wish;
      const neededMeters: number[] = [];
      fc.pre(
        asked.every(
          (one) =>
            !problemOf(() =>
              neededMeters.push(plan(region, { ...one, breaks: [], objective: 'fastest' }).distanceMeters),
            ),
        ),
      );
      const wishlist =
        list === 'none'
          ? undefined
          : sights.slice(list === 'only' ? 0 : 6).map(({ id }) => ({ sightId: id }));
      const visits = { wishlist, fill: list === 'filled', maxMeters };
      let result!: RouteResult;
      const problem = problemOf(
        () =>
          (result = plan(region, {
            ...asked[0],
            laterDays: asked.slice(1),
            objective,
            effort: 'quick',
            visits,
          })),
      );
      fc.pre(problem?.code !== 'no_route' && problem?.code !== 'schedule_conflict');

      expect(daysOf(result)).toHaveLength(asked.length);
      daysOf(result).forEach(({ durationSeconds, distanceMeters, stops, breaks }, i) => {
        const { booking, pause } = wish.days[i];
        expect(durationSeconds).toBeLessThanOrEqual(60 * asked[i].budgetMinutes);
        expect(distanceMeters).toBeLessThanOrEqual(Math.max(maxMeters ?? Infinity, neededMeters[i] + 1.1));
        const booked = stops.filter(({ chosen }) => !chosen).map(beginOf);
        expect(booked.map((begin) => Math.abs(begin - 565 - (booking ?? 0)) <= 5 + SECOND)).toEqual(
          booking === null ? [] : [true],
        );
        expect(
          breaks.map(({ startAt }) => Math.abs(minutesOf(startAt) - 565 - (pause ?? 0)) <= 15 + SECOND),
        ).toEqual(pause === null ? [] : [true]);
        for (const { startAt, endAt } of breaks) {
          expect(minutesOf(endAt) - minutesOf(startAt)).toBeCloseTo(15, 1);
          expect(stops.filter((stop) => stop.departAt > startAt && stop.arriveAt < endAt)).toEqual([]);
        }
        for (const stop of stops.filter(({ chosen }) => chosen)) {
          const [a, b, c, d] = given[Number(stop.sightId)].hours;
          const [from, until] = [beginOf(stop) + SECOND, minutesOf(stop.departAt) - SECOND];
          expect((from >= a && until <= b) || (from >= c && until <= d)).toBe(true);
          seen.visits++;
        }
        seen.bookings += booked.length;
        seen.breaks += breaks.length;
      });
      const visited = daysOf(result)
        .flatMap(idsOf)
        .filter((id) => id !== null);
      expect(new Set(visited).size).toBe(visited.length);
      expect([...visited, ...(result.leftOut ?? []).map(({ sightId }) => sightId)]).toEqual(
        expect.arrayContaining(wishlist?.map(({ sightId }) => sightId) ?? []),
      );
    },
  );
  fc.assert(property, { seed: 23, numRuns: 60, endOnFailure: true });
  expect(Math.min(seen.visits / 5, seen.bookings, seen.breaks)).toBeGreaterThan(25);
});

describe('on a street of sights', () => {
  async function street(sights: Record<string, Partial<Sight>>, profile: 'foot' | 'car' = 'foot') {
    const { region, places } = await drawMap(
      `
      A-1-2-B-------------------------3-C-D
      |                                   |
      E-----------------------------------F`,
      { ways: { ABCDFEA: '' } },
    );
    const all = Object.entries(sights).map(([id, sight]) => ({
      id,
      name: `Sight ${id}`,
      types: ['museum'],
      location: places[id],
      ...sight,
    }));
    const town = new Region(
      'map',
      buildRegion({ networks: [region.network(profile)], sights: all, eateries: [places.D] }),
    );
    const day = (rest: Partial<RouteRequestInput> = {}) =>
      plan(town, {
        origin: places.A,
        profile,
        departAt: at(540),
        budgetMinutes: 480,
        objective: 'fastest',
        visits: {},
        ...rest,
      });
    return { day, places };
  }

  it.each<[Partial<Sight>, number, string | undefined]>([
    [{}, 540, 'presumed'],
    [{}, 1320, undefined],
    [{ types: ['square'] }, 1320, 'none'],
    [{ openingHours: '22:00-02:00' }, 1320, 'known'],
    [{ openingHours: 'Oct-Mar off' }, 540, 'presumed'],
    [{ openingHours: 'Apr-Jun off' }, 540, undefined],
    [{ openingHours: '"by appointment"' }, 540, undefined],
    [{ closedOn: ['2026-05-06'] }, 540, undefined],
    [{ closedOn: ['2026-05-07'] }, 540, 'presumed'],
    [{ boost: 0 }, 540, undefined],
  ])('%j from minute %i is visited in hours that are %s', async (sight, minutes, hours) => {
    const { stops } = (await street({ 1: sight })).day({ departAt: at(minutes), budgetMinutes: 200 });
    expect(stops.at(0)?.hours).toBe(hours);
  });

  it('puts a museum on the day when it is open', async () => {
    const { day } = await street({
      1: { openingHours: 'Th 10:00-17:00' },
      2: { openingHours: 'We 10:00-17:00' },
    });
    expect(daysOf(day({ laterDays: [{ departAt: at(540, 7), budgetMinutes: 480 }] })).map(idsOf)).toEqual([
      ['2'],
      ['1'],
    ]);
  });

  it('has lunch where there is something to eat, unless the day is over by then', async () => {
    const { day, places } = await street({ 1: {}, 3: { openingHours: '12:00-18:00' } });
    expect(day().breaks.map(({ location }) => metersBetween(location, places.C) < 110)).toEqual([true]);
    expect((await street({ 1: { visitMinutes: 30 } })).day().breaks).toEqual([]);
  });

  it('has a driver park once for neighbours', async () => {
    const { stops } = (await street({ 1: {}, 2: {}, 3: {} }, 'car')).day({ breaks: [] });
    const [one, two, three] = ['1', '2', '3'].map((id) => stops.find(({ sightId }) => sightId === id));
    expect(one?.location).toEqual(two?.location);
    expect(three?.location).not.toEqual(one?.location);
    expect((one?.walkSeconds ?? 0) + (two?.walkSeconds ?? 0)).toBe(200);
  });

  it('keeps a wheelchair out of what has no access', async () => {
    const { day } = await street({ 1: { wheelchair: 'no' }, 2: {} });
    expect([day().stops.length, idsOf(day({ mobility: 'wheelchair' }))]).toEqual([2, ['2']]);
  });

  it('gives a stop its usual stay, and warns of one past closing time', async () => {
    const { day } = await street({ 1: { visitMinutes: 45, openingHours: '09:00-09:30' } });
    const { stops, warnings } = day({ stops: [{ sightId: '1', name: 'Mine' }] });
    expect([stops[0].name, Math.round(minutesOf(stops[0].departAt) - beginOf(stops[0]))]).toEqual([
      'Mine',
      45,
    ]);
    expect(warnings.map(({ code }) => code)).toEqual(['stop_closed']);
  });

  const booked = (sightId: string, minutes: number) => ({
    sightId,
    stayMinutes: 60,
    earliest: at(minutes),
    latest: at(minutes + 5),
  });
  it.each<[Partial<RouteRequestInput>, string, RegExp]>([
    [
      { visits: undefined, stops: [booked('1', 600), booked('3', 630)] },
      'schedule_conflict',
      /stops\.1 \(Sight 3.*after stops\.0 \(Sight 1/,
    ],
    [
      { stops: [booked('1', 600)], breaks: [{ minutes: 30, earliest: at(610), latest: at(620) }] },
      'schedule_conflict',
      /stops\.0.*breaks\.0/,
    ],
    [
      { visits: { wishlist: [{ sightId: '3', required: true, stayMinutes: 600 }] } },
      'schedule_conflict',
      /"3" is required/,
    ],
    [
      { stops: [{ sightId: '1', earliest: at(700), latest: at(600) }] },
      'invalid_request',
      /stops\.0\.latest/,
    ],
    [{ laterDays: [{ departAt: at(600), budgetMinutes: 60 }] }, 'invalid_request', /laterDays\.0\.departAt/],
    [
      { laterDays: [{ departAt: at(600, 7), budgetMinutes: 60, stops: [{ sightId: 'x' }] }] },
      'invalid_request',
      /^laterDays\.0: stops\.0/,
    ],
  ])('refuses %j', async (request, code, detail) => {
    const { day } = await street({ 1: {}, 3: {} });
    const problem = problemOf(() => day(request));
    expect(problem?.code).toBe(code);
    expect(problem?.detail).toMatch(detail);
  });
});

it("a driver's day does not begin, end or park in a street that closes for the day", async () => {
  const { region, places } = await drawMap(
    `
    A---B---------C
    |   H         |
    |   1         |
    D---E-----2---F`,
    { ways: { ABCFEDA: '', BE: 'motor_vehicle:conditional=no @ (11:00-18:00)' } },
  );
  const sights = ['1', '2'].map((id) => ({
    id,
    name: id,
    types: ['museum'],
    location: places[id],
    visitMinutes: 120,
  }));
  const town = new Region('map', buildRegion({ networks: [region.network('car')], sights }));
  const result = plan(town, {
    origin: places.H,
    profile: 'car',
    departAt: at(540),
    budgetMinutes: 480,
    visits: {},
  });
  expect(idsOf(result).sort()).toEqual(['1', '2']);
  expect(result.warnings.map(({ code }) => code)).toEqual(['waypoint_moved']);
});

describe('in the demo town', () => {
  let town: LocalPlanner;
  beforeAll(async () => (town = await openDemoTown()));
  const day = (rest: Partial<RouteRequestInput> = {}) =>
    town.plan({
      origin: DEMO_TRIP.origin,
      profile: 'bike',
      budgetMinutes: 480,
      departAt: at(540),
      effort: 'quick',
      visits: {},
      ...rest,
    });

  it('about half of the visits suit the tastes, and the great sights stay', () => {
    const { stops } = day({ interests: ['art'] });
    const share = stops.filter(({ reasons }) => reasons?.includes('interest')).length / stops.length;
    expect(Math.abs(share - 0.5)).toBeLessThan(0.15);
    expect(idsOf({ stops })).toEqual(expect.arrayContaining(['cathedral', 'castle']));
  });

  it('each of two tastes gets its share', () => {
    const ids = idsOf(day({ interests: ['park', 'art'] }));
    const visited = town.region.scenery.sights.filter(({ id }) => ids.includes(id));
    const countOf = (type: string) => visited.filter(({ types }) => types.includes(type)).length;
    expect([countOf('park'), countOf('art')]).toEqual([2, 2]);
    expect(ids).toContain('castle');
  });

  it('what one day visits scores nothing on the way of another', () => {
    const [first, second] = daysOf(day({ laterDays: [{ departAt: at(540, 7), budgetMinutes: 480 }] }));
    const scored = first.sights.filter(({ score }) => score > 0).map(({ id }) => id);
    expect([scored.length > 0, idsOf(second).length > 0]).toEqual([true, true]);
    expect(scored.filter((id) => idsOf(second).includes(id))).toEqual([]);
  });

  it('a dislike is not chosen and scores nothing', () => {
    const { stops, sights } = day({ dislikes: ['religion'] });
    expect(idsOf({ stops })).not.toContain('cathedral');
    expect(sights.filter(({ types, score }) => types.includes('religion') && score > 0)).toEqual([]);
  });

  it("one of Byway's own types that the region lacks is a warning", () => {
    expect(day({ interests: ['family'] }).warnings.map(({ code }) => code)).toContain('unknown_interest');
  });

  it('later days need visits', () => {
    const laterDays = [{ departAt: at(600, 7), budgetMinutes: 60 }];
    expect(problemOf(() => day({ visits: undefined, laterDays }))?.field).toBe('laterDays');
  });

  it('GPX and GeoJSON carry every day', () => {
    const result = day({ laterDays: [{ departAt: at(540, 7), budgetMinutes: 240 }] });
    const { features } = toGeoJson(result);
    expect(
      features
        .filter(({ properties }) => properties.kind === 'route')
        .map(({ properties }) => properties.day),
    ).toEqual([1, 2]);
    expect(features.filter(({ properties }) => properties.kind === 'break')).toHaveLength(1);
    expect(toGpx(result).match(/<trk><name>[^<]*/g)).toEqual(['<trk><name>Day 1', '<trk><name>Day 2']);
  });
});
