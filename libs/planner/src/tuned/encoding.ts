import { type Chromosome, fittest } from '../chromosome';
import { cutBetween, cutLeg, legSpan, positionAt, rationed } from '../gap';
import { isLoop } from '../trip';
import { visitNewDistrict } from './mutation';
import type { FillOptions, StretchEditor } from './stretch-editor';

type Way = 'freely' | 'keeping way home' | 'through new district';

const LATER_WAYS: Way[] = ['freely', 'through new district', 'freely', 'keeping way home'];
const NOISE = 0.2;
/** The share of a leg's time that is kept as its way home, and that is then spliced afresh. */
const WAY_HOME = 0.2;
const SECOND_PASS = 0.4;
/** A chromosome with less of the fitness that its splice's leader promised has lost its best paths to a blind alley. */
const PROMISE_KEPT = 0.88;

/** The first chromosome. Where the best paths wall themselves in, other ways of growing it are tried. */
export function growFirst(editor: StretchEditor, labels: number): Chromosome {
  const [way, otherWay]: Way[] = isLoop(editor.search.area.trip)
    ? ['keeping way home', 'freely']
    : ['freely', 'keeping way home'];
  let best = grow(editor, way, [], labels);
  const { promise } = editor;
  for (const fallback of [otherWay, 'through new district', 'through new district'] as const) {
    if (best.fitness >= PROMISE_KEPT * promise || editor.search.mustStop()) break;
    best = fittest([best, grow(editor, fallback, [], labels)]);
  }
  return best;
}

/** A further chromosome, steered away from the earlier ones. */
export function growAnother(
  editor: StretchEditor,
  earlier: readonly Chromosome[],
  labels: number,
): Chromosome {
  return grow(editor, LATER_WAYS[(earlier.length - 1) % LATER_WAYS.length], earlier, labels);
}

function grow(
  editor: StretchEditor,
  way: Way,
  earlier: readonly Chromosome[],
  allLabels: number,
): Chromosome {
  const { area, base, random } = editor.search;
  const legCount = area.gateCount - 1;
  const labels = allLabels / legCount;
  const firstLeg = random.below(legCount);

  let chromosome = base;
  for (let done = 0; done < legCount; done++) {
    const leg = (firstLeg + done) % legCount;
    const ration = 1 / (legCount - done);
    const cut = rationed(cutLeg(area, chromosome, leg), ration);
    const options = { labels, ...(earlier.length > 0 && { noise: NOISE, unlike: random.pick(earlier) }) };
    const ways = {
      freely: () => editor.fillInTime(cut, options),
      'keeping way home': () => growKeepingWayHome(editor, chromosome, leg, ration, options),
      'through new district': () => visitNewDistrict(editor, cut, earlier, labels),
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
  const out = editor.fillInTime(rationed(wayOut, ration), options);
  if (!out) return undefined;
  const wayBack = cutBetween(area, out, beforeEnd(out, SECOND_PASS), out, legSpan(out, leg)[1]);
  const back = editor.fillInTime(rationed(wayBack, ration), {
    labels: options.labels * SECOND_PASS,
    along: out,
  });
  return back ? fittest([out, back]) : out;
}
