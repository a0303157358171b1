import type { Chromosome } from '../search/chromosome';
import type { Search } from '../search/search';
import type { SearchSpace } from '../search/search-space';
import { staySecondsOf } from '../trip/trip';

export type Effort = 'quick' | 'standard' | 'thorough';

/** Work is counted in labels of a scenic splice, so that a result does not depend on the machine. */
export interface Allowance {
  /** How many scenic roads the skeleton is built around. */
  hubs: number;
  /** For editing. A long route has more to get wrong, so the work goes by its genes, up to a limit. */
  workPerGene: number;
  mostWork: number;
  /** The most chromosomes that are grown by splices, and how many come from tours of so many of the richest sites. */
  grown: number;
  tours: number;
  sites: number;
  growthLabels: number;
  editLabels: number;
  /** The factor on a splice's margins at its start. The higher, the more seldom a path that starts out poor catches up. */
  coarseness: number;
  corridorArcs: number;
  /** The most by which a long trip among many sights multiplies the work. */
  mostRichness: number;
}

export const ALLOWANCES: Record<Effort, Allowance> = {
  quick: {
    hubs: 400,
    workPerGene: 260,
    mostWork: 80_000,
    grown: 2,
    tours: 1,
    sites: 30,
    growthLabels: 6000,
    editLabels: 1000,
    coarseness: 0.7,
    corridorArcs: 2500,
    mostRichness: 1.5,
  },
  standard: {
    hubs: 450,
    workPerGene: 800,
    mostWork: 210_000,
    grown: 6,
    tours: 3,
    sites: 32,
    growthLabels: 6000,
    editLabels: 1400,
    coarseness: 0.6,
    corridorArcs: 3500,
    mostRichness: 4,
  },
  thorough: {
    hubs: 1500,
    workPerGene: 20_000,
    mostWork: 4_500_000,
    grown: 40,
    tours: 16,
    sites: 60,
    growthLabels: 25_000,
    editLabels: 10_000,
    coarseness: 0.4,
    corridorArcs: 15_000,
    mostRichness: 1,
  },
};

/** The sights within reach times the hours of travel, up to which an effort's allowance is enough. */
const PLAIN_SIGHT_HOURS = 400;

/** A long trip among many sights has more to choose from, so it gets more work, and looks at more of them. */
export function allowanceFor(
  effort: Effort,
  { effective: { trip, budgetSeconds }, values }: SearchSpace,
): Allowance {
  const plain = ALLOWANCES[effort];
  const sights = values.prizes.filter((prize) => trip.prizes.isSight(prize)).length;
  const sightHours = (sights * (budgetSeconds - staySecondsOf(trip))) / 3600;
  const richness = Math.min(plain.mostRichness, Math.max(1, sightHours / PLAIN_SIGHT_HOURS) ** 2);
  return {
    ...plain,
    hubs: Math.round(plain.hubs * Math.sqrt(richness)),
    sites: Math.round(plain.sites * Math.sqrt(richness)),
    tours: Math.round(plain.tours * Math.sqrt(richness)),
    workPerGene: Math.round(plain.workPerGene * richness),
    mostWork: Math.round(plain.mostWork * richness),
  };
}

/** A ratio puts its own price on time, which makes its best route easier to find. */
const BALANCED_SHARE = 0.6;

export function editingWork(
  { workPerGene, mostWork }: Allowance,
  { objective, area }: Search,
  population: readonly Chromosome[],
): number {
  const meanGenes = population.reduce((sum, { links }) => sum + links.length, 0) / population.length;
  return (
    Math.min(mostWork, workPerGene * meanGenes) *
    area.rules.workFactor *
    (objective === 'balanced' ? BALANCED_SHARE : 1)
  );
}
