import type { TurnRules } from '@byway/network';
import fc from 'fast-check';
import { buildMap, placeAlong, randomMap, SLOW_TURNS } from '../../../network/src/testing/random-map';
import { planTrip } from '../plan';
import { measureRoute } from '../route/route';
import { MAP_RULES } from '../rules/map-rules';
import { PAPER_RULES } from '../rules/paper-rules';
import { cutLeg } from '../search/gap';
import { SearchSpace } from '../search/search-space';
import { expectLegal, legsOf, settings, tripOn, visitsOf } from '../testing/random-trips';
import { fastestLegs } from '../trip/trip';
import { Random } from '../work/random';
import { withScratch } from '../work/scratch';
import { ALLOWANCES } from './allowance';
import { graft } from './crossover';
import { findSkeleton } from './skeleton';
import { StretchEditor } from './stretch-editor';

const pacer = { mustStop: () => false };

describe.each<[string, TurnRules | null]>([
  ['a road table', null],
  ['roads with turn rules and traffic', SLOW_TURNS],
])('tuned on a city too large to search whole, as %s', (_kind, rules) => {
  const mayRetrace = rules !== null;
  const searchRules = mayRetrace ? MAP_RULES : PAPER_RULES;
  const [map] = fc.sample(randomMap(45, 45, mayRetrace), { seed: 2023, numRuns: 1 });
  const network = buildMap(map, rules);
  const tripThrough = (...ways: number[]) => {
    const waypoints = ways.map((way) => ({ place: placeAlong(network, way, 0.5), staySeconds: 0 }));
    const { trip } = tripOn(map, network, waypoints);
    const fastest = fastestLegs(trip);
    return { trip, fastest, fastestSeconds: fastest[ways.length - 2].arriveSeconds };
  };
  const { trip, fastest, fastestSeconds } = tripThrough(900, 3000);
  const budgetSeconds = 4 * fastestSeconds;
  const spaceOf = (seconds: number) => {
    const limits = { budgetSeconds: seconds, rules: searchRules, hasComfort: false, random: new Random(1) };
    return new SearchSpace(trip, fastest, { ...limits, objective: 'scenic' });
  };
  const searchOf = (seconds: number, rival?: ReturnType<typeof legsOf>) => {
    const space = spaceOf(seconds);
    return space.searchOn(space.whole, { pacer, rival });
  };

  it('has a skeleton that is a fraction of the area', () => {
    withScratch(() => {
      const space = spaceOf(budgetSeconds);
      const { effective } = space;
      const skeleton = findSkeleton(space, 40);
      const share =
        effective.arcs.filter((arc) => skeleton[network.roadOf(arc)]).length / effective.arcs.length;
      expect(effective.arcs.length).toBeGreaterThan(ALLOWANCES.standard.corridorArcs);
      expect(share).toBeGreaterThan(0.05);
      expect(share).toBeLessThan(0.5);
    });
  });

  it.each([[[900, 3000]], [[900, 2050, 3000]]])(
    'plans a legal route that uses its time, through %j',
    (ways) => {
      const given = tripThrough(...ways);
      const plan = () => planTrip(given.trip, given.fastest, settings(trip, { budgetSeconds }))[0];
      const route = plan();
      expectLegal(map, given.trip, route);
      expect(route.durationSeconds).toBeLessThanOrEqual(budgetSeconds);
      expect(route.durationSeconds).toBeGreaterThan(0.97 * budgetSeconds);
      expect(route.score).toBeGreaterThan(3 * measureRoute(given.trip, given.fastest).score);
      if (!mayRetrace) expect(Math.max(...visitsOf(given.trip, legsOf(route)).values())).toBe(1);
      expect(legsOf(plan())).toEqual(legsOf(route));
    },
  );

  it('does not score less with ten times the budget', () => {
    const scores = [1.5, 15, 150].map(
      (times) => planTrip(trip, fastest, settings(trip, { budgetSeconds: times * fastestSeconds }))[0].score,
    );
    expect(scores[1]).toBeGreaterThan(scores[0]);
    expect(scores[2]).toBeGreaterThan(0.98 * scores[1]);
  });

  it('keeps a rival that uses the budget to the last instant', () => {
    for (const seed of [1, 2, 3]) {
      const [route] = planTrip(trip, fastest, settings(trip, { budgetSeconds: budgetSeconds / 2, seed }));
      const best = withScratch(() => searchOf(route.durationSeconds, legsOf(route)).bestLegs());
      expect(best).toEqual(legsOf(route));
    }
  });

  it('grafts only what two parents have, and keeps a child only if it is better', () => {
    withScratch(() => {
      const search = searchOf(budgetSeconds);
      const editor = new StretchEditor(search, 1);
      const whole = cutLeg(search.area, search.base, 0);
      const parents = [false, true, false, true].flatMap(
        (isReversed) => editor.fill(whole, { labels: 1000, noise: 0.3, isReversed }) ?? [],
      );
      editor.softenBudget(0.1);
      const gains = parents.flatMap((host) =>
        parents.map((donor) => {
          const child = graft(editor, host, donor);
          expect([...host.links, ...donor.links]).toEqual(expect.arrayContaining(child.links));
          return editor.budget.merit(child) - editor.budget.merit(host);
        }),
      );
      expect(Math.min(...gains)).toBe(0);
      expect(Math.max(...gains)).toBeGreaterThan(0);
    });
  });

  it('gives a whole trip even if its time is up at once', () => {
    const late = { mustStop: () => true };
    const [route] = planTrip(trip, fastest, settings(trip, { budgetSeconds, pacer: late }));
    expect(route.durationSeconds).toBeGreaterThan(0.6 * budgetSeconds);
  });

  it('gives its best route first, and then the alternatives', () => {
    for (const seed of [1, 2, 3]) {
      const given = settings(trip, { budgetSeconds: budgetSeconds / 2, alternatives: 2, seed });
      const scores = planTrip(trip, fastest, given).map(({ score }) => score);
      expect(scores).toHaveLength(3);
      expect(scores).toEqual(scores.toSorted((a, b) => b - a));
    }
  });

  it('makes a balanced loop an outing', () => {
    const loop = { ...trip, waypoints: [trip.waypoints[0], trip.waypoints[0]] };
    const lap = trip.router.fastestLoop(loop.waypoints[0].place, trip.clock, searchRules.lastKind(true));
    const [route] = planTrip(
      loop,
      [lap ?? []].flat(),
      settings(trip, { budgetSeconds, objective: 'balanced' }),
    );
    expect(route.durationSeconds / budgetSeconds).toBeGreaterThan(0.5);
    expect(route.durationSeconds / budgetSeconds).toBeLessThanOrEqual(0.6);
  });
});
