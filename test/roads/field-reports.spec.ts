import { fromWgs84 } from '@byway/engine';
import { metersBetween, type Point } from '@byway/network';
import type { RouteResult } from '@byway/contracts';
import { drawMap, plan, refusalOf } from './ascii-map';

// Faults that users of other routers have met. Those about tags, bans, ferries and clocks are in the files beside this one.

const pointsOf = ({ geometry }: RouteResult): Point[] =>
  geometry.coordinates.map(([lon, lat]) => ({ lat, lon }));

describe('a loop', () => {
  const town = () =>
    drawMap(
      `
      H-A-------B-------C
        |       |       |
        |       |       |
        D-------E-------F---G
        |       |       |
        |       |       |
        I-------J-------K`,
      {
        ways: { HA: '', ABC: '', DEF: '', IJK: '', ADI: '', BEJ: '', CFK: '', FG: '' },
        nodes: {
          C: 'tourism=museum, name=Museum',
          K: 'historic=castle, name=Castle',
          I: 'tourism=viewpoint',
        },
        cellMeters: 100,
      },
    );

  it.each([6, 8, 10, 14, 30])('never passes its budget of %d minutes', async (budgetMinutes) => {
    const map = await town();
    const loop = plan(map.region, { origin: map.places.A, budgetMinutes, effort: 'quick' });
    expect(loop.durationSeconds).toBeLessThanOrEqual(60 * budgetMinutes);
    expect(map.spell(loop)).toMatch(/^A(.*A)?$/);
  });

  it('has no spur that earns nothing', async () => {
    const map = await town();
    const loop = plan(map.region, { origin: map.places.A, budgetMinutes: 60 });
    expect(loop.sights).toHaveLength(3);
    expect(map.spell(loop)).not.toMatch(/(.).\1/);
  });

  it('announces the U-turn that a stop in a dead end needs', async () => {
    const map = await town();
    const loop = plan(map.region, {
      origin: map.places.A,
      stops: [map.places.G],
      budgetMinutes: 60,
      include: ['steps'],
    });
    expect(map.spell(loop)).toContain('FGF');
    expect(loop.steps?.map((step) => step.maneuver.modifier)).toContain('uturn');
  });
});

