import fc from 'fast-check';
import { Random } from '../work/random';
import type { Day, Problem, Site, Window } from './problem';
import { solve } from './solve';

const upTo = (max: number) => fc.noBias(fc.nat(max));
const edges = fc
  .uniqueArray(upTo(200), { minLength: 4, maxLength: 4 })
  .map((given) => given.sort((a, b) => a - b));
const CHOICES = 6;
const LIKING = {
  leadFactor: 1.5,
  tiringShare: 0.9,
  repeatShare: 0.5,
  tasteSlots: 1,
};

/** Places 0 to 5 are the choices', then come the hotel and a stop. A break is taken at the hotel or at the first choice. */
const problems = fc
  .record({
    places: fc.array(
      fc.record({ x: upTo(40), y: upTo(40), worth: upTo(30), stay: upTo(25), kind: upTo(2) }),
      { minLength: 8, maxLength: 8 },
    ),
    days: fc.array(
      fc.record({
        hours: fc.array(edges, { minLength: CHOICES, maxLength: CHOICES }),
        budget: upTo(100),
        hasStop: fc.boolean(),
        hasBreak: fc.boolean(),
        mostVisits: fc.constantFrom(2, 30, 30),
        mostMeters: fc.constantFrom(120, Infinity),
      }),
      { minLength: 1, maxLength: 3 },
    ),
    liking: fc.constantFrom(undefined, LIKING),
    hasRequired: fc.boolean(),
  })
  .map(({ places, days, liking, hasRequired }): Problem => {
    const table = (of: (a: (typeof places)[0], b: (typeof places)[0]) => number) =>
      Float64Array.from(places.flatMap((a) => places.map((b) => of(a, b))));
    const meters = table((a, b) => Math.hypot(a.x - b.x, a.y - b.y));
    // Uphill, which is north, takes longer.
    const travelSeconds = table((a, b) => Math.hypot(a.x - b.x, a.y - b.y) + Math.max(0, b.y - a.y) / 4);
    const dayOf = (
      { hours, budget, hasStop, hasBreak, mostVisits, mostMeters }: (typeof days)[0],
      i: number,
    ): Day => {
      const anyTime: Window[] = [[0, 200 + budget]];
      const sites: Site[] = [
        ...hours.map(([a, b, c, d], place): Site => ({
          place,
          staySeconds: places[place].stay,
          windows: [
            [a, b],
            [c, d],
          ],
        })),
        ...[6, 7, 6].map((place) => ({ place, staySeconds: place === 7 ? 10 : 0, windows: anyTime })),
        ...[6, 0].map((place): Site => ({ place, staySeconds: 20, windows: [[50, 90]] })),
      ];
      return {
        sites,
        fixed: hasStop ? [6, 7, 8] : [6, 8],
        breaks: hasBreak ? [[9, 10]] : [],
        travelSeconds,
        length: { meters, mostMeters },
        mostVisits,
        secondWorth: liking && 0.05 * 0.9 ** i,
      };
    };
    const choices = places.slice(0, CHOICES).map(({ worth, kind }, i) => ({
      worth,
      kind: String(kind),
      tastes: i < 2 ? [0] : [],
      tasteWorth: 8 - 3 * i,
      isRequired: hasRequired && i === 5,
    }));
    return { choices, placeCount: places.length, days: days.map(dayOf), liking };
  });

