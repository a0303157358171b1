import type { Chromosome } from '../search/chromosome';
import type { GeneEditor } from './gene-editor';

/** Swaps a random gene for a random effective road. */
export function mutate(editor: GeneEditor, chromosome: Chromosome): Chromosome | undefined {
  const { area, random } = editor.search;
  const positions = [...chromosome.links.keys()].filter((at) => chromosome.links[at] >= area.gateCount);
  if (positions.length === 0 || editor.pool.length === 0) return undefined;
  const cut = editor.cutAround(chromosome, random.pick(positions));
  return editor.trim(editor.splice(cut, random.pick(editor.pool)));
}
