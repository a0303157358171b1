import { algorithmSchema } from '@byway/contracts';
import { PROFILE_NAMES } from '@byway/network';
import { drawMap, type MapOptions } from './ascii-map';

/** From S, the left turn at X to W can be replaced by the block to the north-west. */
const crossing = (restrictions: MapOptions['restrictions'], options?: Partial<MapOptions>) =>
  drawMap(
    `
      P---N---Q
      |   |   |
    V-W---X---E-F
          |
          S`,
    { ways: { SX: '', XN: '', XW: '', XE: '', NPW: '', NQE: '', VW: '', EF: '' }, restrictions, ...options },
  );

describe('a ban at a node', () => {
  it.each([
    ['restriction=no_left_turn', 'car bike'],
    ['restriction=no_left_turn, except=bicycle', 'car'],
    ['restriction=no_left_turn, except=psv;motorcar', 'bike'],
    ['restriction=no_left_turn, except=psv', 'car bike'],
    ['restriction:motorcar=no_left_turn', 'car'],
    ['restriction:bicycle=no_left_turn', 'bike'],
    ['restriction:foot=no_left_turn', 'foot'],
    ['restriction:hgv=no_left_turn', ''],
    ['type=restriction:hgv, restriction=no_left_turn', ''],
    ['type=restriction:motorcar, restriction=no_left_turn', 'car'],
    ['restriction=no_entry', 'car bike'],
    ['restriction=no_left_turn_on_red', ''],
    ['restriction=give_way', ''],
    ['restriction:conditional=no_left_turn @ (Mo-Fr 02:00-04:00)', 'car bike'],
    ['restriction:conditional=no_left_turn @ (Mo-Fr 07:00-09:00)', ''],
    ['restriction:conditional=no_left_turn @ (market days)', 'car bike'],
    ['restriction:motorcar:conditional=no_left_turn @ (We)', 'car'],
    ['restriction=no_left_turn, restriction:conditional=none @ (23:00-06:00)', ''],
    ['restriction=no_left_turn, restriction:conditional=none @ (Su)', 'car bike'],
    ['restriction:conditional=only_straight_on @ (Su)', ''],
    ['restriction:conditional=no_left_turn @ (weight>12)', ''],
    ['restriction=no_left_turn, hour_on=02:00, hour_off=04:00', 'car bike'],
    ['restriction=no_left_turn, hour_on=07:00, hour_off=09:00', ''],
    ['restriction=no_left_turn, day_on=Saturday, day_off=Sunday', ''],
  ])('%s binds: %s', async (tags, bound) => {
    const map = await crossing({ 'SX X XW': tags });
    expect(PROFILE_NAMES.filter((profile) => map.route('S', 'V', { profile }) !== 'SXWV').join(' ')).toBe(
      bound,
    );
  });

  it('leaves the other turns, and the other direction, alone', async () => {
    const map = await crossing({ 'SX X XW': 'restriction=no_left_turn' });
    expect([map.route('S', 'V'), map.route('S', 'F'), map.route('V', 'S'), map.route('F', 'V')]).toEqual([
      'SXNPWV',
      'SXEF',
      'VWXS',
      'FEXWV',
    ]);
  });

  it('with only_*, forbids every other turn', async () => {
    const map = await crossing({ 'SX X XN': 'restriction=only_straight_on' });
    expect([map.route('S', 'V'), map.route('S', 'F')]).toEqual(['SXNPWV', 'SXNQEF']);
  });

  it('with only_* onto a way that the profile cannot use, is ignored', async () => {
    const ways = { SX: '', XN: 'bicycle=no', XW: '', XE: '', NPW: '', NQE: '', VW: '', EF: '' };
    const map = await crossing({ 'SX X XN': 'restriction=only_straight_on' }, { ways });
    expect(map.route('S', 'V', { profile: 'bike' })).toBe('SXWV');
  });

  it.each(['highway=construction', 'motor_vehicle:conditional=no @ (We)'])(
    'with only_* onto %s, still forbids the other turns',
    async (XN) => {
      const ways = { SX: '', XN, XW: '', XE: '', SE: '', NPW: '', NQE: '', VW: '', EF: '' };
      const map = await crossing({ 'SX X XN': 'restriction=only_straight_on' }, { ways });
      expect(map.route('S', 'V')).toBe('SEXWV');
    },
  );

  it('is obeyed where the mapper did not split the way at the node', async () => {
    const map = await crossing(
      { 'SXN X XW': 'restriction=no_left_turn' },
      { ways: { SXN: '', XW: '', NPW: '', VW: '' } },
    );
    expect(map.route('S', 'V')).toBe('SXNPWV');
  });

  it('against U-turns does not forbid going straight on along the same way', async () => {
    const map = await crossing(
      { 'SXN X SXN': 'restriction=no_u_turn' },
      { ways: { SXN: '', XW: '', NPW: '' } },
    );
    expect(map.route('S', 'N')).toBe('SXN');
  });

  it('is reported when its members do not meet, or are missing', async () => {
    const map = await crossing({
      'SX X VW': 'restriction=no_left_turn',
      'SX XW': 'restriction=no_left_turn',
    });
    expect(map.route('S', 'V')).toBe('SXWV');
    expect(map.report.files[0].skips.flatMap(({ examples }) => examples).sort()).toEqual([
      'relation 1',
      'relation 2',
    ]);
  });

  it('sends a car round the block, through one junction twice, rather than into a U-turn', async () => {
    const map = await crossing(
      { 'SX X XW': 'restriction=no_left_turn' },
      { ways: { SX: '', XN: '', XW: '', XE: '', NQE: '' } },
    );
    expect(map.route('S', 'W')).toMatch(/^SX(NQE|EQN)XW$/);
  });

  it.each(algorithmSchema.options)(
    'holds for every objective of %s, though a sight lies behind it',
    async (algorithm) => {
      const { places } = await crossing({});
      const content = `id,name,lat,lon,types\n1,Tower,${places.W.lat},${(places.W.lon + places.X.lon) / 2},historic`;
      const map = await crossing(
        { 'SX X XW': 'restriction=no_left_turn' },
        { pois: { name: 'pois.csv', content }, cellMeters: 50 },
      );
      for (const objective of ['fastest', 'balanced', 'scenic'] as const) {
        expect(map.route('S', 'F', { algorithm, objective, budgetMinutes: 20 })).not.toContain('SXW');
      }
    },
  );
});

