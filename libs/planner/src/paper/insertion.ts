import { type Chromosome, isFitter } from '../search/chromosome';
import { cutBetween } from '../search/gap';
import type { GeneEditor } from './gene-editor';

const CANDIDATE_COUNT = 4;

/** The memetic algorithm's local search step: fits one more scenic road in between two genes. */
export function insertGene(editor: GeneEditor, chromosome: Chromosome): Chromosome {
  const { search } = editor;
  const { area, random, occupancy, places } = search;
  const near = random.below(chromosome.links.length - 1);
  const [last, first] = [editor.geneBeside(chromosome, near + 1, -1), editor.geneBeside(chromosome, near, 1)];
  const cut = cutBetween(area, chromosome, last, chromosome, first);

  occupancy.holdOnly(cut.before, cut.after);
  const isNew = (link: number): boolean => occupancy.hasRoomFor(link) && occupancy.unclaimedValue(link) > 0;
  const candidates = places.nearest(chromosome.links[near], editor.pool, CANDIDATE_COUNT, isNew);
  const longer = candidates.length > 0 ? editor.splice(cut, random.pick(candidates)) : undefined;
  return longer && search.fits(longer) && isFitter(longer, chromosome) ? longer : chromosome;
}
