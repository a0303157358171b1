import { METERS_PER_DEGREE, NetworkBuilder, type ProfileName, RoadFlag } from '@byway/network';
import { learnInterests } from './interests';
import { NO_VISITS, type VisitPatterns, VisitTally } from './relations';
import { Scenery } from './scenery';
import { baseScores, inputsForFame, personalScores } from './scores';
import type { Sight } from './sight';
import { findViews, packViews } from './views';

const at = (eastMeters: number, northMeters: number) => ({
  lon: eastMeters / METERS_PER_DEGREE,
  lat: northMeters / METERS_PER_DEGREE,
});

/** A ladder whose rungs run east for 2 km, at these distances north and with these flags. */
function ladder(rungs: Record<number, number>, profile: ProfileName = 'car') {
  const builder = new NetworkBuilder(profile, null);
  const road = { roadClass: 'residential', forwardSeconds: 9, backwardSeconds: 9 } as const;
  Object.entries({ ...rungs, 5000: 0 }).forEach(([north, flags], i) => {
    const [from, to] = [-1000, 1000].map((east) =>
      builder.addJunction({ id: '', ...at(east, Number(north)) }),
    );
    builder.addRoad({ ...road, from, to, flags, name: north });
    if (i > 0) for (const end of [from, to]) builder.addRoad({ ...road, from: end - 2, to: end });
  });
  return builder.build();
}

const closeTo = (values: number[], digits: number) =>
  values.map((value): unknown => expect.closeTo(value, digits));
const sight = (id: string, types: string, rest: Partial<Sight> = {}): Sight => ({
  id,
  name: id,
  types: types.split(' '),
  location: at(0, 0),
  ...rest,
});

describe('the worked example', () => {
  const sights = [
    sight('A', 'historic architecture', { rating: 4.5, photos: 999, reviews: 9999, level: 5 }),
    sight('B', 'historic', { rating: 4, photos: 99, reviews: 99, level: 0 }),
    sight('C', 'religion architecture', { rating: 5, photos: 9, reviews: 999, level: 3 }),
    sight('D', 'park', { rating: 1, photos: 0, reviews: 9, level: 0, location: at(0, 5000) }),
  ];
  const scenery = new Scenery(sights, packViews([findViews(ladder({ 0: 0 }), sights)]));
  const tally = new VisitTally();
  const checkIns = { u1: { A: 3, B: 1 }, u2: { A: 1, C: 2, D: 1 }, u3: { B: 2, C: 1 } };
  for (const [user, counts] of Object.entries(checkIns)) {
    for (const [id, count] of Object.entries(counts)) tally.add(user, id, count);
  }
  const base = baseScores(sights, new Map());
  /** The same pattern twenty times over, which has the same relations, and is enough to believe them. */
  const wellVisited: VisitPatterns = {
    relations: scenery.relations(tally),
    checkIns: tally.totals().map(([id, count]) => [id, 20 * count]),
  };

  it('presumes a relation where check-ins are too few to estimate it', () => {
    const withCheckIns = (count: number): VisitPatterns => ({
      ...wellVisited,
      checkIns: sights.map(({ id }) => [id, count]),
    });
    const kept = [NO_VISITS, withCheckIns(10), withCheckIns(20)].map(
      (patterns) => scenery.shares('car', [], patterns)[2] / base[2],
    );
    expect(kept).toEqual(closeTo([0.75, (0.75 + 0.119048) / 2, 0.119048], 5));
  });

  it('gives the base scores', () => {
    expect(base).toEqual(closeTo([2.285179, 1.168853, 1.81642, 0.1], 5));
  });

  it('relates the sights of one road', () => {
    expect(scenery.sightsSharingARoad()).toEqual(['A', 'B', 'C']);
    expect(scenery.relations(tally)).toEqual([
      ['A', 'B', expect.closeTo(0.168359, 5)],
      ['A', 'C', expect.closeTo(0.119048, 5)],
    ]);
  });

  it.each([
    ['u1', [0.3151, 0.4411, 0, 0], 'historic architecture', [7.507223, 3.057562, 3.891843], 7.970538],
    [
      'u2',
      [0.2986, 0.0986, 0.1733, 0.2],
      'architecture religion park',
      [4.41707, 1.168853, 5.205571],
      5.928199,
    ],
    [
      'u3',
      [0.1733, 0.3662, 0, 0.1733],
      'historic architecture religion',
      [6.54896, 2.710977, 5.205571],
      7.168671,
    ],
    ['unknown', [0, 0, 0, 0], '', [2.285179, 1.168853, 1.81642], 2.50142],
  ])('learns and scores for %s', (user, expectedWeights, expectedInterests, scores, roadScore) => {
    const visits = tally
      .totals()
      .map(([id]) => [id, tally.visitorsOf(id).get(user) ?? 0] as const)
      .filter(([, count]) => count > 0)
      .map(([id, count]) => ({
        types: sights[scenery.indexOf(id) ?? -1].types,
        checkIns: count,
      }));
    const { interests, weights } = learnInterests(visits);
    expect(scenery.types.map((type) => weights[type] ?? 0)).toEqual(closeTo(expectedWeights, 3));
    expect(interests.join(' ')).toBe(expectedInterests);
    expect(personalScores(sights, base, interests).slice(0, 3)).toEqual(closeTo(scores, 5));

    const [a, b, c] = scenery.shares('car', interests, wellVisited);
    expect(a + b + c).toBeCloseTo(roadScore, 5);
  });
});