describe('snapping', () => {
  it('passes over a cut-off car park, for the profiles that it is cut off for', async () => {
    const map = await drawMap(
      `
      A----B----C----D----E----F
      |    |    |    |    |    |
      G----H----I----J----K----L
           :
           P-1-Q`,
      {
        ways: {
          ABCDEF: '',
          GHIJKL: '',
          AG: '',
          BH: '',
          CI: '',
          DJ: '',
          EK: '',
          FL: '',
          HP: 'highway=footway',
          PQ: 'highway=service',
        },
      },
    );
    expect(map.route('1', 'L')).toBe('IJKL');
    expect(map.route('L', '1')).toBe('LKJI');
    expect(map.route('1', 'L', { profile: 'foot' })).toBe('PHIJKL');
  });

  it('does not start on a one-way road that cannot be left, nor end on one that cannot be reached', async () => {
    const map = await drawMap(
      `
      P-1-A----B-2-Q
          |    |
          D----C`,
      { ways: { AB: '', BC: '', CD: '', DA: '', PA: 'oneway=yes', BQ: 'oneway=yes' } },
    );
    expect([map.route('1', '2'), map.route('2', '1')]).toEqual(['AB', 'BA']);
    expect(map.trip('1', '2').distanceMeters).toBeCloseTo(450, -1);
    expect(map.trip('2', '1').distanceMeters).toBeCloseTo(250, -1);
  });

  it('prefers the street to the tunnel under an address', async () => {
    const map = await drawMap(
      `
      A--T--1--U--B
      C-----------D`,
      { ways: { ATUB: 'highway=primary, tunnel=yes', AC: '', CD: '', DB: '' } },
    );
    expect(map.route('1', 'B')).toBe('DB');
  });

  it('takes the near side of a divided road, though a junction of the far side is nearer than any of its own', async () => {
    const map = await drawMap(
      `
      A---------M---------B
      D-------------------C
                1`,
      { ways: { BM: 'oneway=yes', MA: 'oneway=yes', AD: '', DC: 'oneway=yes', CB: '' }, cellMeters: 15 },
    );
    expect(map.route('1', 'A')).toBe('CBMA');
    expect(metersBetween(pointsOf(map.trip('1', 'A'))[0], map.places['1'])).toBeCloseTo(15, 0);
  });

  it('goes round the block to a destination behind it on a one-way road', async () => {
    const map = await drawMap(
      `
      A-1--2-B
      D------C`,
      { ways: { AB: 'oneway=yes', BCDA: '' } },
    );
    expect([map.route('1', '2'), map.route('2', '1'), map.route('2', '1', { profile: 'foot' })]).toEqual([
      '',
      'BCDA',
      '',
    ]);
  });

  it('has a limit', async () => {
    const map = await drawMap(
      `
      A-------B
      |       |
      |   1   |
      |       |
      D-------C`,
      { ways: { ABCDA: '' }, cellMeters: 1500 },
    );
    expect(refusalOf(() => map.trip('1', 'A')).code).toBe('no_road_nearby');
  });

  it('serves each of two islands, and no trip between them', async () => {
    const map = await drawMap(
      `
      A--B--C                                            G--H--I
      D--E--F                                            J--K--L`,
      { ways: { ABC: '', DEF: '', AD: '', BE: '', CF: '', GHI: '', JKL: '', GJ: '', HK: '', IL: '' } },
    );
    expect([map.route('A', 'C'), map.route('G', 'I')]).toEqual(['ABC', 'GHI']);
    expect(refusalOf(() => map.trip('A', 'I')).code).toBe('no_route');
  });
});

it('goes the long way round a roundabout that has no oneway tag, and counts the exits', async () => {
  const map = await drawMap(
    `
        N
        B
    W-C   A-E
        D
        S`,
    { ways: { ABCDA: 'junction=roundabout', NB: '', WC: 'name=West Street', AE: '', DS: '' } },
  );
  const result = map.trip('S', 'W', { include: ['steps'] });
  expect(map.spell(result)).toBe('SDABCW');
  expect(result.steps?.find((step) => step.maneuver.type === 'roundabout')?.maneuver.exit).toBe(3);
});

it('refuses swapped latitude and longitude, with a hint', async () => {
  const { region, places } = await drawMap('A----B', { ways: { AB: '' } });
  const [origin, destination] = [places.A, places.B].map(({ lat, lon }) => ({ lat: lon, lon: lat }));
  const problem = refusalOf(() => plan(region, { origin, destination, urgency: 1 }));
  expect(problem.code).toBe('outside_region');
  expect(problem.detail).toMatch(/swap/i);
});

it('cuts a way where an extract lacks its nodes, and never bridges the gap', async () => {
  const map = await drawMap(
    `
    A--B--X--C--D
    E-----------F`,
    { ways: { ABXCD: '', AEFD: '' }, missing: 'X' },
  );
  expect(map.route('B', 'C')).toBe('BAEFDC');
  expect(map.report.files[0].notes).toMatchObject([{ count: 1, examples: ['way 1'] }]);
});

it.each(['gcj02', 'bd09'] as const)('lies on the road on a Chinese map in %s', async (datum) => {
  const { region, places } = await drawMap('A----B----C', {
    ways: { ABC: '' },
    corner: { lat: 34.26, lon: 108.94 },
  });
  const [origin, middle, destination] = [places.A, places.B, places.C].map((point) =>
    fromWgs84(point, datum),
  );
  const line = pointsOf(plan(region, { origin, destination, urgency: 1, datum }));
  expect(metersBetween(origin, places.A)).toBeGreaterThan(300);
  for (const point of [origin, middle, destination]) {
    expect(Math.min(...line.map((passed) => metersBetween(passed, point)))).toBeLessThan(1);
  }
});
