import type { Chromosome } from '../search/chromosome';
import { cutBetween, positionAt, rationed } from '../search/gap';
import { graft } from './crossover';
import type { StretchEditor } from './stretch-editor';

/** Shares of the route's time. */
const SHORTEST_STRETCH = 0.035;
/** A filling longer than this may be better in one part and worse in another. */
const MIXED_STRETCH = 0.1;
/** The most that a filling may add is drawn from between these shares. */
const LEAST_DETOUR = 0.06;
const MOST_DETOUR = 0.5;
const SWEPT_STRETCHES = 8;
const SWEPT_OVERLAP = 0.15;
const MOST_SWEPT_GROWTH = 1.25;

/** Gene replacement, a stretch at a time. Of the old and the new, the better takes the best parts of the other. */
export function replaceStretch(
  editor: StretchEditor,
  chromosome: Chromosome,
  longestShare: number,
  labels: number,
): Chromosome {
  const { budget, search } = editor;
  const { objective, random } = search;
  const stretch = editor.randomStretch(chromosome, SHORTEST_STRETCH, longestShare);
  const seconds = stretch.endSeconds - stretch.startSeconds;
  const replaced = editor.fill(stretch, {
    labels,
    along: chromosome,
    isReversed: random.chance(0.5),
    // A long detour seldom raises a ratio. With time to spare, one that may go anywhere is searched too coarsely.
    mostSeconds:
      objective === 'balanced'
        ? 2 * seconds
        : seconds + random.logUniform(LEAST_DETOUR, MOST_DETOUR) * chromosome.durationSeconds,
  });
  if (!replaced) return chromosome;
  const [better, worse] = budget.prefers(replaced, chromosome)
    ? [replaced, chromosome]
    : [chromosome, replaced];
  const isMixed =
    replaced.fitness !== chromosome.fitness && seconds > MIXED_STRETCH * chromosome.durationSeconds;
  return isMixed ? graft(editor, better, worse) : better;
}

/** Replaces every stretch in turn, each with its share of the unspent time, which makes a bare tour scenic. */
export function sweep(editor: StretchEditor, bare: Chromosome, labels: number): Chromosome {
  const { area, random } = editor.search;
  let route = bare;
  for (let done = 0; done < SWEPT_STRETCHES && !editor.search.mustStop(); done++) {
    const at = (stretches: number): number =>
      positionAt(route, (route.durationSeconds * stretches) / SWEPT_STRETCHES);
    const last = Math.min(route.links.length - 2, at(done - SWEPT_OVERLAP));
    const first = Math.min(route.links.length - 1, at(done + 1 + SWEPT_OVERLAP) + 1);
    const cut = rationed(cutBetween(area, route, last, route, first), 1 / (SWEPT_STRETCHES - done));
    const mostSeconds = MOST_SWEPT_GROWTH * (cut.endSeconds - cut.startSeconds);
    const swept = editor.fill(cut, { labels, along: route, isReversed: random.chance(0.5), mostSeconds });
    if (swept && editor.budget.prefers(swept, route)) route = swept;
  }
  return route;
}
