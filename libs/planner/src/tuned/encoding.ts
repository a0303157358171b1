import type { Area } from '../area/area';
import type { Chromosome } from '../search/chromosome';
import { cutBetween, cutLeg, legSpan, positionAt, rationed } from '../search/gap';
import { type Allowance, editingWork } from './allowance';
import { visitNewDistrict } from './new-district';
import { sweep } from './replacement';
import { SiteTours } from './site-tours';
import type { FillOptions, StretchEditor } from './stretch-editor';

type Way = 'forwards' | 'backwards' | 'keeping way home' | 'through new district';

/** The ways in which chromosomes are grown, in turn. After the first two, each is steered away from an earlier one. */
const WAYS: Way[] = [
  'forwards',
  'backwards',
  'keeping way home',
  'backwards',
  'forwards',
  'through new district',
];
const UNSTEERED = 2;
/** Where there are no tours, more are grown until they have cost this share of the work that editing them will get. */
const GROWTH_SHARE = 0.65;
/** A bare tour is cheap, so this many are planned for each that is made scenic. */
const TOURS_PLANNED = 5;
/** With less than this of what a splice's leader promised, the best paths have walled themselves in. */
const PROMISE_KEPT = 0.85;
/** A route seldom covers more than this share of its area, unless that is fewer links than these. */
const COVERED_SHARE = 0.15;
const LEAST_COVERED_LINKS = 150;
/** Nor does it often take this many times as long as the ones before it. */
const MOST_GROWTH = 2;
/** Of the soft budget, since a tour may start out late. */
const TOUR_WIDTH_SHARE = 0.08;
const NOISE = 0.2;
/** The share of a leg's time that is kept as its way home, and that is then spliced afresh. */
const WAY_HOME = 0.2;
const SECOND_PASS = 0.4;

/** The first generation. */
export function growPopulation(editor: StretchEditor, allowance: Allowance): Chromosome[] {
  const { search } = editor;
  const { grown, growthLabels } = allowance;
  const toured = growTours(editor, allowance);
  const population: Chromosome[] = [];
  let promise = -Infinity;
  const wantsMore = (): boolean =>
    population.length < UNSTEERED ||
    (toured.length === 0 &&
      population.length < grown &&
      editor.work < GROWTH_SHARE * editingWork(allowance, search, population)) ||
    (population.length < WAYS.length &&
      [...population, ...toured].every(({ fitness }) => fitness < PROMISE_KEPT * promise));
  do {
    population.push(grow(editor, population, growthLabels));
    if (population.length <= UNSTEERED) promise = Math.max(promise, editor.promise);
    search.report(0);
  } while (wantsMore() && !search.mustStop());
  return [...population, ...toured];
}

function growTours(editor: StretchEditor, { tours, editLabels }: Allowance): Chromosome[] {
  const { search } = editor;
  const { area, objective } = search;
  if (area.rules.mostRepeats < Infinity || area.gateCount > 2 || objective !== 'scenic') return [];
  const planner = new SiteTours(search);
  const byFitness = new Map<number, Chromosome>();
  for (let i = 0; i < TOURS_PLANNED * tours && !search.mustStop(); i++) {
    const links = planner.next();
    const bare = links && editor.evaluate(links);
    if (bare) byFitness.set(bare.fitness, bare);
  }
  editor.addWork(planner.work);
  if (byFitness.size === 0) return [];

  const bares = [...byFitness.values()];
  editor.softenBudget(TOUR_WIDTH_SHARE, bares[0]);
  const toured = bares
    .sort((a, b) => editor.budget.merit(b) - editor.budget.merit(a))
    .slice(0, tours)
    .map((bare) => sweep(editor, bare, editLabels));
  editor.softenBudget(0);
  return toured;
}

/** A new chromosome: a scenic splice of each whole leg. */
function grow(editor: StretchEditor, earlier: readonly Chromosome[], allLabels: number): Chromosome {
  const way = WAYS[earlier.length % WAYS.length];
  const { area, base, random } = editor.search;
  const legCount = area.gateCount - 1;
  const labels = allLabels / legCount;
  const firstLeg = random.below(legCount);

  const mostSeconds = horizonSeconds(area, [base, ...earlier]);

  let chromosome = base;
  for (let done = 0; done < legCount; done++) {
    const leg = (firstLeg + done) % legCount;
    const ration = 1 / (legCount - done);
    const cut = rationed(cutLeg(area, chromosome, leg), ration);
    const options = {
      labels,
      mostSeconds,
      ...(earlier.length >= UNSTEERED && { noise: NOISE, unlike: random.pick(earlier) }),
    };
    const ways = {
      forwards: () => editor.fill(cut, options),
      backwards: () => editor.fill(cut, { ...options, isReversed: true }),
      'keeping way home': () => growKeepingWayHome(editor, chromosome, leg, ration, options),
      'through new district': () => visitNewDistrict(editor, cut, earlier, labels),
    };
    chromosome = ways[way]() ?? chromosome;
  }
  return chromosome;
}

/** A splice spreads its labels over its time, so a budget far beyond what can be used would only make it coarse. */
function horizonSeconds({ leastSeconds, budgetSeconds }: Area, known: readonly Chromosome[]): number {
  const areaSeconds = leastSeconds.reduce(
    (sum, seconds) => (seconds > budgetSeconds ? sum : sum + seconds),
    0,
  );
  return Math.max(
    Math.max(COVERED_SHARE, LEAST_COVERED_LINKS / leastSeconds.length) * areaSeconds,
    ...known.map(({ durationSeconds }) => MOST_GROWTH * durationSeconds),
  );
}

/** A path that starts near its end tends to wall that end in. So the end of the leg stays, and is done last. */
function growKeepingWayHome(
  editor: StretchEditor,
  chromosome: Chromosome,
  leg: number,
  ration: number,
  options: FillOptions,
): Chromosome | undefined {
  const { area } = editor.search;
  const beforeEnd = (route: Chromosome, share: number): number => {
    const [start, end] = legSpan(route, leg);
    const seconds = route.exitSeconds[end - 1] * (1 - share) + route.exitSeconds[start] * share;
    return Math.min(end - 1, Math.max(start, positionAt(route, seconds)));
  };
  const [start] = legSpan(chromosome, leg);
  const wayOut = cutBetween(area, chromosome, start, chromosome, beforeEnd(chromosome, WAY_HOME) + 1);
  const out = editor.fill(rationed(wayOut, ration), options);
  if (!out) return undefined;
  const wayBack = cutBetween(area, out, beforeEnd(out, SECOND_PASS), out, legSpan(out, leg)[1]);
  const back = editor.fill(rationed(wayBack, ration), {
    labels: options.labels * SECOND_PASS,
    along: out,
  });
  return back && editor.budget.prefers(back, out) ? back : out;
}
