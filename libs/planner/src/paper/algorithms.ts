import type { Chromosome } from '../search/chromosome';
import type { Search } from '../search/search';
import { spinRoulette } from './selection';
import { crossover } from './crossover';
import { amongNearest, encode, STRATEGIES, type Strategy } from './encoding';
import { GeneEditor } from './gene-editor';
import { insertGene } from './insertion';
import { mutate } from './mutation';
import { replaceGene } from './replacement';

/** Section 4.1.3. */
const POPULATION_SIZE = 20;
const GENERATIONS = 30;
const CROSSOVER_CHANCE = 0.9;
const MUTATION_CHANCE = 0.15;
const IMPROVEMENT_CHANCE = 0.95;
/** C, from section 4.2.1. */
export const PUBLISHED_REPLACEMENTS = 8;
/** How many of the nearest scenic roads the memetic algorithm draws each gene from. */
const NEARBY_ROADS = 4;

type Improvement = (editor: GeneEditor, chromosome: Chromosome) => Chromosome;

export function runImprovedGa(search: Search, replacements = PUBLISHED_REPLACEMENTS): void {
  evolve(search, STRATEGIES[search.objective], replaceGene, replacements);
}

export function runPlainGa(search: Search): void {
  runImprovedGa(search, 0);
}

export function runMemetic(search: Search): void {
  evolve(search, [amongNearest(NEARBY_ROADS)], insertGene, PUBLISHED_REPLACEMENTS);
}

/** Figure 2. An operator that cannot make a valid route leaves the chromosome as it was. */
function evolve(search: Search, strategies: Strategy[], improve: Improvement, improvements: number): void {
  const { random } = search;
  const editor = new GeneEditor(search);
  let population = Array.from({ length: POPULATION_SIZE }, () => encode(editor, strategies));
  search.report(0);

  const select = (): Chromosome => spinRoulette(population, ({ fitness }) => fitness, random);
  const breed = (): Chromosome => {
    let child = select();
    if (search.mustStop()) return child;
    if (random.chance(CROSSOVER_CHANCE)) child = crossover(editor, child, select()) ?? child;
    if (random.chance(MUTATION_CHANCE)) child = mutate(editor, child) ?? child;
    if (random.chance(IMPROVEMENT_CHANCE))
      for (let i = 0; i < improvements; i++) child = improve(editor, child);
    return child;
  };
  for (let generation = 1; generation <= GENERATIONS && !search.mustStop(); generation++) {
    population = population.map(breed);
    search.report(generation / GENERATIONS);
  }
}
