import { type Chromosome, isFitter } from '../chromosome';
import type { Cut } from '../gap';
import type { StretchEditor } from './stretch-editor';

/** Shares of the route's time. */
const SHORTEST_STRETCH = 0.07;
const LONGEST_STRETCH = 1;
const LONGEST_TRADED = 0.5;
const TRADE_CHANCE = 0.3;
/** A traded stretch gets between these shares of its old time. */
const LEAST_TIME_KEPT = 0.5;
const MOST_TIME_KEPT = 1.2;
const MOST_NOISE = 0.2;

/** Gene replacement, a stretch at a time. It rolls back unless the result is fitter. */
export function replaceStretch(editor: StretchEditor, chromosome: Chromosome, labels: number): Chromosome {
  const { objective, random } = editor.search;
  const mayTrade = objective === 'scenic' && random.chance(TRADE_CHANCE);
  const replaced = mayTrade ? tradeTime(editor, chromosome, labels) : refill(editor, chromosome, labels);
  return replaced && isFitter(replaced, chromosome) ? replaced : chromosome;
}

/** Finds a better way through one stretch, with any time that is still unspent. */
function refill(editor: StretchEditor, chromosome: Chromosome, labels: number): Chromosome | undefined {
  const { objective, random } = editor.search;
  const stretch = editor.randomStretch(chromosome, SHORTEST_STRETCH, LONGEST_STRETCH);
  // A long detour seldom raises a ratio, and looking for one is dear.
  if (objective === 'balanced')
    stretch.deadlineSeconds = Math.min(stretch.deadlineSeconds, endIfScaled(stretch, 2));
  return editor.fillInTime(stretch, { labels, noise: MOST_NOISE * random.next(), along: chromosome });
}

/** With the budget spent, a stretch can only grow if another shrinks. This changes two at once. */
function tradeTime(editor: StretchEditor, chromosome: Chromosome, labels: number): Chromosome | undefined {
  const stretch = editor.randomStretch(chromosome, SHORTEST_STRETCH, LONGEST_TRADED);
  const kept = LEAST_TIME_KEPT + (MOST_TIME_KEPT - LEAST_TIME_KEPT) * editor.search.random.next();
  const deadlineSeconds = endIfScaled(stretch, kept);
  const changed = editor.fill({ ...stretch, deadlineSeconds }, { labels, along: chromosome });
  return (
    changed &&
    editor.fillInTime(editor.randomStretch(changed, SHORTEST_STRETCH, LONGEST_STRETCH), {
      labels,
      along: changed,
    })
  );
}

function endIfScaled({ startSeconds, endSeconds }: Cut, factor: number): number {
  return startSeconds + factor * (endSeconds - startSeconds);
}