describe('base scores', () => {
  it('drop an input that no sight has, and fill gaps with the lower quartile', () => {
    const rated = [2, 3, 4, 4.5, 5, undefined].map((rating) => sight('', '', { rating }));
    expect(baseScores(rated, new Map())).toEqual(closeTo([2, 3, 4, 4.5, 5, 3].map(Math.log), 9));
  });

  it('follow fame where that is all that is known, whatever ratings other sights have', () => {
    const sights = [
      ...[0, 0.5, 1].map((fame) => sight('', '', inputsForFame(fame))),
      sight('', '', { rating: 4 }),
    ];
    expect(baseScores(sights, new Map())).toEqual(closeTo([0.02, 0.305, Math.log(10), Math.log(4)], 2));
  });

  it('rise with check-ins where nothing is rated', () => {
    const unrated = ['none', 'some', 'countless'].map((id) => sight(id, ''));
    const checkIns = new Map(Object.entries({ some: 50, countless: 1e12 }));
    expect(baseScores(unrated, checkIns)).toEqual(closeTo([2.5, 3.75, 5].map(Math.log), 9));
  });
});

describe('views', () => {
  function seenFrom(
    rungs: Record<number, number>,
    fields: Partial<Sight> = {},
    profile: ProfileName = 'car',
  ) {
    const network = ladder(rungs, profile);
    const { first, homeRoad } = findViews(network, [sight('s', '', fields)]);
    const roads = [...Array(network.roadCount).keys()].filter((road) => first[road + 1] > first[road]);
    return {
      home: homeRoad[0] < 0 ? undefined : Number(network.name(homeRoad[0])),
      seen: roads.map((road) => Number(network.name(road))).sort((a, b) => a - b),
    };
  }

  it("reach the profile's margin beyond the home road", () => {
    const rungs = { 100: 0, 125: 0, 145: 0, 155: 0 };
    expect(seenFrom(rungs)).toEqual({ home: 100, seen: [100, 125, 145] });
    expect(seenFrom(rungs, {}, 'foot').seen).toEqual([100, 125]);
  });

  it('pass over tunnels, car parks and private roads', () => {
    const rungs = { 10: RoadFlag.Tunnel, 20: RoadFlag.NoView, 30: RoadFlag.Restricted, 190: 0 };
    expect(seenFrom(rungs)).toEqual({ home: 190, seen: [190] });
  });

  it('end at 200 m, unless the sight has a radius', () => {
    expect(seenFrom({ 210: 0, 400: 0 })).toEqual({ home: undefined, seen: [] });
    expect(seenFrom({ 210: 0, 400: 0 }, { radiusMeters: 450 })).toEqual({ home: 210, seen: [210, 400] });
  });

  it('reach further, and into a car park, for a notable sight that no road comes near', () => {
    const rungs = { 300: RoadFlag.NoView, 500: 0 };
    expect(seenFrom(rungs, inputsForFame(0.8))).toEqual({ home: 300, seen: [300] });
    expect(seenFrom(rungs, inputsForFame(0.2)).home).toBeUndefined();
  });

  it("are measured from an area's outline", () => {
    const outlines = [[at(-300, 380), at(300, 380), at(0, -300), at(-300, 380)]];
    expect(seenFrom({ 400: 0, 500: 0 }, { outlines })).toEqual({ home: 400, seen: [400] });
  });
});
