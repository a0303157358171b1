import { routeRequestSchema, type RouteRequestInput } from '@byway/contracts';
import { Region } from '@byway/engine';
import { MOBILITY_NAMES, metersPerLonDegree, packNetworks, type Point, RoadNetwork } from '@byway/network';
import { Random } from '@byway/planner';
import { drawMap, type MapOptions, plan, refusalOf } from './ascii-map';

const WHEELCHAIR = { profile: 'foot', mobility: 'wheelchair' } as const;
const PATH = 'highway=footway';
const corner = { lat: 52.5, lon: 13.4 };

/** 200 m from B to C. */
const lane = (tags: string, options: Partial<MapOptions> = {}) =>
  drawMap('A--B-1M2-C--D', {
    ways: { AB: PATH, BMC: `${PATH}, ${tags}`, CD: PATH },
    cellMeters: 33,
    corner,
    ...options,
  });
type Lane = Awaited<ReturnType<typeof lane>>;

/** For a wheelchair and for a pram, where it is the only way: no, yes, or the warning. */
function verdicts(map: Lane, request: Partial<RouteRequestInput> = {}): string {
  return MOBILITY_NAMES.map((mobility) => {
    try {
      const { warnings } = map.trip('A', 'D', { profile: 'foot', mobility, ...request });
      return warnings.find(({ code }) => code === 'rough' || code === 'steep')?.code ?? 'yes';
    } catch (error) {
      expect(error).toMatchObject({ problem: { code: 'no_route' } });
      return 'no';
    }
  }).join(' ');
}

it.each([
  ['highway=steps', 'no no'],
  ['highway=steps, step_count=1', 'no rough'],
  ['highway=steps, ramp:wheelchair=yes, incline=40%', 'yes yes'],
  ['highway=steps, ramp:wheelchair=separate', 'no no'],
  ['highway=steps, ramp=yes', 'no rough'],
  ['highway=steps, ramp=yes, ramp:bicycle=yes', 'no no'],
  ['highway=steps, ramp:stroller=yes', 'no rough'],
  ['highway=steps, conveying=yes', 'no no'],
  ['conveying=yes', 'yes yes'],
  ['wheelchair=no', 'no rough'],
  ['wheelchair=limited', 'rough yes'],
  ['stroller=no', 'yes no'],
  ['width=0.5', 'no no'],
  ['width=70 cm', 'no rough'],
  ['width=1.2', 'yes yes'],
  ['surface=sett', 'rough yes'],
  ['surface=sett, smoothness=good', 'yes yes'],
  ['surface=asphalt;gravel', 'rough rough'],
  ['surface=sand', 'no no'],
  ['surface=sand, wheelchair=yes', 'yes yes'],
  ['smoothness=horrible', 'no no'],
  ['highway=path, sac_scale=mountain_hiking', 'no no'],
  ['highway=residential, surface=cobblestone, sidewalk=both', 'yes yes'],
  ['highway=residential, sidewalk=left, sidewalk:left:surface=cobblestone', 'rough rough'],
  ['footway=crossing, kerb=raised', 'no rough'],
  ['footway=sidewalk, kerb=raised', 'yes yes'],
  ['incline=5%', 'yes yes'],
  ['incline=8%', 'steep yes'],
  ['incline=-10%', 'no steep'],
  ['incline=10°', 'no no'],
  ['incline=5-15%', 'no no'],
  ['incline=>10%', 'no steep'],
  ['incline=−14%', 'no no'],
  ['incline=1:20', 'yes yes'],
  ['incline=1:6', 'no no'],
  ['width=24"', 'no rough'],
  ['width=700 mm', 'no rough'],
  ['width=50-120 cm', 'no no'],
  ['width=2 - 2.5 m', 'yes yes'],
  ['maxwidth:physical=.7', 'no rough'],
  ['surface=cobblestone:rounded', 'rough rough'],
  ['surface=asphalt, footway:surface=gravel', 'rough rough'],
  ['footway=steps', 'no no'],
  ['ladder=yes', 'no no'],
  ['obstacle:wheelchair=yes', 'no rough'],
  ['footway=crossing, kerb:left=lowered, kerb:right=raised', 'no rough'],
  ['highway=residential, sidewalk=both, sidewalk:both:wheelchair=no', 'no rough'],
  ['highway=residential, sidewalk=both, sidewalk:left:wheelchair=no', 'yes yes'],
  ['highway=elevator', 'yes yes'],
  ['highway=elevator, wheelchair=no', 'no rough'],
])('a way with %s is: %s', async (tags, expected) => {
  expect(verdicts(await lane(tags))).toBe(expected);
});

