import type { Chromosome } from '../search/chromosome';
import { cutWithoutRepeats, legAt, legSpan } from '../search/gap';
import type { GeneEditor } from './gene-editor';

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
