import type { Point } from '@byway/network';
import { drawMap } from './ascii-map';

const PLACES: Record<string, Point> = {
  Berlin: { lat: 52.5, lon: 13.4 },
  Chicago: { lat: 41.9, lon: -87.7 },
  Edinburgh: { lat: 55.9, lon: -3.2 },
  Helsinki: { lat: 60.17, lon: 24.94 },
  'Hong Kong': { lat: 22.32, lon: 114.17 },
  Réunion: { lat: -20.89, lon: 55.45 },
  Reykjavík: { lat: 64.14, lon: -21.9 },
  "Xi'an": { lat: 34.26, lon: 108.94 },
  London: { lat: 51.5, lon: -0.1 },
  'the open sea': { lat: 36, lon: 18 },
  Sydney: { lat: -33.9, lon: 151.1 },
  Tromsø: { lat: 69.65, lon: 18.95 },
};

async function museum(place: string, hours: string) {
  const corner = PLACES[place];
  const content = `id,name,lat,lon,types,opening_hours\n1,Museum,${corner.lat},${corner.lon},museum,"${hours}"`;
  return drawMap('A---B', { ways: { AB: '' }, corner, pois: { name: 'sights.csv', content } });
}

it.each<[string, string, Record<string, boolean | null>]>([
  [
    'Berlin',
    'Mo-Fr 09:00-17:00, PH off',
    { '05-06T12:00': true, '05-06T18:00': false, '05-14T12:00': false },
  ],
  ['Berlin', 'Mo-Fr 09:00-17:00; PH 10:00-11:00', { '05-14T10:30': true, '05-14T12:00': false }],
  ['Berlin', 'Sa,Su,PH 10:00-18:00', { '05-14T12:00': true, '05-13T12:00': false }],
  ['Chicago', 'Mo-Su 09:00-17:00; PH off', { '11-26T12:00': false, '05-14T12:00': true }],
  ['Edinburgh', 'Mo-Su 09:00-17:00; PH off', { '11-30T12:00': false }],
  ['London', 'Mo-Su 09:00-17:00; PH off', { '11-30T12:00': true }],
  ['the open sea', 'Mo-Fr 09:00-17:00, PH off', { '05-06T12:00': true, '05-06T18:00': false }],
  ['the open sea', 'PH,Su 09:00-17:00', { '05-10T12:00': true, '05-06T12:00': false }],
  ['Berlin', 'Mo-Fr 09:00-17:00; SH off', { '05-06T12:00': null, '05-06T18:00': false }],
  [
    'Berlin',
    '08:00-sunset',
    { '06-21T21:15': true, '06-21T21:45': false, '12-21T15:40': true, '12-21T16:10': false },
  ],
  [
    'Chicago',
    'sunrise-sunset',
    { '06-21T05:00': false, '06-21T05:30': true, '06-21T20:15': true, '06-21T20:45': false },
  ],
  [
    'Sydney',
    'sunrise-sunset',
    { '12-21T05:25': false, '12-21T05:55': true, '12-21T19:50': true, '12-21T20:20': false },
  ],
  ['Tromsø', '08:00-sunset', { '06-21T07:00': false, '06-21T23:30': true, '12-21T12:00': null }],
  ['Helsinki', '07:00-dusk', { '06-21T12:00': true, '06-21T00:30': true, '06-21T01:00': false }],
  ['Helsinki', '07:00-(dusk-01:00)', { '06-21T23:30': true, '06-21T23:55': false }],
  ['Helsinki', 'dusk-dawn', { '06-21T01:00': true, '06-21T12:00': false, '12-21T20:00': true }],
  ['Helsinki', '16:00-sunset', { '12-21T16:00': false, '12-21T12:00': false, '06-21T20:00': true }],
  ['Helsinki', 'sunrise-02:00', { '12-21T01:00': true, '12-21T08:00': false, '12-21T20:00': true }],
  ['Reykjavík', 'Su 07:00-sunset', { '06-21T12:00': true, '06-22T00:01': true, '06-22T12:00': false }],
  ['Reykjavík', '07:00-dusk', { '06-21T12:00': true, '06-21T03:00': false }],
  ["Xi'an", '09:00-17:00; PH off', { '03-08T12:00': true, '05-04T12:00': true, '06-01T12:00': true }],
  ["Xi'an", '09:00-17:00; PH off', { '02-15T12:00': true, '02-16T12:00': false, '02-19T12:00': false }],
  ["Xi'an", '09:00-17:00; PH off', { '04-05T12:00': false, '06-19T12:00': false, '09-25T12:00': false }],
  ["Xi'an", 'Sa,PH 20:00-02:00', { '01-01T01:00': false, '01-01T21:00': true, '01-02T01:00': true }],
  ["Xi'an", '09:00-17:00; PH -1 day off', { '09-30T12:00': false, '09-29T12:00': true }],
  ['Hong Kong', '09:00-17:00; PH off', { '10-02T12:00': true }],
  ['Réunion', '09:00-17:00; PH off', { '12-25T12:00': false, '12-20T12:00': false, '12-21T12:00': true }],
  ['Berlin', 'when it suits', { '05-06T12:00': null }],
])('in %s, %s is open in 2026 as %j', async (place, hours, expected) => {
  const map = await museum(place, hours);
  const isOpenAt = (time: string) =>
    map.trip('B', 'B', { departAt: `2026-${time}`, stops: [{ sightId: '1' }] }).stops[0].open;
  expect(Object.fromEntries(Object.keys(expected).map((time) => [time, isOpenAt(time)]))).toEqual(expected);
});

it('counts the wait for a sight to open in the step that arrives there', async () => {
  const map = await museum('Berlin', '10:00-18:00');
  const {
    steps = [],
    stops,
    durationSeconds,
  } = map.trip('B', 'B', {
    departAt: '2026-05-06T09:45',
    budgetMinutes: 60,
    visits: { wishlist: [{ sightId: '1', stayMinutes: 20 }] },
    include: ['steps'],
  });
  expect(stops[0].waitSeconds).toBeGreaterThan(600);
  expect(steps.find(({ maneuver }) => maneuver.type === 'arrive')?.seconds).toBeCloseTo(
    stops[0].waitSeconds + 1200,
    0,
  );
  expect(steps.reduce((sum, { seconds }) => sum + seconds, 0)).toBeCloseTo(durationSeconds, 0);
});