it.each([
  ['kerb=raised', 'no rough'],
  ['barrier=kerb, kerb=lowered', 'yes yes'],
  ['barrier=kerb', 'rough yes'],
  ['barrier=kerb, kerb:height=0', 'yes yes'],
  ['kerb=lowered, kerb:height=12 cm', 'no rough'],
  ['barrier=step', 'no rough'],
  ['highway=steps', 'no no'],
  ['barrier=step, ramp:wheelchair=yes', 'yes yes'],
  ['barrier=kerb, kerb:height=2', 'yes yes'],
  ['barrier=kerb, kerb:height=5 in', 'no rough'],
  ['barrier=kerb, kerb:height=>3 cm', 'no rough'],
  ['highway=crossing, sloped_curb=no', 'no rough'],
  ['highway=crossing, sloped_curb=both', 'yes yes'],
  ['entrance=yes, wheelchair:step_height=0.15', 'no rough'],
  ['railway=crossing, wheelchair=no', 'no rough'],
  ['barrier=gate;turnstile', 'no no'],
  ['barrier=cycle_barrier, spacing=0.7', 'no rough'],
  ['highway=stile', 'no no'],
  ['barrier=stile', 'no no'],
  ['barrier=kissing_gate, wheelchair=yes', 'yes yes'],
  ['barrier=cycle_barrier', 'rough yes'],
  ['barrier=bollard, width=0.2', 'yes yes'],
  ['barrier=bollard, maxwidth:physical=0.7', 'no rough'],
  ['door=revolving', 'no no'],
  ['highway=elevator, wheelchair=no', 'no rough'],
  ['highway=bus_stop, wheelchair=no, kerb=raised', 'yes yes'],
  ['amenity=cafe, wheelchair=no', 'yes yes'],
  ['ford=yes', 'no no'],
])('a node with %s is: %s', async (M, expected) => {
  expect(verdicts(await lane('', { nodes: { M } }))).toBe(expected);
});

describe('a kerb', () => {
  it('leaves both its sides open', async () => {
    const map = await lane('', { nodes: { M: 'kerb=raised' } });
    expect([map.route('1', 'A', WHEELCHAIR), map.route('D', '2', WHEELCHAIR)]).toEqual(['BA', 'DC']);
  });

  it.each([
    ['highway=footway, footway=sidewalk', 'barrier=kerb, kerb=raised'],
    ['highway=residential', 'highway=crossing, kerb=raised'],
  ])('stops whoever crosses, and nobody along %s', async (ABC, B) => {
    const ways = { ABC, BD: `${PATH}, footway=crossing` };
    const map = await drawMap('A-B-C\n\n  D', { ways, nodes: { B } });
    expect(map.route('A', 'C', WHEELCHAIR)).toBe('ABC');
    expect(refusalOf(() => map.trip('A', 'D', WHEELCHAIR)).detail).toMatch(
      /In the way: a step or a raised kerb at 52\.5/,
    );
  });
});

describe('with a way round', () => {
  const withDetour = (BC: string) =>
    drawMap('A-B---C-D\n\n  E---F', { ways: { AB: PATH, BC: `${PATH}, ${BC}`, CD: PATH, BEFC: PATH } });

  it('keeps off what is hard, unless the budget leaves no choice', async () => {
    const map = await withDetour('surface=sett');
    expect(map.route('A', 'D', WHEELCHAIR)).toBe('ABCD');
    const cobbles = await withDetour('surface=gravel, width=0.85');
    expect(cobbles.route('A', 'D', WHEELCHAIR)).toBe('ABEFCD');
  });

  it('never takes what is forbidden, however tight the budget', async () => {
    const map = await withDetour('highway=steps');
    expect(refusalOf(() => map.trip('A', 'D', { ...WHEELCHAIR, budgetMinutes: 8.5 }))).toMatchObject({
      code: 'budget_too_small',
      minimumBudgetMinutes: expect.closeTo(9, 0) as number,
    });
    expect(map.route('A', 'D', { ...WHEELCHAIR, budgetMinutes: 60 })).toBe('ABEFCD');
  });
});

it.each([
  ['a ramp to a side door', { ceN: PATH }, { N: 'entrance=yes' }, 'AbceNecD'],
  ['no other door', {}, {}, 'AbcD'],
])(
  'a museum whose main door is up steps, with %s, is visited only if it can be reached',
  async (_, ways, nodes, expected) => {
    const map = await drawMap('   P-----Q\n   |     N e\n   S--M--R\n\nA-----b----c----D', {
      ways: { AbcD: '', bM: 'highway=steps', PQNRMSP: 'note=house, tourism=museum, name=Museum', ...ways },
      nodes: { M: 'entrance=main', ...nodes },
      cellMeters: 10,
    });
    const day = map.trip('A', 'D', {
      ...WHEELCHAIR,
      visits: {},
      budgetMinutes: 200,
      departAt: '2026-05-06T10:00',
    });
    expect([map.spell(day), day.stops.length]).toEqual([expected, expected.includes('N') ? 1 : 0]);
  },
);

