export type Effort = 'quick' | 'standard' | 'thorough';

/** Amounts are in labels of a scenic splice, so that a result does not depend on the machine. */
export interface Allowance {
  /** For the generations, after the first is grown. */
  work: number;
  /** A small area is searched out long before `work`, and gets only this much for each of its links. */
  workPerLink: number;
  /** How many chromosomes are grown, and how many of them the first generation keeps. */
  grown: number;
  populationSize: number;
  firstGrowthLabels: number;
  laterGrowthLabels: number;
  editLabels: number;
  /** Where sights abound, the area shrinks to this many for each road that the budget has time for. */
  prizesPerRoad: number;
}

export const ALLOWANCES: Record<Effort, Allowance> = {
  quick: {
    work: 12_000,
    workPerLink: 20,
    grown: 1,
    populationSize: 1,
    firstGrowthLabels: 25_000,
    laterGrowthLabels: 0,
    editLabels: 6000,
    prizesPerRoad: 3,
  },
  standard: {
    work: 200_000,
    workPerLink: 150,
    grown: 3,
    populationSize: 2,
    firstGrowthLabels: 140_000,
    laterGrowthLabels: 50_000,
    editLabels: 25_000,
    prizesPerRoad: 5,
  },
  thorough: {
    work: 2_500_000,
    workPerLink: 1500,
    grown: 14,
    populationSize: 10,
    firstGrowthLabels: 300_000,
    laterGrowthLabels: 120_000,
    editLabels: 40_000,
    prizesPerRoad: Infinity,
  },
};
