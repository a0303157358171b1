import fc from 'fast-check';
import { drawMap, type MapOptions } from './ascii-map';

/** Ten kilometres at a speed that --speeds sets. */
const road = (speeds: string, options?: Partial<MapOptions>) =>
  drawMap('A----B----C', {
    ways: { AB: 'highway=primary', BC: 'highway=primary' },
    cellMeters: 1000,
    speeds: {
      name: 'speeds.csv',
      content: `class,day,hour,kmh\nprimary,,,60\n${speeds.replace(/^(?=.)/gm, 'primary,')}`,
    },
    ...options,
  });
const minutes = ({ durationSeconds }: { durationSeconds: number }) => Math.round(durationSeconds / 60);

describe("every time carries the region's offset", () => {
  it('whether it came as local time or as UTC', async () => {
    const map = await road('');
    for (const departAt of ['2026-07-01T12:00', '2026-07-01T10:00:00Z']) {
      const result = map.trip('A', 'C', { departAt });
      expect(result.departAt).toBe('2026-07-01T12:00:00+02:00');
      expect(result.arriveAt).toMatch(/^2026-07-01T12:(09|10):\d\d\+02:00$/);
    }
  });

  it.each([
    ['forward', '2026-03-29T01:55', '+01:00', /T03:0[45]:\d\d\+02:00$/],
    ['back', '2026-10-25T00:55Z', '+02:00', /T02:0[45]:\d\d\+01:00$/],
  ])('also when the clocks go %s on the way', async (_, departAt, offset, arrival) => {
    const result = (await road('')).trip('A', 'C', { departAt });
    expect(result.departAt.slice(-6)).toBe(offset);
    expect(result.arriveAt).toMatch(arrival);
  });

  it.each([
    [{ lat: 34.26, lon: 108.94 }, undefined, 'Asia/Shanghai', '+08:00'],
    [{ lat: 27.7, lon: 85.3 }, undefined, 'Asia/Kathmandu', '+05:45'],
    [{ lat: 43.8, lon: 87.6 }, undefined, 'Asia/Urumqi', '+06:00'],
    [{ lat: 43.8, lon: 87.6 }, 'Asia/Shanghai', 'Asia/Shanghai', '+08:00'],
  ])('at %j with --time-zone %s', async (corner, timeZone, zone, offset) => {
    const map = await road('', { corner, timeZone });
    expect(map.report.timeZone).toBe(zone);
    expect(map.trip('A', 'C').arriveAt.slice(-6)).toBe(offset);
  });

  it('and an unknown zone is refused', async () => {
    await expect(road('', { timeZone: 'Mars/Olympus' })).rejects.toThrow(/"Mars\/Olympus" is unknown/);
  });
});

describe('the rest of a road is driven at the new speed', () => {
  it.each([
    ['on the hour', ',9,30', '2026-05-06T08:58'],
    ['at midnight into the weekend', 'weekend,,30', '2026-05-08T23:58'],
    ['at midnight into the week', 'weekday,,30', '2026-05-10T23:58'],
    ['when the clocks skip an hour', ',2,5\n,3,30', '2026-03-29T01:58'],
  ])('%s', async (_, speeds, departAt) => {
    // 2 km in the first two minutes, then 8 km at 30 km/h.
    expect(minutes((await road(speeds)).trip('A', 'C', { departAt }))).toBe(18);
  });
});

it('never arrives earlier by leaving later', async () => {
  const map = await road(',0,5\n,1,120\n,2,8\n,3,110\nweekend,23,3');
  const nights = ['2026-03-28T21:00Z', '2026-10-24T21:00Z', '2026-05-08T20:00Z'].map(Date.parse);
  const arrival = (ms: number) =>
    ms + 1000 * map.trip('A', 'C', { departAt: new Date(ms).toISOString() }).durationSeconds;
  fc.assert(
    fc.property(
      fc.constantFrom(...nights),
      fc.nat(6 * 3600),
      fc.integer({ min: 1, max: 900 }),
      (night, start, wait) => {
        const leaving = night + 1000 * start;
        // Durations are rounded to a tenth of a second.
        expect(arrival(leaving + 1000 * wait)).toBeGreaterThanOrEqual(arrival(leaving) - 100);
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

it.each([
  ['Berlin', { lat: 52.5, lon: 13.4 }, [10, 20, 20]],
  ['Cairo', { lat: 30.05, lon: 31.24 }, [20, 20, 10]],
  ['Delhi', { lat: 28.6, lon: 77.2 }, [10, 10, 20]],
])('traffic in %s keeps the weekend of its country', async (_, corner, fridayToSunday) => {
  const map = await road('weekend,,30', { corner });
  const trips = ['08', '09', '10'].map((day) => map.trip('A', 'C', { departAt: `2026-05-${day}T12:00` }));
  expect(trips.map(minutes)).toEqual(fridayToSunday);
});

it("a speed for a named day falls on the country's weekend or its working week", async () => {
  const map = await road('fri,,30\nsun-thu,,40', { corner: { lat: 30.05, lon: 31.24 } });
  const trips = ['08', '10'].map((day) => map.trip('A', 'C', { departAt: `2026-05-${day}T12:00` }));
  expect(trips.map(minutes)).toEqual([20, 15]);
});
