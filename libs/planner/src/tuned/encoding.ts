import type { Chromosome } from '../search/chromosome';
import { cutBetween, cutLeg, legSpan, positionAt, rationed } from '../search/gap';
import { type Allowance, editingWork } from './allowance';
import { sweep } from './replacement';
import { SiteTours } from './site-tours';
import type { FillOptions, StretchEditor } from './stretch-editor';

/** The ways in which chromosomes are grown, in turn. After the first two, they see the prizes with noise. */
const WAYS = ['forwards', 'backwards', 'keeping way home', 'backwards'] as const;
const NOISELESS = 2;
const NOISE = 0.3;
/** Where there are no tours, more are grown until they have cost this share of the work that editing them will get. */
const GROWTH_SHARE = 0.65;
/** A bare tour is cheap, so this many are planned for each that is made scenic. */
const TOURS_PLANNED = 2.6;
/** Of the soft budget, since a tour may start out late. */
const TOUR_WIDTH_SHARE = 0.12;
/** The share of a leg's time that is kept as its way home, and that is then spliced afresh. */
const WAY_HOME = 0.18;
const SECOND_PASS = 0.4;

/** The first generation. Its first chromosome is a whole trip, even if the time is up. */
export function growPopulation(editor: StretchEditor, allowance: Allowance): Chromosome[] {
  const { search } = editor;
  const population = [grow(editor, 0, allowance.growthLabels)];
  search.report(0);
  const toured = search.mustStop() ? [] : growTours(editor, allowance);
  // Beside tours, more are worth growing only in an area so small that they cost next to nothing.
  const wantsMore = (): boolean =>
    toured.length > 0
      ? editor.work < allowance.growthLabels
      : population.length < WAYS.length ||
        editor.work < GROWTH_SHARE * editingWork(allowance, search, population);
  while (population.length < allowance.grown && wantsMore() && !search.mustStop())
    population.push(grow(editor, population.length, allowance.growthLabels));
  return [...population, ...toured];
}

function growTours(editor: StretchEditor, { tours, sites, editLabels }: Allowance): Chromosome[] {
  const { search } = editor;
  const { area, objective } = search;
  if (area.rules.mostRepeats < Infinity || area.gateCount > 2 || objective !== 'scenic') return [];
  const planner = new SiteTours(search, editor.forks, sites);
  const byFitness = new Map<number, Chromosome>();
  for (let i = 0; i < TOURS_PLANNED * tours && !search.mustStop(); i++) {
    const links = planner.next();
    const bare = links && editor.evaluate(links);
    if (bare) byFitness.set(bare.fitness, bare);
  }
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
function grow(editor: StretchEditor, count: number, allLabels: number): Chromosome {
  const way = WAYS[count % WAYS.length];
  const { area, base, random } = editor.search;
  const legCount = area.gateCount - 1;
  const labels = (allLabels * area.rules.workFactor) / legCount;
  const firstLeg = random.below(legCount);

  let chromosome = base;
  for (let done = 0; done < legCount; done++) {
    const leg = (firstLeg + done) % legCount;
    const ration = 1 / (legCount - done);
    const cut = rationed(cutLeg(area, chromosome, leg), ration);
    const options = { labels, noise: count < NOISELESS ? 0 : NOISE };
    const ways = {
      forwards: () => editor.fill(cut, options),
      backwards: () => editor.fill(cut, { ...options, isReversed: true }),
      'keeping way home': () => growKeepingWayHome(editor, chromosome, leg, ration, options),
    };
    chromosome = ways[way]() ?? chromosome;
  }
  return chromosome;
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
