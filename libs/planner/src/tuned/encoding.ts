import { type Chromosome, fittest } from '../chromosome';
import { cutBetween, cutLeg, legSpan, positionAt, rationed } from '../gap';
import { isLoop } from '../trip';
import { visitNewDistrict } from './mutation';
import type { FillOptions, StretchEditor } from './stretch-editor';

const NOISE = 0.2;
/** One chromosome in this many is sent through a district that the earlier ones miss. */
const EXPLORER_EVERY = 4;
/** The share of a leg's time that is kept as its way home, and that is then spliced afresh. */
const WAY_HOME = 0.2;
const SECOND_PASS = 0.4;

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
  const turn = earlier.length % EXPLORER_EVERY;
  const keepsWayHome = isLoop(area.trip) ? turn !== 2 : turn === 3;

  let chromosome = base;
  for (let done = 0; done < legCount; done++) {
    const leg = (firstLeg + done) % legCount;
    const ration = 1 / (legCount - done);
    const cut = rationed(cutLeg(area, chromosome, leg), ration);
    const options = { labels, ...(earlier.length > 0 && { noise: NOISE, unlike: random.pick(earlier) }) };
    chromosome =
      (turn === 1 ? visitNewDistrict(editor, cut, earlier, labels) : undefined) ??
      (keepsWayHome
        ? growKeepingWayHome(editor, chromosome, leg, ration, options)
        : editor.fillInTime(cut, options)) ??
      chromosome;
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
  const out = editor.fillInTime(rationed(wayOut, ration), options);
  if (!out) return undefined;
  const wayBack = cutBetween(area, out, beforeEnd(out, SECOND_PASS), out, legSpan(out, leg)[1]);
  const back = editor.fillInTime(rationed(wayBack, ration), {
    labels: options.labels * SECOND_PASS,
    along: out,
  });
  return back ? fittest([out, back]) : out;
}