/** The worth of an order, worked out plainly. */
function judge({ choices, placeCount, liking }: Problem, day: Day, order: readonly number[]) {
  let [now, meters, cost] = [0, 0, 0];
  for (const [i, at] of order.entries()) {
    const way = day.sites[order[Math.max(0, i - 1)]].place * placeCount + day.sites[at].place;
    now += day.travelSeconds[way];
    meters += day.length?.meters[way] ?? 0;
    const window = day.sites[at].windows.find(([, latest]) => now <= latest);
    if (!window || meters > (day.length?.mostMeters ?? Infinity)) return -Infinity;
    cost += day.travelSeconds[way] + Math.max(0, window[0] - now) / 2;
    now = Math.max(now, window[0]) + day.sites[at].staySeconds;
  }
  const ranked = order.flatMap((at) => choices.at(at) ?? []).sort((a, b) => b.worth - a.worth);
  if (ranked.length > day.mostVisits) return -Infinity;
  const worths = ranked.map(({ worth, kind, tastes, tasteWorth = 0, isRequired }, i) => {
    const before = ranked.slice(0, i);
    const share = !liking ? 1 : i === 0 ? liking.leadFactor : liking.tiringShare ** i;
    const suits = liking && tastes?.length && !before.some((other) => other.tastes?.length);
    const palled = worth * (liking?.repeatShare ?? 1) ** before.filter((other) => other.kind === kind).length;
    return (isRequired ? 1e4 : 0) + (suits ? share * worth + tasteWorth : share * palled);
  });
  return worths.reduce((sum, worth) => sum + worth, -(day.secondWorth ?? 0) * cost);
}

/** Tries every order on each day, and then every way to share the choices among the days. */
function bruteForce(problem: Problem) {
  let bestBySet = new Map([[0, 0]]);
  for (const day of problem.days) {
    const ofDay = new Map<number, number>();
    const extend = (order: number[], set: number, fixed: readonly number[], breaks: readonly number[]) => {
      const worth = judge(problem, day, order);
      if (worth === -Infinity) return;
      if (fixed.length === 0) {
        if (breaks.length === 0) ofDay.set(set, Math.max(worth, ofDay.get(set) ?? -Infinity));
        return;
      }
      extend([...order, fixed[0]], set, fixed.slice(1), breaks);
      for (const site of breaks) extend([...order, site], set, fixed, []);
      for (let site = 0; site < CHOICES; site++)
        if (!(set & (1 << site))) extend([...order, site], set | (1 << site), fixed, breaks);
    };
    extend([day.fixed[0]], 0, day.fixed.slice(1), day.breaks.flat());
    const joined = new Map<number, number>();
    for (const [before, sum] of bestBySet) {
      for (const [set, worth] of ofDay) {
        if (!(before & set))
          joined.set(before | set, Math.max(sum + worth, joined.get(before | set) ?? -Infinity));
      }
    }
    bestBySet = joined;
  }
  return Math.max(...bestBySet.values());
}

const solving = (seed = 1) => ({ work: 400_000, random: new Random(seed), mustStop: () => false });
const worthOf = (problem: Problem, orders: (readonly number[])[]) =>
  orders.reduce((sum, order, day) => sum + judge(problem, problem.days[day], order), 0);

it('finds what brute force finds on up to three days, with fixed sites, breaks and a limit on length', () => {
  fc.assert(
    fc.property(problems, (problem) => {
      const orders = solve(problem, solving());
      const visited = orders.flat().filter((site) => site < CHOICES);
      expect(new Set(visited).size).toBe(visited.length);
      problem.days.forEach(({ fixed, breaks }, day) => {
        expect(orders[day].filter((site) => fixed.includes(site))).toEqual(fixed);
        expect(orders[day].filter((site) => site > 8)).toHaveLength(breaks.length);
      });
      const [found, best] = [worthOf(problem, orders), bruteForce(problem)];
      // An insertion is judged by its delay, which a price on waiting makes a near thing and no exact one.
      expect(best - found).toBeLessThan(problem.liking ? 0.03 * (best % 1e4) : 1e-6);
      expect(found).toBeLessThan(best + 1e-6);
    }),
    { seed: 13, numRuns: 100, endOnFailure: true },
  );
});

it('gives one answer for one seed, and days that fit even when stopped at once', () => {
  const [problem] = fc.sample(problems, { seed: 5, numRuns: 1 });
  expect(solve(problem, solving(7))).toEqual(solve(problem, solving(7)));
  const start = problem.days.map(({ fixed }, day) =>
    fixed.toSpliced(1, 0, ...(day === 0 ? [5, 4, 3, 2, 1] : [])),
  );
  expect(worthOf(problem, solve(problem, { ...solving(), start, mustStop: () => true }))).toBeGreaterThan(0);
});
