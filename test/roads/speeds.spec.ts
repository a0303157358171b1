import type { ProfileName } from '@byway/network';
import { drawMap, NIGHT } from './ascii-map';

const KILOMETRE = 'A-------------------B';

async function kmh(
  tags: string,
  { profile, departAt = NIGHT, speeds }: { profile?: ProfileName; departAt?: string; speeds?: string } = {},
) {
  const map = await drawMap(KILOMETRE, {
    ways: { AB: tags },
    speeds: speeds ? { name: 'speeds.csv', content: speeds } : undefined,
  });
  return [map.trip('A', 'B', { profile, departAt }), map.trip('B', 'A', { profile, departAt })].map(
    ({ distanceMeters, durationSeconds }) => (3.6 * distanceMeters) / durationSeconds,
  );
}
const near = (...values: number[]) => values.map((value): unknown => expect.closeTo(value, 0));

describe('a car keeps to nine tenths of the limit, and to what the road allows', () => {
  it.each([
    ['highway=primary', 52],
    ['highway=primary, maxspeed=80', 72],
    ['highway=primary, maxspeed=60 km/h', 54],
    ['highway=primary, maxspeed=30 mph', 43.5],
    ['highway=primary, maxspeed=10 knots', 16.7],
    ['highway=primary, maxspeed=walk', 5.4],
    ['highway=primary, maxspeed=none', 85],
    ['highway=living_street, maxspeed=none', 15],
    ['highway=residential, maxspeed=100', 32],
    ['highway=primary, maxspeed=DE:urban', 45],
    ['highway=primary, maxspeed=DE:zone30', 27],
    ['highway=primary, maxspeed:type=GB:zone20', 29],
    ['highway=primary, maxspeed=70;50', 45],
    ['highway=primary, maxspeed=signals', 52],
    ['highway=primary, maxspeed=0', 52],
    ['highway=primary, maxspeed=80, maxspeed:advisory=40', 36],
    ['highway=primary, maxspeed=50, maxspeed:conditional=30 @ (22:00-06:00)', 27],
    ['highway=primary, maxspeed=50, maxspeed:conditional=80 @ (22:00-06:00)', 45],
    ['highway=primary, maxspeed=80, maxspeed:hgv=40', 72],
    ['highway=primary_link', 36.4],
    ['highway=primary, surface=cobblestone', 30],
    ['highway=primary, surface=asphalt, smoothness=horrible', 10],
    ['highway=unclassified, tracktype=grade4', 12],
    ['highway=service, service=parking_aisle', 8],
  ])('%s → %d km/h', async (tags, expected) => expect(await kmh(tags)).toEqual(near(expected, expected)));

  it('in each direction', async () => {
    expect(await kmh('highway=primary, maxspeed=80, maxspeed:backward=40')).toEqual(near(72, 36));
  });
});

it.each<[ProfileName, string, number]>([
  ['bike', 'highway=primary, maxspeed=100', 16],
  ['bike', 'maxspeed=walk', 6],
  ['bike', 'surface=sand', 4],
  ['bike', 'highway=footway, bicycle=dismount', 4.5],
  ['foot', 'highway=primary, maxspeed=100', 4.8],
  ['foot', 'highway=steps', 2.4],
])('%s on %s → %d km/h, also in the rush hour', async (profile, tags, expected) => {
  expect(await kmh(tags, { profile, departAt: '2026-05-06T08:10' })).toEqual(near(expected, expected));
});

it.each<[ProfileName, string, number]>([
  ['car', 'highway=traffic_signals', 5],
  ['car', 'highway=stop', 3],
  ['car', 'barrier=lift_gate', 15],
  ['bike', 'highway=traffic_signals', 10],
  ['foot', 'highway=crossing, crossing=traffic_signals', 15],
  ['foot', 'highway=traffic_signals', 0],
])('%s waits at %s for %d s', async (profile, tags, seconds) => {
  const [plain, hindered] = await Promise.all(
    ['', tags].map((B) => drawMap('A---B---C', { ways: { ABC: '' }, nodes: { B } })),
  );
  const delay =
    hindered.trip('A', 'C', { profile }).durationSeconds - plain.trip('A', 'C', { profile }).durationSeconds;
  expect(delay).toBeCloseTo(seconds, 0);
});

describe('speeds by the hour', () => {
  it.each([
    ['a weekday night', '2026-05-06T03:00', 52],
    ['a weekday morning', '2026-05-06T08:10', 31.2],
    ['a Sunday morning', '2026-05-10T08:10', 47.8],
    ['a weekday morning, given in UTC', '2026-05-06T06:10Z', 31.2],
  ])('follow the default curve on %s', async (_, departAt, expected) => {
    expect(await kmh('highway=primary', { departAt })).toEqual(near(expected, expected));
  });

  const speeds = [
    'class,way_id,direction,day,hour,kmh',
    'primary,,,,,40',
    'primary,,,weekday,7-9,20',
    'primary,,,weekend,22-2,70',
    ',1,backward,weekday,8,10',
    ',1,,weekday,12,30',
    ',1,,weekday,12,60',
  ].join('\n');

  it.each([
    ['a row for all hours', '2026-05-06T03:00', [40, 40]],
    ['the narrower of two rows', '2026-05-06T07:10', [20, 20]],
    ['a way before its class, in its direction', '2026-05-06T08:10', [20, 10]],
    ['a range up to its end', '2026-05-06T09:00', [40, 40]],
    ['the mean time of equal rows', '2026-05-06T12:10', [40, 40]],
    ['a class only up to the limit of the road', '2026-05-10T01:10', [60, 60]],
  ])('take from --speeds %s', async (_, departAt, expected) => {
    expect(await kmh('highway=primary, maxspeed=60', { departAt, speeds })).toEqual(near(...expected));
  });

  it('keep the default curve for hours that --speeds leaves out, and read miles', async () => {
    const miles = 'Highway;Hour;Speed (mph)\nprimary;03:00;12,5';
    expect(await kmh('highway=primary', { speeds: miles })).toEqual(near(20.1, 20.1));
    expect(await kmh('highway=primary', { speeds: miles, departAt: '2026-05-06T08:10' })).toEqual(
      near(31.2, 31.2),
    );
  });

  it('report the rows of --speeds that cannot apply', async () => {
    const content =
      'class,way_id,day,hour,kmh\nprimary,,,,40\nlane,,,,40\n,77,,,40\nprimary,,,25,40\nprimary,,,,0\nprimary,,someday,,9';
    const { report } = await drawMap(KILOMETRE, {
      ways: { AB: '' },
      speeds: { name: 'speeds.csv', content },
    });
    expect(report.files[1].skips.flatMap((skip) => skip.examples)).toEqual([
      'row 3: "lane"',
      'row 4: "77"',
      'row 5: "25"',
      'row 6: "0"',
      'row 7: "someday"',
    ]);
  });

  it('change the fastest route when the main road jams', async () => {
    const map = await drawMap(
      `
      A-B-------------------C-D
        E-------------------F`,
      {
        ways: { AB: '', BC: 'highway=primary', CD: '', BEFC: '' },
        speeds: { name: 's.csv', content: 'class,hour,kmh\nprimary,8,10' },
      },
    );
    expect(map.route('A', 'D')).toBe('ABCD');
    expect(map.route('A', 'D', { departAt: '2026-05-06T08:10' })).toBe('ABEFCD');
  });
});
