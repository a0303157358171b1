import type { Chromosome } from '../search/chromosome';
import { type Cut, cutLeg, rationed } from '../search/gap';
import type { Objective } from '../trip/urgency';
import type { GeneEditor } from './gene-editor';

/** An effective road that a growing chromosome could take next. */
interface Candidate {
  link: number;
  /** To get to it and along it. */
  seconds: number;
  value: number;
}

export type Strategy = (candidates: Candidate[], from: number, editor: GeneEditor) => number;

const highest = (candidates: Candidate[], rate: (candidate: Candidate) => number): number =>
  candidates.reduce((best, other) => (rate(other) > rate(best) ? other : best)).link;

/** Picks at random among the `count` candidates nearest in space. */
export const amongNearest =
  (count: number): Strategy =>
  (candidates, from, { search }) => {
    const links = candidates.map(({ link }) => link);
    return search.random.pick(search.places.nearest(from, links, count, () => true));
  };

const nearest = amongNearest(1);
const quickest: Strategy = (candidates) => highest(candidates, ({ seconds }) => -seconds);
const bestRatio: Strategy = (candidates) => highest(candidates, ({ value, seconds }) => value / seconds);
const bestScore: Strategy = (candidates) => highest(candidates, ({ value }) => value);
const anyAtRandom: Strategy = (candidates, _from, { search }) => search.random.pick(candidates).link;

/** Strategies 1 to 5 of section 3.5.2, as Algorithm 1 assigns them. */
export const STRATEGIES: Record<Objective, Strategy[]> = {
  fastest: [nearest, quickest],
  balanced: [nearest, quickest, bestRatio, anyAtRandom],
  scenic: [nearest, quickest, bestScore, anyAtRandom],
};

/** When only time counts, every road is a candidate, and longer chromosomes gain nothing. */
const MOST_GENES: Record<Objective, number> = { fastest: 8, balanced: Infinity, scenic: Infinity };

/** One chromosome of Algorithm 1. That branches on every strategy at every step; this follows one branch. */
export function encode(editor: GeneEditor, strategies: readonly Strategy[]): Chromosome {
  const { area, base, random } = editor.search;
  // Each chromosome has its own leaning, or nearly all would waste their budget on a few random roads.
  const favourite = random.pick(strategies);
  const loyalty = random.next();
  const strategy = (): Strategy => (random.chance(loyalty) ? favourite : random.pick(strategies));

  let chromosome = base;
  for (let leg = 0, legsLeft = area.gateCount - 1; legsLeft > 0; leg++, legsLeft--) {
    const cut = rationed(cutLeg(area, chromosome, leg), 1 / legsLeft);
    chromosome = growLeg(editor, cut, strategy) ?? chromosome;
  }
  return chromosome;
}

/** Adds road after road. Algorithm 1 yields every stage of that as a chromosome; this keeps the fittest. */
function growLeg(editor: GeneEditor, empty: Cut, strategy: () => Strategy): Chromosome | undefined {
  const { search } = editor;
  let best: Chromosome | undefined;
  let cut: Cut | undefined = empty;
  for (let genes = 0; cut && genes <= MOST_GENES[search.objective] && !search.mustStop(); genes++) {
    const stage = editor.splice(cut);
    if (stage && search.fits(stage) && stage.fitness >= (best?.fitness ?? -Infinity)) best = stage;
    cut = addGene(editor, cut, strategy());
  }
  return best;
}

/** A gene can wall in the route that leads to it; then another is tried. */
const GENES_TRIED = 4;

function addGene(editor: GeneEditor, cut: Cut, strategy: Strategy): Cut | undefined {
  const { splicer, search } = editor;
  const { area, occupancy } = search;
  let candidates = effectiveCandidates(editor, cut);
  for (let tries = 0; tries < GENES_TRIED && candidates.length > 0; tries++) {
    const gene = strategy(candidates, cut.from, editor);
    candidates = candidates.filter(({ link }) => link !== gene);
    occupancy.holdOnly(cut.before, [gene], cut.after);
    const between = splicer.splice({ ...cut, to: gene });
    if (!between) continue;
    const startSeconds = area.exitSeconds(gene, splicer.search.enterSeconds[gene]);
    const longer = { ...cut, from: gene, startSeconds, before: [...cut.before, ...between, gene] };
    if (occupancy.holdOnly(longer.before, longer.after) && splicer.splice(longer)) return longer;
  }
  return undefined;
}

/** The effective area, shrunk to what the time left and the junctions still free allow. */
function effectiveCandidates(editor: GeneEditor, cut: Cut): Candidate[] {
  const { area, occupancy, objective } = editor.search;
  const { search: forward } = editor.splicer;
  occupancy.holdOnly(cut.before, cut.after);
  const onwardSeconds = editor.splicer.onwardSeconds(cut);
  const exitInTime = (link: number, enterSeconds: number): number => {
    if (link < area.gateCount || enterSeconds === Infinity || !occupancy.hasRoomFor(link)) return Infinity;
    const exitSeconds = area.exitSeconds(link, enterSeconds);
    return exitSeconds + onwardSeconds[link] <= cut.deadlineSeconds ? exitSeconds : Infinity;
  };
  forward.begin({ turns: area.turnsOut, startSeconds: cut.startSeconds });
  forward.addSource(cut.from, cut.startSeconds);
  forward.run(exitInTime);

  return editor.pool.flatMap((link) => {
    const seconds = exitInTime(link, forward.enterSeconds[link]) - cut.startSeconds;
    const value = occupancy.unclaimedValue(link);
    return seconds < Infinity && (value > 0 || objective === 'fastest') ? [{ link, seconds, value }] : [];
  });
}
