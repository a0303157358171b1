import { arrivals, departures, isSamePlace } from '@byway/network';
import fc from 'fast-check';
import { buildMap, movesFrom, placeAlong, randomMap, SLOW_TURNS } from '../../network/src/testing/random-map';
import { type Algorithm, type PlanSettings, planTrip, rulesFor } from './plan';
import { measureRoute, type Route } from './route/route';
import { MAP_RULES } from './rules/map-rules';
import { expectLegal, legsOf, settings, tripOn, visitsOf } from './testing/random-trips';
import { fastestLegs, type Trip } from './trip/trip';
import { type Objective, objectiveOf, objectiveValue } from './trip/urgency';

const SEED = 2023;
const ALGORITHMS: Algorithm[] = ['tuned', 'improved-ga', 'plain-ga', 'memetic'];
const upTo = (max: number) => fc.noBias(fc.nat(max));
const objectives = fc.constantFrom<Objective>('scenic', 'balanced', 'fastest');

describe('urgency', () => {
  it('chooses the objective as formula (3) does at its edges', () => {
    expect([0, 0.3, 0.3001, 0.6999, 0.7, 1].map(objectiveOf).join()).toBe(
      'scenic,scenic,balanced,balanced,fastest,fastest',
    );
  });
});

describe.each(ALGORITHMS)('%s on random maps with bans and traffic', (algorithm) => {
  const runs = { seed: SEED, numRuns: algorithm === 'tuned' ? 300 : 12 };
  const place = fc.record({ way: upTo(999), fraction: fc.constantFrom(0, 0.25, 0.5, 1) });

  it('is connected, legal, within budget, and under formula (7) repeats a junction only where the fastest route does', () => {
    fc.assert(
      fc.property(
        randomMap(6, 5, true),
        place,
        place,
        objectives,
        upTo(30),
        (map, a, b, objective, spare) => {
          const network = buildMap(map, SLOW_TURNS);
          const ends = [a, b].map(({ way, fraction }) => ({
            place: placeAlong(network, way, fraction),
            staySeconds: 0,
          }));
          const { trip } = tripOn(map, network, ends);
          const fastest = fastestLegs(trip);
          fc.pre(fastest.length === 1 && fastest[0].arcs.length > 0);
          const budgetSeconds = fastest[0].arriveSeconds * (1 + spare / 10);
          const routes = planTrip(
            trip,
            fastest,
            settings(trip, { budgetSeconds, objective, algorithm, alternatives: 1 }),
          );

          const unavoidable = visitsOf(trip, fastest);
          for (const route of routes) {
            expectLegal(map, trip, route);
            expect(route.durationSeconds).toBeLessThanOrEqual(budgetSeconds);
            if (rulesFor(trip, { algorithm, objective }) === MAP_RULES) continue;
            for (const [junction, visits] of visitsOf(trip, legsOf(route))) {
              expect(visits).toBeLessThanOrEqual(unavoidable.get(junction) ?? 1);
            }
          }
          const value = ({ score, travelSeconds }: Route) => objectiveValue(objective, score, travelSeconds);
          if (algorithm === 'tuned')
            expect(value(routes[0])).toBeGreaterThanOrEqual(value(measureRoute(trip, fastest)));
        },
      ),
      runs,
    );
  });

  it('keeps to the rules and the budget on loops and through stops', () => {
    const stops = fc.array(place, { maxLength: 3 });
    fc.assert(
      fc.property(
        randomMap(6, 5, true),
        place,
        stops,
        objectives,
        upTo(30),
        (map, home, via, objective, spare) => {
          const network = buildMap(map, SLOW_TURNS);
          const start = { place: placeAlong(network, home.way, home.fraction), staySeconds: 0 };
          const visits = via.map(({ way, fraction }) => ({
            place: placeAlong(network, way, fraction, 'stop'),
            staySeconds: 90,
          }));
          const { trip } = tripOn(map, network, [start, ...visits, start]);
          const quickest =
            via.length > 0
              ? fastestLegs(trip)
              : [
                  trip.router.fastestLoop(
                    start.place,
                    trip.clock,
                    rulesFor(trip, { algorithm, objective }).lastKind(true),
                  ) ?? [],
                ].flat();
          fc.pre(quickest.length === via.length + 1);
          const budgetSeconds = quickest[via.length].arriveSeconds * (1 + spare / 10);

          for (const route of planTrip(
            trip,
            quickest,
            settings(trip, { budgetSeconds, objective, algorithm, alternatives: 1 }),
          )) {
            expectLegal(map, trip, route);
            expect(route.durationSeconds).toBeLessThanOrEqual(budgetSeconds);
            expect(route.durationSeconds - route.travelSeconds).toBeCloseTo(90 * via.length, 6);
          }
        },
      ),
      runs,
    );
  });
});

