import fc from 'fast-check';
import { Random } from '../work/random';
import type { Problem, Site, Window } from './problem';
import { solve } from './solve';

const upTo = (max: number) => fc.noBias(fc.nat(max));
const site = fc.record({
  x: upTo(40),
  y: upTo(40),
  worth: upTo(30),
  stay: upTo(25),
  kind: upTo(2),
  edges: fc.uniqueArray(upTo(200), { minLength: 4, maxLength: 4 }),
});

const problems = fc
  .record({
    places: fc.array(site, { minLength: 9, maxLength: 9 }),
    fixedCount: fc.constantFrom(2, 3),
    budget: upTo(150),
    mostVisits: fc.constantFrom(2, 30, 30),
    repeatShare: fc.constantFrom(1, 0.5),
  })
  .map(({ places, fixedCount, budget, ...rest }): Problem => {
    const sites = places.map(({ worth, stay, kind, edges }, i): Site => {
      const [a, b, c, d] = edges.toSorted((p, q) => p - q);
      const windows: Window[] = [
        [a, b],
        [c, d],
      ];
      if (i >= fixedCount) return { worth, staySeconds: stay, windows, kind: String(kind) };
      return {
        worth: 0,
        staySeconds: i === 0 || i === fixedCount - 1 ? 0 : stay,
        windows: [[0, 140 + budget]],
      };
    });
    // Uphill, which is north, takes longer.
    const travel = places.flatMap((a) =>
      places.map((b) => Math.hypot(a.x - b.x, a.y - b.y) + Math.max(0, b.y - a.y) / 4),
    );
    return { sites, fixedCount, travelSeconds: Float64Array.from(travel), ...rest };
  });

/** The worth of an order, worked out plainly, or -1 if it is late anywhere. */
function judge({ sites, travelSeconds, repeatShare }: Problem, order: readonly number[]) {
  let now = 0;
  for (const [i, at] of order.entries()) {
    if (i > 0) now += travelSeconds[order[i - 1] * sites.length + at];
    const window = sites[at].windows.find(([, latest]) => now <= latest);
    if (!window) return -1;
    now = Math.max(now, window[0]) + sites[at].staySeconds;
  }
  const ranked = order.map((at) => sites[at]).sort((a, b) => b.worth - a.worth);
  return ranked.reduce(
    (sum, { worth, kind }, i) =>
      sum + worth * repeatShare ** ranked.slice(0, i).filter((other) => other.kind === kind).length,
    0,
  );
}

function bruteForce(problem: Problem, order = [0], nextFixed = 1): number {
  const { sites, fixedCount, mostVisits } = problem;
  const worth = judge(problem, order);
  if (worth < 0 || nextFixed === fixedCount) return worth;
  const free =
    order.length - nextFixed < mostVisits
      ? [...sites.keys()].filter((at) => at >= fixedCount && !order.includes(at))
      : [];
  return Math.max(
    bruteForce(problem, [...order, nextFixed], nextFixed + 1),
    ...free.map((at) => bruteForce(problem, [...order, at], nextFixed)),
  );
}

const solving = (seed = 1) => ({ work: 300_000, random: new Random(seed), mustStop: () => false });

it('finds what brute force finds, with the fixed sites in their order', () => {
  fc.assert(
    fc.property(problems, (problem) => {
      const order = solve(problem, solving());
      expect(order.filter((at) => at < problem.fixedCount)).toEqual([...Array(problem.fixedCount).keys()]);
      expect(new Set(order).size).toBe(order.length);
      expect(order.length - problem.fixedCount).toBeLessThanOrEqual(problem.mostVisits);
      expect(judge(problem, order)).toBeCloseTo(bruteForce(problem), 9);
    }),
    { seed: 13, numRuns: 150, endOnFailure: true },
  );
});

it('gives one answer for one seed, and a tour in time even when stopped at once', () => {
  const [problem] = fc.sample(problems, { seed: 5, numRuns: 1 });
  expect(solve(problem, solving(7))).toEqual(solve(problem, solving(7)));
  const start = [0, 8, 7, 6, 5, 4, ...[...Array(problem.fixedCount).keys()].slice(1)];
  expect(judge(problem, solve(problem, { ...solving(), start, mustStop: () => true }))).toBeGreaterThan(0);
});