it('warns once of a hill that has a level piece', async () => {
  const ways = { AB: `${PATH}, incline=7%`, BC: PATH, CD: `${PATH}, incline=8%` };
  const { warnings } = (await drawMap('A--BC--D', { ways })).trip('A', 'D', WHEELCHAIR);
  expect(warnings.filter(({ code }) => code === 'steep')).toMatchObject([
    { detail: 'The way may be as steep as 8% for 300 m' },
  ]);
});

it('moves a point off the steps, and says so', async () => {
  const map = await drawMap('A---------B-1--C', { ways: { AB: PATH, BC: 'highway=steps' }, cellMeters: 10 });
  const trip = map.trip('A', '1', WHEELCHAIR);
  expect([map.spell(trip), trip.warnings.at(-1)?.code]).toEqual(['AB', 'waypoint_moved']);
});

it("goes at the traveller's speed, and takes their own limit for slopes", async () => {
  const [level, steep] = [await lane(''), await lane('incline=14%')];
  const kmh = (request: Partial<RouteRequestInput>) => {
    const { distanceMeters, durationSeconds } = level.trip('A', 'D', { ...WHEELCHAIR, ...request });
    return (3.6 * distanceMeters) / durationSeconds;
  };
  expect([kmh({}), kmh({ mobility: 'pram' }), kmh({ speedKmh: 6 })].map((speed) => speed.toFixed(1))).toEqual(
    ['4.0', '4.3', '6.0'],
  );
  expect(verdicts(steep, { maxInclinePercent: 15 })).toBe('steep steep');
  expect(refusalOf(() => steep.trip('A', 'D', WHEELCHAIR)).detail).toContain('a slope of 14%');
});

describe('the terrain', () => {
  const street = (cellMeters: number, heightAt: (meters: number) => number, tags = '') =>
    lane(tags, {
      cellMeters: 100,
      elevation: {
        cellMeters,
        heightAt: ({ lon }: Point) => heightAt((lon - corner.lon) * metersPerLonDegree(corner.lat)),
      },
    });

  it.each([
    [0.04, 'yes yes'],
    [0.095, 'steep steep'],
    [0.2, 'no no'],
  ])('makes a slope of %d: %s', async (slope, expected) => {
    expect(verdicts(await street(30, (meters) => slope * meters))).toBe(expected);
  });

  it.each([1, 10, 30, 90])(
    'closes no level street by the noise or the roofs of %d m cells',
    async (cellMeters) => {
      const random = new Random(cellMeters);
      const noise = Array.from({ length: 2000 }, () => 12 * (random.next() - 0.5));
      const heightAt = (meters: number) =>
        noise[Math.abs(Math.round(meters / cellMeters))] + (Math.abs(meters - 600) < 20 ? 20 : 0);
      expect(verdicts(await street(cellMeters, heightAt))).not.toContain('no');
    },
  );

  it.each([
    'indoor=yes',
    'covered=yes',
    'location=underground',
    'level=-1',
    'tunnel=building_passage',
    'highway=corridor',
  ])('is not climbed by a way with %s', async (tags) => {
    const map = await street(10, (meters) => (Math.abs(meters - 600) < 200 ? 25 : 0), tags);
    expect(map.trip('A', 'D', { profile: 'foot' }).ascentMeters).toBe(0);
  });
});

it('keeps off steps in a region that knows no obstacles, and warns of the rest', async () => {
  const map = await drawMap('A-B---C-D\n  E---F', {
    ways: { AB: '', BC: 'highway=steps', CD: '', BEFC: '' },
    profiles: ['foot'],
  });
  const roads = packNetworks([new RoadNetwork({ ...map.region.network('foot').columns, going: null })]);
  const trip = plan(new Region('old', { ...map.data, roads }), {
    ...WHEELCHAIR,
    origin: map.places.A,
    destination: map.places.D,
    urgency: 1,
  });
  expect(map.spell(trip)).toBe('ABEFCD');
  expect(trip.warnings[0]).toMatchObject({
    code: 'avoid_unknown',
    detail: expect.stringContaining('kerbs') as string,
  });
});

it.each([
  [{ mobility: 'wheelchair' }, 'mobility'],
  [{ profile: 'foot', maxInclinePercent: 5 }, 'maxInclinePercent'],
])('refuses %j', (fields, field) => {
  const { error } = routeRequestSchema.safeParse({ origin: corner, budgetMinutes: 10, ...fields });
  expect(error?.issues.map(({ path }) => path)).toEqual([[field]]);
});
