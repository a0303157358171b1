import { PROFILE_NAMES, type ProfileName } from '@byway/network';
import { drawMap, type MapOptions, refusalOf } from './ascii-map';
import { useOfShortCut } from './short-cut';

const CAR_FERRY = 'route=ferry, motorcar=yes';

const strait = (tags: string, options?: Partial<MapOptions>) =>
  drawMap(
    `
    A-B---------M-----------------------------C-D
                |
                N`,
    { ways: { AB: '', BMC: `${CAR_FERRY}, ${tags}`, CD: '', MN: '' }, ...options },
  );
type Strait = Awaited<ReturnType<typeof strait>>;

const minutesAboard = (map: Strait, profile: ProfileName, departAt = '2026-05-06T08:00') =>
  (map.trip('A', 'D', { profile, departAt, include: ['segments'] }).segments ?? [])
    .filter(({ wayId }) => wayId === '2')
    .map(({ seconds }) => Math.round(seconds / 60));

describe('the time of a crossing', () => {
  it.each(['00:40', '0:40:00', '40', 'PT40M'])(
    'is its duration of %s, spread over its parts, and one wait of half the interval',
    async (duration) => {
      const map = await strait(`duration=${duration}, interval=00:10`);
      for (const profile of PROFILE_NAMES) expect(minutesAboard(map, profile)).toEqual([5 + 10, 30]);
    },
  );

  it('has a wait that is guessed, with a warning, where the map gives no interval', async () => {
    const [guessed, known] = [await strait('duration=40'), await strait('duration=40, interval=24:00')];
    expect(PROFILE_NAMES.map((profile) => minutesAboard(guessed, profile)[0] - 10)).toEqual([15, 10, 10]);
    expect(guessed.trip('A', 'D').warnings).toMatchObject([{ code: 'ferry_no_timetable' }]);
    expect(minutesAboard(known, 'foot')[0] - 10).toBe(60);
    expect(known.trip('A', 'D').warnings).toEqual([]);
  });

  it('has the wait for a trip that begins on the berth', async () => {
    const map = await strait('duration=40, interval=60');
    expect(map.trip('B', 'D', { profile: 'foot' }).durationSeconds).toBeGreaterThan(70 * 60);
  });

  it('is not the whole duration on the part that an extract keeps', async () => {
    const map = await strait('duration=10:00, interval=2', { missing: 'C' });
    expect(map.trip('A', 'N').durationSeconds).toBeLessThan(600);
  });
});

describe('where lines meet', () => {
  const harbour = (names = ['', '', '']) => {
    const [BM, MC, ME] = names.map(
      (name) => `${CAR_FERRY}, interval=20, duration=5${name && `, name=${name}`}`,
    );
    return drawMap(
      `
      A-B~~~~~~~M~~~~~~~C-D
      F-E`,
      { ways: { AB: '', BM, MC, ME, CD: '', EF: '' } },
    );
  };
  const aboard = (map: Strait, to: string) =>
    (map.trip('A', to, { include: ['steps'] }).steps ?? [])
      .filter(({ mode }) => mode === 'ferry')
      .map(({ instruction, seconds }) => `${instruction}: ${Math.round(seconds / 60)}`);

  it('a traveller stays aboard with no turn to make, or changes with a new wait', async () => {
    const [unnamed, named] = [await harbour(), await harbour(['Swift', 'Gull', 'Swift'])];
    expect(aboard(unnamed, 'D')).toEqual(['Take the ferry: 20']);
    expect(aboard(unnamed, 'F')).toEqual(['Take the ferry: 15', 'Change to the ferry: 15']);
    expect(aboard(named, 'D')).toEqual(['Take the ferry Swift: 15', 'Change to the ferry Gull: 15']);
    expect(aboard(named, 'F')).toEqual(['Take the ferry Swift: 20']);
  });
});

