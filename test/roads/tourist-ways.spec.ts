import type { RouteResult } from '@byway/contracts';
import { drawMap, type MapOptions, refusalOf } from './ascii-map';

const PATH = 'highway=footway';
const NOON = '2026-05-06T12:00';
const foot = { profile: 'foot' } as const;
const codesOf = ({ warnings }: RouteResult) => warnings.map(({ code }) => code);

describe('a summit', () => {
  /** The line runs 1 km, and its stations are 20 m from the paths. */
  const summit = (line: string, options: Partial<MapOptions> = {}) =>
    drawMap(`A----BS${'-'.repeat(49)}TC----D`, {
      ways: { AB: PATH, ST: `note=line, ${line}`, CD: PATH },
      cellMeters: 20,
      ...options,
    });

  it.each([
    ['railway=funicular', 'funicular', 300 + 300],
    ['railway=funicular, duration=00:06, interval=00:04', 'funicular', 360 + 120],
    ['aerialway=cable_car, aerialway:duration=4', 'cable car', 240 + 300],
    ['aerialway=chair_lift, foot=yes', 'cable car', 200 + 300],
  ])('is reached by %s, after a wait', async (line, mode, seconds) => {
    const { steps = [] } = (await summit(line)).trip('A', 'D', {
      ...foot,
      avoid: ['ferries'],
      include: ['steps'],
    });
    expect(steps.find((step) => step.mode === mode)?.seconds).toBeCloseTo(seconds, -1);
  });

  it.each([
    'aerialway=drag_lift',
    'aerialway=chair_lift',
    'aerialway=goods',
    'railway=funicular, disused=yes',
  ])('is not reached by %s', async (line) => {
    const map = await summit(line);
    expect(refusalOf(() => map.trip('A', 'D', foot)).code).toBe('no_route');
  });

  it.each<[string, Partial<MapOptions>]>([
    ['railway=funicular, opening_hours=09:00-18:00', {}],
    ['aerialway=gondola', { nodes: { S: 'aerialway=station, opening_hours=09:00-18:00' } }],
    ['railway=funicular', { relations: { ST: 'type=route, route=funicular, opening_hours=09:00-18:00' } }],
  ])('is reached only within the hours of %s %j', async (line, options) => {
    const map = await summit(line, options);
    expect(map.route('A', 'D', { ...foot, departAt: NOON })).toBe('ABSTCD');
    expect(refusalOf(() => map.trip('A', 'D', foot)).detail).toContain('closed then');
  });
});

it('waits for a lift that is drawn as a way, once', async () => {
  const ways = { AB: PATH, BCD: 'highway=elevator', CF: PATH, DE: PATH };
  const map = await drawMap('A-B-C-D-E\n    F', { ways, cellMeters: 5 });
  expect(map.trip('A', 'E', foot).durationSeconds).toBeCloseTo(15 + 14.4 + 45, 0);
});

describe('grounds', () => {
  const grounds = (tags: string, nodes = {}) =>
    drawMap(
      `
      A-----B
     PG-Q   |
      1     |
     SH-R   |
      D-----C`,
      { ways: { ABCD: '', AGHD: PATH, PGQRHSP: `note=grounds, ${tags}` }, nodes },
    );
  const HOURS = 'opening_hours=09:00-18:00';

  it.each([
    [`tourism=zoo, ${HOURS}`, {}, 'ABCD'],
    [`leisure=garden, barrier=wall, ${HOURS}`, {}, 'ABCD'],
    [`leisure=park, ${HOURS}`, { G: 'barrier=gate' }, 'ABCD'],
    [`leisure=park, ${HOURS}`, { G: 'entrance=main' }, 'ABCD'],
    [`leisure=garden, fee=yes, ${HOURS}`, {}, 'ABCD'],
    [`amenity=place_of_worship, barrier=wall, ${HOURS}`, {}, 'ABCD'],
    [`barrier=fence, ${HOURS}`, {}, 'ABCD'],
    [`amenity=parking, barrier=fence, ${HOURS}`, {}, 'AGHD'],
    [`leisure=park, ${HOURS}`, {}, 'AGHD'],
  ])('with %s and %j are crossed by day, and at night the way is %s', async (tags, nodes, atNight) => {
    const map = await grounds(tags, nodes);
    expect([map.route('A', 'D', { ...foot, departAt: NOON }), map.route('A', 'D', foot)]).toEqual([
      'AGHD',
      atNight,
    ]);
  });

  it('let out someone who is inside, and count as a toll if they charge', async () => {
    const map = await grounds(`tourism=zoo, fee=yes, ${HOURS}`);
    expect(codesOf(map.trip('1', 'D', foot))).toEqual(['restricted_access', 'fee']);
    expect(map.route('A', 'D', { ...foot, departAt: NOON, avoid: ['tolls'] })).toBe('ABCD');
  });
});

