import { type Chromosome, isFitter } from '../search/chromosome';
import type { Objective } from '../trip/urgency';
import type { GeneEditor } from './gene-editor';

/** K of Algorithm 2. */
const CANDIDATE_COUNT = 4;

const MERIT: Record<Objective, (score: number, seconds: number) => number> = {
  fastest: (_score, seconds) => -seconds,
  balanced: (score, seconds) => score && score / seconds,
  scenic: (score) => score,
};

/** Algorithm 2: swaps the worst gene for one of K better ones nearby, and rolls back unless fitter. */
export function replaceGene(editor: GeneEditor, chromosome: Chromosome): Chromosome {
  const { area, random, occupancy, objective, places } = editor.search;
  const { links, earned } = chromosome;
  const meritOf = (link: number, score: number): number => MERIT[objective](score, area.leastSeconds[link]);

  const merits = links.map((link, at) => (link < area.gateCount ? Infinity : meritOf(link, earned[at])));
  const lowest = merits.reduce((a, b) => Math.min(a, b));
  if (lowest === Infinity) return chromosome;
  const worst = random.pick([...merits.keys()].filter((at) => merits[at] === lowest));

  const cut = editor.cutAround(chromosome, worst);
  occupancy.holdOnly(cut.before, cut.after);
  const isBetter = (link: number): boolean =>
    occupancy.hasRoomFor(link) && meritOf(link, occupancy.unclaimedValue(link)) > lowest;
  const candidates = places.nearest(links[worst], editor.pool, CANDIDATE_COUNT, isBetter);
  if (candidates.length === 0) return chromosome;

  const replaced = editor.trim(editor.splice(cut, random.pick(candidates)));
  return replaced && isFitter(replaced, chromosome) ? replaced : chromosome;
}