describe('a ban via ways', () => {
  const divided = (restrictions: MapOptions['restrictions'], middle: MapOptions['ways'] = { BME: '' }) =>
    drawMap(
      `
            G
      A-----B-----C
            M-H   |
      F-----E-----D
            I`,
      {
        ways: {
          AB: 'oneway=yes',
          BCDE: 'oneway=yes',
          EF: 'oneway=yes',
          FA: 'oneway=yes',
          GB: '',
          EI: '',
          MH: '',
          ...middle,
        },
        restrictions,
      },
    );

  it('forbids the whole sequence and none of its parts', async () => {
    const map = await divided({ 'AB BME EF': 'restriction=no_u_turn' });
    expect([map.route('A', 'F'), map.route('A', 'I'), map.route('G', 'F')]).toEqual([
      expect.not.stringContaining('ABMEF'),
      'ABMEI',
      'GBMEF',
    ]);
  });

  it.each(['AB BM EM EF', 'AB EM BM EF'])(
    'follows several, in any order and direction: %s',
    async (members) => {
      const map = await divided({ [members]: 'restriction=no_u_turn' }, { BM: '', EM: '' });
      expect([map.route('A', 'F'), map.route('G', 'F')]).toEqual([
        expect.not.stringContaining('ABMEF'),
        'GBMEF',
      ]);
    },
  );

  it('with only_*, allows no way off before its end', async () => {
    const map = await divided({ 'AB BME EI': 'restriction=only_straight_on' });
    expect(map.route('A', 'H')).toMatch(/^ABMEI/);
    expect(map.route('G', 'H')).toBe('GBMH');
  });
});

describe('a turn across the oncoming lane takes longer', () => {
  it.each([
    ['Berlin', { lat: 52.5, lon: 13.4 }, undefined, 'left'],
    ['London', { lat: 51.5, lon: -0.12 }, undefined, 'right'],
    ['Tokyo', { lat: 35.7, lon: 139.7 }, undefined, 'right'],
    ['Berlin, set to drive on the left', { lat: 52.5, lon: 13.4 }, 'left' as const, 'right'],
  ])('in %s', async (_, corner, drivingSide, slower) => {
    const map = await crossing({}, { corner, drivingSide });
    const leftLessRight = map.trip('S', 'W').durationSeconds - map.trip('S', 'E').durationSeconds;
    expect(leftLessRight).toBeCloseTo(slower === 'left' ? 3 : -3, 0);
  });
});
