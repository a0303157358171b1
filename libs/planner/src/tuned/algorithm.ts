import { type Chromosome, isFitter } from '../chromosome';
import type { Search } from '../search';
import { spinRoulette } from '../selection';
import { ALLOWANCES, type Effort } from './allowance';
import { crossInTime } from './crossover';
import { growAnother, growFirst } from './encoding';
import { mutate } from './mutation';
import { replaceStretch } from './replacement';
import { StretchEditor } from './stretch-editor';

const CROSSOVER_CHANCE = 0.3;
const MUTATION_CHANCE = 0.25;
const REPLACEMENTS = 4;
/** A child that trails its parent by more than this share gets no further replacements. */
const HOPELESS_LAG = 0.15;

/**
 * The paper's loop with stronger operators, one child a generation. A child takes its parent's place
 * only if it is fitter, which keeps the best and keeps the lineages apart. The population shrinks as
 * the work runs out, so that the end goes to polishing the best.
 */
export function runTuned(search: Search, effort: Effort): void {
  const { area, random } = search;
  if (area.prizes.count === 0) return;
  const allowance = ALLOWANCES[effort];
  const { editLabels } = allowance;
  const editor = new StretchEditor(search, allowance.coarseness);

  const workLeft = (): number =>
    Math.min(
      Math.max(allowance.work - editor.work, allowance.work / 4),
      allowance.workPerLink * area.linkCount,
    );

  const population = [growFirst(editor, allowance.firstGrowthLabels)];
  while (population.length < allowance.grown && !search.mustStop()) {
    population.push(growAnother(editor, population, allowance.laterGrowthLabels));
    search.report(editor.work / (editor.work + workLeft()));
  }

  const [growthWork, work] = [editor.work, workLeft()];
  const shareLeft = (): number => 1 - (editor.work - growthWork) / work;
  const isOver = (): boolean => shareLeft() <= 0 || search.mustStop();
  const select = (): Chromosome => spinRoulette(population, ({ fitness }) => fitness, random);
  while (!isOver()) {
    const survivors = Math.ceil(allowance.populationSize * shareLeft());
    population.sort((a, b) => b.fitness - a.fitness).splice(survivors);

    const [parent, mate] = [select(), select()];
    let child = parent;
    if (mate !== parent && random.chance(CROSSOVER_CHANCE)) {
      child = crossInTime(editor, parent, mate, editLabels) ?? child;
    } else if (random.chance(MUTATION_CHANCE)) {
      child = mutate(editor, parent, population, editLabels) ?? child;
    }
    for (let i = 0; i < REPLACEMENTS && !isOver(); i++) {
      child = replaceStretch(editor, child, editLabels);
      if (parent.fitness - child.fitness > HOPELESS_LAG * Math.abs(parent.fitness)) break;
    }

    const isTwin = population.some((other) => other !== parent && other.fitness === child.fitness);
    if (isFitter(child, parent) && !isTwin) population[population.indexOf(parent)] = child;
    search.report(editor.work / (growthWork + work));
  }
}
