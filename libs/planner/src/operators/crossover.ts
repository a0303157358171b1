import type { Chromosome } from '../chromosome';
import type { Search } from '../search';
import { type Cut, cutBetween, legAt, legSpan } from './gap';
import type { GeneEditor } from './genes';

/** One-point crossover: the start of `a` and the end of `b`, at a shared road if there is one. */
export function crossover(editor: GeneEditor, a: Chromosome, b: Chromosome): Chromosome | undefined {
  const { search } = editor;
  const { area, random } = search;
  const positionInB = new Map(b.links.map((link, position) => [link, position]));
  const shared = [...a.links.keys()].slice(1, -1).filter((position) => positionInB.has(a.links[position]));

  const last = shared.length > 0 ? random.pick(shared) : random.below(a.links.length - 1);
  const [start, end] = legSpan(b, legAt(area, a, last));
  const meeting = positionInB.get(a.links[last]) ?? -1;
  const first = meeting >= start && meeting < end ? meeting + 1 : start + 1 + random.below(end - start);
  const cut = cutWithoutRepeats(search, a, last, b, first);
  return cut && editor.trim(editor.splice(cut));
}

/** The cut between two parents, widened into the second until it repeats no junction of the first. */
export function cutWithoutRepeats(
  { area, occupancy }: Search,
  head: Chromosome,
  last: number,
  tail: Chromosome,
  earliest: number,
): Cut | undefined {
  const [, legEnd] = legSpan(tail, legAt(area, head, last));
  occupancy.holdOnly(head.links.slice(0, last + 1));
  let first = tail.links.length;
  while (first > earliest && occupancy.hold(tail.links[first - 1])) first--;
  return first <= legEnd ? cutBetween(area, head, last, tail, first) : undefined;
}
