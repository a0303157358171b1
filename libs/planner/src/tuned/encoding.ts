import type { Chromosome } from '../chromosome';
import { cutLeg, rationed } from '../gap';
import { visitNewDistrict } from './mutation';
import type { StretchEditor } from './stretch-editor';

const NOISE = 0.2;
/** One chromosome in this many is sent through a district that the earlier ones miss. */
const EXPLORER_EVERY = 4;

/** Grows a chromosome leg by leg with scenic splices, steering away from the earlier ones. */
export function growChromosome(
  editor: StretchEditor,
  earlier: readonly Chromosome[],
  allLabels: number,
): Chromosome {
  const { area, base, random } = editor.search;
  const legCount = area.gateCount - 1;
  const labels = allLabels / legCount;
  const firstLeg = random.below(legCount);

  let chromosome = base;
  for (let done = 0; done < legCount; done++) {
    const leg = rationed(cutLeg(area, chromosome, (firstLeg + done) % legCount), 1 / (legCount - done));
    const explorer =
      earlier.length % EXPLORER_EVERY === 1 ? visitNewDistrict(editor, leg, earlier, labels) : undefined;
    const steering = earlier.length > 0 ? { noise: NOISE, unlike: random.pick(earlier) } : {};
    chromosome = explorer ?? editor.fillInTime(leg, { labels, ...steering }) ?? chromosome;
  }
  return chromosome;
}