it.each([
  ['interval=10', 'ABEFCD'],
  ['note=no timetable', 'ABCD'],
])('a detour for a sight beyond a ferry with %s is %s', async (tags, expected) => {
  const drawing = `
    A-B-------C-D
      ~       |${'\n'.repeat(8)}
      E-1-----F`;
  const ways = { AB: '', BC: '', CD: '', BE: `route=ferry, ${tags}`, EF: 'oneway:foot=yes', FC: '' };
  const { lat, lon } = (await drawMap(drawing, { ways })).places['1'];
  const pois = { name: 'sights.csv', content: `id,name,lat,lon,types\n1,Fort,${lat},${lon},historic` };
  const map = await drawMap(drawing, { ways, pois });
  expect(
    map.route('A', 'D', { profile: 'foot', budgetMinutes: 60, objective: 'scenic', effort: 'quick' }),
  ).toBe(expected);
});

describe('the hours of a ferry', () => {
  it('are judged on boarding, after the wait', async () => {
    const ways = { AB: '', BC: 'route=ferry, duration=40, interval=20, opening_hours=08:00-18:00', CD: '' };
    const map = await drawMap('A-B~~~~C-D', { ways });
    const leaving = (time: string) =>
      map.route('A', 'D', { profile: 'foot', departAt: `2026-05-06T${time}` });
    expect([leaving('07:55'), leaving('17:45')]).toEqual(['ABCD', 'ABCD']);
    expect(refusalOf(() => leaving('17:55'))).toMatchObject({
      code: 'no_route',
      detail: expect.stringContaining('closed then') as unknown,
    });
  });
});

describe('who may board (car, bike, foot)', () => {
  it.each([
    ['route=ferry, ferry=secondary', 'both both both'],
    ['route=ferry, motor_vehicle=customers', 'both both both'],
    ['route=ferry, access=private', 'no no no'],
    ['route=ferry, ferry=tourist', 'no no no'],
    ['route=shuttle_train', 'both no no'],
    ['route=shuttle_train, bicycle=yes', 'both both no'],
  ])('%s → %s', async (tags, expected) => expect(await useOfShortCut(tags)).toBe(expected));

  it.each([
    ['route=ferry', 'route=ferry, motor_vehicle=yes, bicycle=no', 'both no both'],
    ['route=ferry, motorcar=no', 'route=ferry, motorcar=yes', 'no both both'],
    ['note=no tags of its own', 'route=ferry, motorcar=yes', 'both both both'],
    ['route=ferry', 'route=ferry, opening_hours=08:00-18:00', 'no no no'],
    ['note=rails', 'route=train, service=car_shuttle', 'both no no'],
  ])('a way with %s in a relation with %s → %s', async (tags, line, expected) => {
    expect(await useOfShortCut(tags, { relations: { BMC: `type=route, ${line}` } })).toBe(expected);
  });
});

it.each<Partial<MapOptions>>([
  { nodes: { G: 'barrier=lift_gate, access=customers' } },
  { nodes: { G: 'barrier=gate, access=permit' } },
  { nodes: { G: 'barrier=toll_booth, access=private', H: 'barrier=gate, access=customers' } },
  { nodes: { C: 'barrier=lift_gate, access=customers' } },
  { ways: { BGC: 'highway=service, access=customers', DHE: 'highway=service, access=permit' } },
])('a check-in does not cut a ferry off: %j', async ({ nodes, ways }) => {
  const gap = '-'.repeat(50);
  const map = await drawMap(`A${gap}Z${gap}B-G-C~~~~~~D-H-E${gap}Y${gap}F`, {
    ways: { AZ: '', ZB: '', BGC: '', CD: CAR_FERRY, DHE: '', EY: '', YF: '', ...ways },
    nodes,
  });
  for (const profile of PROFILE_NAMES) {
    expect([map.route('A', 'F', { profile }), map.route('F', 'A', { profile })]).toEqual([
      'AZBGCDHEYF',
      'FYEHDCGBZA',
    ]);
  }
});
