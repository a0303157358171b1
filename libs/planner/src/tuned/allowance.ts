export type Effort = 'quick' | 'standard' | 'thorough';

/** Amounts are in labels of a scenic splice, so that a result does not depend on the machine. */
export interface Allowance {
  /** For the whole search. Where growing the first generation takes most of it, the others still get a quarter. */
  work: number;
  /** A small area is searched out long before that, and its generations get only this much for each link. */
  workPerLink: number;
  /** How many chromosomes are grown, and how many of them the first generation keeps. */
  grown: number;
  populationSize: number;
  firstGrowthLabels: number;
  laterGrowthLabels: number;
  editLabels: number;
  /** The factor on a splice's margins at its start. Above 1, a path that starts out poor can seldom catch up. */
  coarseness: number;
  /** Where sights abound, the area shrinks to this many for each road that the budget has time for. */
  prizesPerRoad: number;
}

export const ALLOWANCES: Record<Effort, Allowance> = {
  quick: {
    work: 48_000,
    workPerLink: 20,
    grown: 1,
    populationSize: 1,
    firstGrowthLabels: 15_000,
    laterGrowthLabels: 0,
    editLabels: 6000,
    coarseness: 1,
    prizesPerRoad: 3,
  },
  standard: {
    work: 400_000,
    workPerLink: 250,
    grown: 3,
    populationSize: 2,
    firstGrowthLabels: 80_000,
    laterGrowthLabels: 25_000,
    editLabels: 12_000,
    coarseness: 1,
    prizesPerRoad: 5,
  },
  thorough: {
    work: 5_000_000,
    workPerLink: 1500,
    grown: 18,
    populationSize: 10,
    firstGrowthLabels: 150_000,
    laterGrowthLabels: 40_000,
    editLabels: 30_000,
    coarseness: 0.5,
    prizesPerRoad: Infinity,
  },
};