describe('a short cut', () => {
  const shortCut = (BMC: string, M = '') =>
    drawMap('A-B-M-C-D\n\n  E---F', { ways: { AB: '', BMC, CD: '', BEFC: '' }, nodes: { M } });

  it.each([
    [`${PATH}, fee=yes`, ''],
    [`${PATH}, charge=2 EUR`, ''],
    [PATH, 'barrier=turnstile, fee=yes'],
    [`${PATH}, fee=no, fee:conditional=yes @ (Apr-Oct)`, ''],
    ['highway=track, motor_vehicle=no, fee=yes', ''],
    [PATH, 'entrance=main, charge=3 EUR'],
    [PATH, 'barrier=toll_booth'],
  ])('with %s %s has a fee', async (way, node) => {
    const map = await shortCut(way, node);
    expect(codesOf(map.trip('A', 'D', foot))).toEqual(['fee']);
    expect(map.route('A', 'D', { ...foot, avoid: ['tolls'] })).toBe('ABEFCD');
  });

  it.each([
    ['fee=yes', ''],
    ['', 'barrier=toll_booth'],
    [`${PATH}, fee=no`, 'barrier=turnstile'],
  ])('with %s %s costs a walker nothing', async (way, node) => {
    expect((await shortCut(way, node)).route('A', 'D', { ...foot, avoid: ['tolls'] })).toBe('ABMCD');
  });

  it.each(['barrier=step', 'highway=steps'])('with the node %s counts as steps', async (node) => {
    const map = await shortCut(PATH, node);
    expect([map.route('A', 'D', foot), map.route('A', 'D', { ...foot, avoid: ['steps'] })]).toEqual([
      'ABMCD',
      'ABEFCD',
    ]);
  });

  it.each([
    ['highway=primary, lanes=4, maxspeed=100', 'ABEFCD'],
    ['highway=primary, lanes:forward=2, lanes:backward=2, maxspeed=80', 'ABEFCD'],
    ['highway=trunk, lanes=2, oneway=yes', 'ABEFCD'],
    ['highway=primary, lanes=4, maxspeed=100, cycleway=track', 'ABMCD'],
    ['highway=primary, lanes=4, maxspeed=40', 'ABMCD'],
  ])('along %s makes a ride go %s', async (way, expected) => {
    expect((await shortCut(way)).route('A', 'D', { profile: 'bike', budgetMinutes: 30 })).toBe(expected);
  });
});

describe('a square', () => {
  const square = (flight: Record<string, string>) =>
    drawMap(
      `
        P--KL--Q
        |  kl  |
      A-B  mn  C-D
        |  op  |
        S--NM--R

        E------F`,
      {
        ways: { AB: '', CD: '', BPQCRSB: 'highway=pedestrian, area=yes', AEFD: '', ...flight },
        cellMeters: 10,
      },
    );

  it.each<[Record<string, string>, boolean]>([
    [{ KLMNK: 'note=flight, area:highway=steps' }, false],
    [{ mn: 'highway=steps, width=40' }, false],
    [{ KN: 'highway=steps' }, false],
    [{ klpok: 'note=flight, area:highway=steps' }, true],
  ])('with the flight %j can be crossed without steps: %s', async (flight, isCrossed) => {
    const map = await square(flight);
    expect(map.route('A', 'D', foot)).toMatch(/^AB[a-z]*CD$/);
    for (const request of [{ avoid: ['steps' as const] }, { mobility: 'wheelchair' as const }])
      expect(map.route('A', 'D', { ...foot, ...request })).toMatch(isCrossed ? /^AB[PS]|^AEFD$/ : /^AEFD$/);
  });
});

it.each([
  ['maxspeed=100', 'ABCDECBF'],
  ['highway=trunk_link', 'ABCDECBF'],
  ['highway=trunk, maxspeed=60', 'ABCDECBF'],
  ['maxspeed=50', 'ABF'],
])('turns back where two carriageways with %s merge by %s', async (limit, expected) => {
  const carriageway = `highway=primary, oneway=yes, ${limit}`;
  const map = await drawMap('F                E\n          B----C\nA                D', {
    ways: {
      AB: carriageway,
      BF: carriageway,
      FA: '',
      BC: `highway=primary, ${limit}`,
      CDEC: 'junction=roundabout',
    },
    restrictions: { 'FA A AB': 'restriction=only_straight_on' },
  });
  expect(map.route('A', 'F', { heading: 85 })).toBe(expected);
});

describe('a heading', () => {
  const block = () => drawMap('A-2-1-B\n|     |\nD-----C', { ways: { ABCDA: '' } });

  it.each(['car', 'bike', 'foot'] as const)('sets a route by %s off that way', async (profile) => {
    const map = await block();
    expect([90, 270].map((heading) => map.route('1', '2', { profile, heading }))).toEqual(['BCDA', '']);
    expect(
      [90, 270].map((heading) => map.route('1', '1', { profile, heading, budgetMinutes: 30 })[0]),
    ).toEqual(['B', 'A']);
  });

  it('gives way to the budget', async () => {
    expect(
      (await block()).trip('1', '2', { ...foot, heading: 90, budgetMinutes: 2 }).distanceMeters,
    ).toBeCloseTo(100, 0);
  });

  it('picks the carriageway that leads that way', async () => {
    const map = await drawMap('A--------B\n    1\n\nD--------C', {
      ways: { ABCDA: 'oneway=yes' },
      cellMeters: 5,
    });
    expect([90, 270].map((heading) => map.route('1', 'A', { heading }))).toEqual(['BCDA', 'DA']);
  });
});