describe('against exhaustive search', () => {
  const problems = fc.sample(fc.tuple(randomMap(5, 4, false), upTo(999), upTo(999)), {
    seed: SEED,
    numRuns: 150,
  });

  /** For each problem, the share of the optimum that an algorithm reaches. */
  function sharesOfOptimum(objective: Objective, given: Partial<PlanSettings>, count = problems.length) {
    return problems.slice(0, count).flatMap(([map, a, b]) => {
      const network = buildMap(map, null);
      const ends = [placeAlong(network, a, 0), placeAlong(network, b, 1)];
      const { trip, views, shares } = tripOn(
        map,
        network,
        ends.map((place) => ({ place, staySeconds: 0 })),
      );
      const fastest = fastestLegs(trip);
      if (fastest.length === 0 || isSamePlace(ends[0], ends[1])) return [];
      const budgetSeconds = 3 * fastest[0].arriveSeconds;

      const sightsOfWay = map.roads.map((_, way) => {
        const { road } = placeAlong(network, way, 0.5);
        return [...views.sight.subarray(views.first[road], views.first[road + 1])];
      });
      const [from, to] = ends.map(({ junction }) => Number(network.junctionId(junction)));
      const bestOnward = (visited: number[], ways: number[], seconds: number): number => {
        if (seconds > budgetSeconds) return 0;
        if (visited.at(-1) === to) {
          const seen = [...new Set(ways.flatMap((way) => sightsOfWay[way]))];
          const terms = [
            ...seen.map((sight) => shares[sight]),
            ...ways.map((way) => map.roads[way].score ?? 0),
          ];
          return objectiveValue(
            objective,
            terms.reduce((sum, term) => sum + term),
            seconds,
          );
        }
        const moves = movesFrom(map, visited[visited.length - 1]).filter(
          (move) => !visited.includes(move.to),
        );
        return Math.max(
          0,
          ...moves.map((m) => bestOnward([...visited, m.to], [...ways, m.road], seconds + m.seconds)),
        );
      };

      const optimum = bestOnward([from], [], 0);
      const [{ score, travelSeconds }] = planTrip(
        trip,
        fastest,
        settings(trip, { budgetSeconds, objective, ...given }),
      );
      return [optimum === 0 ? 1 : objectiveValue(objective, score, travelSeconds) / optimum];
    });
  }
  const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;

  it.each<Objective>(['scenic', 'balanced'])('tuned finds the %s optimum', (objective) => {
    const shares = sharesOfOptimum(objective, { effort: 'thorough' });
    expect(shares.length).toBeGreaterThan(100);
    expect(shares.filter((share) => Math.abs(share - 1) > 1e-9)).toEqual([]);
  });

  it.each(ALGORITHMS.slice(1))('%s comes near the optimum and never reports more', (algorithm) => {
    const shares = sharesOfOptimum('scenic', { algorithm }, 15);
    expect(Math.max(...shares)).toBeLessThan(1 + 1e-9);
    expect(mean(shares)).toBeGreaterThan(0.95);
  });
});

describe('against exhaustive search, where a route may retrace', () => {
  /** Tries every walk along the legal turns, but none that a sooner one with the same arc and prizes makes needless. */
  function optimumOf({ router: { network }, clock, prizes, waypoints }: Trip, budgetSeconds: number) {
    const { first, onto, seconds } = network.columns.turnsOut;
    const ends = arrivals(network, waypoints[1].place).map(({ arc }) => arc);
    const soonest = new Map<string, number>();
    let best = 0;
    const walk = (arc: number, enterSeconds: number, before: number[]): void => {
      const exitSeconds = clock.exitSeconds(enterSeconds, network.arcs.seconds[arc], network.arcs.curve[arc]);
      const seen = new Set(before);
      prizes.forEachOn(arc, 0, 1, (prize) => seen.add(prize));
      const key = [arc, ...[...seen].sort()].join();
      if (exitSeconds > budgetSeconds || exitSeconds >= (soonest.get(key) ?? Infinity)) return;
      soonest.set(key, exitSeconds);
      if (ends.includes(arc))
        best = Math.max(
          best,
          [...seen].reduce((sum, prize) => sum + prizes.fullValue(prize), 0),
        );
      for (let turn = first[arc]; turn < first[arc + 1]; turn++)
        walk(onto[turn], exitSeconds + seconds[turn], [...seen]);
    };
    for (const { arc } of departures(network, waypoints[0].place)) walk(arc, 0, []);
    return best;
  }

  it('tuned nearly always finds the optimum, and never reports more', () => {
    const problems = fc.sample(fc.tuple(randomMap(4, 4, true), upTo(999), upTo(999)), {
      seed: SEED,
      numRuns: 150,
    });
    const outcomes = problems.flatMap(([map, a, b]) => {
      const network = buildMap(map, SLOW_TURNS);
      const ends = [placeAlong(network, a, 0), placeAlong(network, b, 1)];
      const { trip } = tripOn(
        map,
        network,
        ends.map((place) => ({ place, staySeconds: 0 })),
      );
      const fastest = fastestLegs(trip);
      if (fastest.length === 0 || isSamePlace(ends[0], ends[1])) return [];
      const budgetSeconds = 1.5 * fastest[0].arriveSeconds + 240;
      const [route] = planTrip(
        trip,
        fastest,
        settings(trip, { budgetSeconds, effort: 'standard', comfort: false }),
      );
      const optimum = optimumOf(trip, budgetSeconds);
      return { share: optimum === 0 ? 1 : route.score / optimum, retraces: route.retracedMeters > 0 };
    });
    expect(outcomes.length).toBeGreaterThan(100);
    expect(outcomes.filter(({ retraces }) => retraces).length).toBeGreaterThan(20);
    const shares = outcomes.map(({ share }) => share);
    expect(Math.max(...shares)).toBeLessThan(1 + 1e-9);
    expect(Math.min(...shares)).toBeGreaterThan(0.9);
    expect(shares.filter((share) => share > 1 - 1e-9).length / shares.length).toBeGreaterThan(0.95);
  });
});
