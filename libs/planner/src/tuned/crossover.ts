import type { Chromosome } from '../chromosome';
import { cutWithoutRepeats, legAt, legSpan, positionAt } from '../gap';
import type { StretchEditor } from './stretch-editor';

/** The share of the time that is left between the two parts, for the splice to join them in. */
const LEAST_GAP = 0.1;
const MOST_GAP = 0.4;

/** One-point crossover by time: the start of `a`, a scenic splice, and the end of `b`. */
export function crossInTime(
  editor: StretchEditor,
  a: Chromosome,
  b: Chromosome,
  labels: number,
): Chromosome | undefined {
  const { search } = editor;
  const point = search.random.next();
  const halfGap = search.random.logUniform(LEAST_GAP, MOST_GAP) / 2;
  const last = Math.min(a.links.length - 2, positionAt(a, (point - halfGap) * a.durationSeconds));
  const [start, end] = legSpan(b, legAt(search.area, a, last));
  const first = Math.min(end, Math.max(start, positionAt(b, (point + halfGap) * b.durationSeconds)) + 1);
  return editor.fillInTime(cutWithoutRepeats(search, a, last, b, first), { labels });
}
