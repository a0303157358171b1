import type { Chromosome } from '../search/chromosome';
import { graft } from './crossover';
import { replaceStretch } from './replacement';
import type { StretchEditor } from './stretch-editor';

/** The last share of the work is done under the hard budget. */
const HARD_SHARE = 0.13;
/** After this many edits in a row that change nothing, the search has settled, and each further one counts several times its work. */
const SETTLED_EDITS = 8;
const SETTLED_FACTOR = 3;

export interface Schedule {
  work: number;
  editLabels: number;
  /** The width of the soft budget at the start, and the longest stretch replaced, as shares of the route's time. */
  widthShare: number;
  longestShare: number;
}

/**
 * Edits the chromosomes in turn, so that lineages stay apart. As the work runs out the worst drop out, each
 * leaving its best stretches to the others, and the end goes to polishing one.
 */
export function evolve(editor: StretchEditor, first: readonly Chromosome[], schedule: Schedule): void {
  const { search } = editor;
  const { work, editLabels, widthShare, longestShare } = schedule;
  let idleEdits = 0;
  let endWork = editor.work + work;
  let population = [...first];
  let hasRecalledBest = false;
  while (editor.work < endWork && !search.mustStop()) {
    const shareLeft = (endWork - editor.work) / work;
    editor.softenBudget(
      widthShare * Math.max(0, shareLeft - HARD_SHARE),
      population.reduce((a, b) => (b.fitness > a.fitness ? b : a)),
    );
    // What was edited under the soft budget may not have found its way back under the hard one.
    if (shareLeft < HARD_SHARE / 2 && !hasRecalledBest) population.push(search.best ?? search.base);
    hasRecalledBest = shareLeft < HARD_SHARE / 2;

    population.sort((a, b) => editor.budget.merit(b) - editor.budget.merit(a));
    const donors = population.splice(Math.ceil(first.length * shareLeft ** 2));
    population = population.map((chromosome) => {
      const heir = donors.reduce((host, donor) => graft(editor, host, donor), chromosome);
      const startWork = editor.work;
      const edited = replaceStretch(editor, heir, longestShare, editLabels);
      idleEdits = edited.fitness === heir.fitness ? idleEdits + 1 : 0;
      if (idleEdits > SETTLED_EDITS) endWork -= (SETTLED_FACTOR - 1) * (editor.work - startWork);
      return edited;
    });
    search.report(editor.work / endWork);
  }
}
