import { describeElevation } from '@byway/ingest';
import { metersPerLonDegree, type Point, type ProfileName } from '@byway/network';
import { drawMap, type MapOptions, refusalOf } from './ascii-map';

const corner = { lat: 52.5, lon: 13.4 };
/** Ground whose height depends on the metres east of A. */
const ground = (heightAt: (meters: number) => number) => ({
  cellMeters: 10,
  heightAt: ({ lon }: Point) => heightAt((lon - corner.lon) * metersPerLonDegree(corner.lat)),
});
/** 4 km long. */
const road = (options: Partial<MapOptions>) =>
  drawMap('A-------------B-----------C-------------D', {
    ways: { ABCD: '' },
    cellMeters: 100,
    corner,
    ...options,
  });
type Road = Awaited<ReturnType<typeof road>>;

/** Eastwards and westwards, away from the ends, where smoothing flattens the ground. */
const kmh = (map: Road, profile: ProfileName, speedKmh?: number) =>
  ['BC', 'CB'].map(([from, to]) => {
    const { distanceMeters, durationSeconds } = map.trip(from, to, { profile, speedKmh });
    return Number(((3.6 * distanceMeters) / durationSeconds).toFixed(1));
  });

describe('speeds up and down a slope', () => {
  it.each<[ProfileName, number, number[]]>([
    ['foot', 0.05, [4, 5.7]],
    ['foot', 0.25, [2, 2.8]],
    ['bike', 0.04, [8.2, 25]],
    ['bike', 0.1, [3.9, 25]],
    ['car', 0.1, [27, 27]],
  ])('by %s at %d are %j km/h, from heights or from an incline', async (profile, slope, expected) => {
    expect(kmh(await road({ elevation: ground((meters) => slope * meters) }), profile)).toEqual(expected);
    expect(kmh(await road({ ways: { ABCD: `incline=${100 * slope}%` } }), profile)).toEqual(expected);
  });

  it.each([
    ['incline=-25%', [2.8, 2]],
    ['incline=14°', [2, 2.8]],
    ['incline=up', [4.8, 4.8]],
  ])('with %s are %j km/h on foot', async (ABCD, expected) => {
    expect(kmh(await road({ ways: { ABCD } }), 'foot')).toEqual(expected);
  });

  it("scale with the traveller's own, which a car cannot have", async () => {
    const map = await road({ ways: { ABCD: 'incline=25%' } });
    expect(kmh(map, 'foot', 9.6)).toEqual([4, 5.7]);
    expect(kmh(await road({}), 'bike', 22)).toEqual([22, 22]);
    expect(refusalOf(() => kmh(map, 'car', 22))).toMatchObject({
      code: 'invalid_request',
      field: 'speedKmh',
    });
  });
});

it('goes round a hill sooner than over it', async () => {
  const drawing = `
    A-B---------1---------C-D
      |                   |${'\n'.repeat(5)}
      E-------------------F`;
  const ways = { AB: '', BC: '', CD: '', BEFC: '' };
  const flat = await drawMap(drawing, { ways });
  const top = flat.places['1'];
  const heightAt = ({ lat, lon }: Point) =>
    80 * Math.exp(-(((lat - top.lat) / 0.001) ** 2) - ((lon - top.lon) / 0.004) ** 2);
  const hilly = await drawMap(drawing, { ways, elevation: { cellMeters: 10, heightAt } });
  expect([flat, hilly].map((map) => map.route('A', 'D', { profile: 'bike' }))).toEqual(['ABCD', 'ABEFCD']);
});

describe('ascent and descent', () => {
  const climb = async (options: Partial<MapOptions>) => {
    const { ascentMeters, descentMeters } = (await road(options)).trip('A', 'D', { profile: 'foot' });
    return [ascentMeters, descentMeters];
  };
  const about = (...values: number[]) => values.map((meters): unknown => expect.closeTo(meters, -1));
  const ridge = (meters: number) => 100 * Math.exp(-(((meters - 2000) / 300) ** 2));

  it('come with a profile', async () => {
    const map = await road({ elevation: ground((meters) => 500 + meters / 10) });
    const { ascentMeters, descentMeters, elevation = [] } = map.trip('C', 'B', { include: ['elevation'] });
    expect([ascentMeters, descentMeters]).toEqual([0, 120]);
    expect(elevation.at(-1)?.[0]).toBeCloseTo(1200, 0);
    for (const [along, height] of elevation) expect(height).toBeCloseTo(760 - along / 10, 0);
  });

  it('count a ridge, but not one that is tunnelled, nor a valley that is bridged', async () => {
    expect(await climb({ elevation: ground(ridge) })).toEqual(about(100, 100));
    const over = (BC: string) => ({ AB: '', BC, CD: '' });
    expect(await climb({ elevation: ground(ridge), ways: over('tunnel=yes') })).toEqual(about(0, 0));
    const valley = ground((meters) => 200 - ridge(meters));
    expect(await climb({ elevation: valley, ways: over('bridge=viaduct') })).toEqual(about(0, 0));
  });

  it('run evenly across a void', async () => {
    const elevation = ground((meters) => (Math.abs(meters - 2000) < 400 ? NaN : meters / 40));
    expect(await climb({ elevation })).toEqual(about(100, 0));
  });

  it('leave out most of the noise', async () => {
    // 3 m either way at every sample would add up to 400 m.
    const [ascentMeters] = await climb({
      elevation: { ...ground((meters) => 3 * Math.cos(meters / 9.5)), cellMeters: 30 },
    });
    expect(ascentMeters).toBeLessThan(40);
  });

  it('are null without elevation, and the import says what that means', async () => {
    expect(await climb({})).toEqual([null, null]);
    const { elevation } = (await road({})).report;
    expect(elevation && describeElevation(elevation)).toMatch(/timed as flat.*N52E013/);
  });
});
