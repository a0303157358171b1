import type { Point } from '@byway/network';
import { drawMap } from './ascii-map';
import { useOfShortCut } from './short-cut';

const FOOT = { profile: 'foot' } as const;

describe('a bike', () => {
  it('is pushed at a walk, with steps and a warning that say so', async () => {
    const map = await drawMap('A--B--C--D', {
      ways: { AB: 'name=Ash', BC: 'highway=footway', CD: 'name=Elm' },
    });
    const { steps = [], warnings } = map.trip('A', 'D', { profile: 'bike', include: ['steps'] });
    expect(steps.map(({ instruction, mode }) => `${mode}: ${instruction}`).slice(1, 3)).toEqual([
      'pushing bike: Continue straight onto the footpath, and push the bike',
      'cycling: Continue onto Elm, and ride on',
    ]);
    expect((3.6 * steps[1].meters) / steps[1].seconds).toBeCloseTo(4.5, 1);
    expect(warnings).toEqual([
      { code: 'push_bike', location: map.places.B, detail: 'Push the bike for 150 m' },
    ]);
  });

  it.each(['highway=footway', 'highway=steps', 'oneway=-1'])(
    'is ridden round a block sooner than pushed along %s',
    async (BC) => {
      const map = await drawMap(
        `
      A-B---C-D
        E---F`,
        { ways: { AB: '', BC, CD: '', BEFC: '' } },
      );
      expect(map.route('A', 'D', { profile: 'bike' })).toBe('ABEFCD');
    },
  );

  it.each([
    ['highway=footway, bicycle=no', 'no no both'],
    ['highway=footway, foot=no', 'no no no'],
    ['highway=footway, bicycle=yes', 'no both both'],
  ])('on %s → %s', async (tags, expected) => expect(await useOfShortCut(tags)).toBe(expected));
});

describe('a square', () => {
  const SQUARE = `
        C-----------D
        |           |
        |   I---J   |
      A-B   |   |   E-F
        |   |   |   |
        |   L---K   |
        |           |
        H-----------G`;
  const PATHS = { AB: 'highway=footway', EF: 'highway=footway' };

  it.each(['highway=pedestrian, area=yes', 'highway=footway, area=yes'])(
    'with %s is crossed',
    async (tags) => {
      const map = await drawMap(SQUARE, { ways: { ...PATHS, BCDEGHB: tags } });
      expect([map.route('A', 'F', FOOT), map.route('F', 'A', { profile: 'bike' })]).toEqual(['ABEF', 'FEBA']);
    },
  );

  it('is not a ring of street', async () => {
    const map = await drawMap(SQUARE, { ways: { ...PATHS, BCDEGHB: 'highway=pedestrian' } });
    expect(map.route('A', 'F', FOOT)).toBe('ABCDEF');
  });

  it('is crossed round its holes', async () => {
    const map = await drawMap(SQUARE, {
      ways: { ...PATHS, BCDE: 'note=edge', EGHB: 'note=edge', IJKLI: 'natural=water' },
      relations: { 'outer:BCDE outer:EGHB inner:IJKLI': 'type=multipolygon, highway=pedestrian' },
    });
    expect(map.route('A', 'F', FOOT)).toBe('ABIJEF');
  });

  it('is crossed round its corners', async () => {
    const map = await drawMap(SQUARE, { ways: { ...PATHS, BCDEGKJILHB: 'highway=pedestrian, area=yes' } });
    expect(map.route('A', 'F', FOOT)).toBe('ABIJEF');
  });

  it('keeps its access tags in the middle', async () => {
    const map = await drawMap(SQUARE, {
      ways: { ...PATHS, BCDEGHB: 'highway=pedestrian, area=yes, access=private', AHGF: 'highway=footway' },
    });
    expect(map.route('A', 'F', FOOT)).toBe('AHGF');
  });
});

describe('a walker', () => {
  /** The path is a tenth longer than the road. */
  const beside = (BC: string) =>
    drawMap(
      `
      A-B-------------------C-D
        E-------------------F`,
      { ways: { AB: '', BC, CD: '', BEFC: 'highway=footway' } },
    );

  it.each([
    'sidewalk=separate',
    'highway=secondary, sidewalk:both=separate',
    'highway=tertiary, sidewalk:left=no, sidewalk:right=separate',
    'highway=primary, tunnel=yes',
    'highway=primary, tunnel=avalanche_protector, sidewalk=no',
    'tunnel=yes, sidewalk=no',
    'highway=primary, maxspeed=100',
    'highway=secondary, sidewalk=none',
    'highway=trunk',
  ])('keeps off %s', async (tags) => expect((await beside(tags)).route('A', 'D', FOOT)).toBe('ABEFCD'));

  it.each([
    'sidewalk=no',
    'highway=primary, tunnel=yes, sidewalk=right',
    'highway=trunk, maxspeed=80, sidewalk=both',
  ])('takes %s', async (tags) => expect((await beside(tags)).route('A', 'D', FOOT)).toBe('ABCD'));

  it('is warned of a road with no pavement that is the only way', async () => {
    const map = await drawMap('A-B---C-D', { ways: { AB: '', BC: 'highway=primary, tunnel=yes', CD: '' } });
    const { warnings, durationSeconds } = map.trip('A', 'D', FOOT);
    expect(warnings).toMatchObject([{ code: 'no_pavement', location: map.places.B }]);
    expect(durationSeconds).toBeCloseTo(300, 0);
  });
});

describe("a country's defaults (car, bike, foot)", () => {
  const PLACES: Record<string, Point> = {
    Austria: { lat: 47.6, lon: 14.5 },
    England: { lat: 52.3, lon: -1.2 },
    Germany: { lat: 52.5, lon: 13.4 },
    Sweden: { lat: 59, lon: 15 },
    Switzerland: { lat: 46.9, lon: 8 },
  };

  it.each([
    ['Austria', 'highway=trunk', 'both no no'],
    ['Switzerland', 'highway=trunk_link', 'both no no'],
    ['Austria', 'highway=trunk, bicycle=yes', 'both both no'],
    ['Austria', 'highway=trunk, sidewalk:right=yes', 'both both both'],
    ['England', 'highway=trunk', 'both both both'],
    ['England', 'highway=bridleway', 'no both both'],
    ['England', 'highway=bridleway, access=no', 'no no no'],
    ['Sweden', 'highway=bridleway', 'no pushed both'],
    ['Sweden', 'highway=pedestrian', 'no both both'],
    ['Germany', 'highway=bridleway', 'no no no'],
  ])('in %s, %s → %s', async (country, tags, expected) => {
    expect(await useOfShortCut(tags, { corner: PLACES[country] })).toBe(expected);
  });

  it.each([
    ['England', 'left'],
    ['Sweden', 'right'],
  ])('%s drives on the %s', async (country, side) => {
    const { report } = await drawMap('A-B', { ways: { AB: '' }, corner: PLACES[country] });
    expect(report.drivingSide).toBe(side);
  });
});
