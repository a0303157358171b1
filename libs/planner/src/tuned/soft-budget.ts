import type { Chromosome } from '../search/chromosome';
import type { Objective } from '../trip/urgency';

/** Just at the limit, a second costs this share of what the route earns in an average one. */
const PRICE_AT_LIMIT = 0.85;
/** Under a hard limit, a second over it costs this many times as much. */
const HARD_FACTOR = 1000;
/** Keeps the charge finite. */
const MOST_WIDTHS_LATE = 30;

/**
 * Once the budget is spent, a stretch can only grow if another shrinks. So while it edits, the search charges for time
 * in place of forbidding it: the price rises e-fold with each `widthSeconds`. Stretches that earn less than the price give
 * time up, and others take it. The width shrinks to nothing, and only routes within the true budget are ever returned.
 */
export class SoftBudget {
  readonly widthSeconds: number;
  private readonly fitnessPerSecond: number;

  /** A ratio puts its own price on time, so `balanced` keeps the hard limit. */
  constructor(
    private readonly objective: Objective,
    { fitness, score }: Chromosome,
    travelSeconds: number,
    widthShare: number,
  ) {
    this.widthSeconds = objective === 'scenic' ? widthShare * travelSeconds : 0;
    this.fitnessPerSecond = (PRICE_AT_LIMIT * (fitness > 0 ? fitness : score || 1)) / travelSeconds;
  }

  charge(lateSeconds: number): number {
    const { widthSeconds, fitnessPerSecond } = this;
    if (widthSeconds === 0) return lateSeconds > 0 ? HARD_FACTOR * fitnessPerSecond * (1 + lateSeconds) : 0;
    return fitnessPerSecond * widthSeconds * Math.exp(Math.min(MOST_WIDTHS_LATE, lateSeconds / widthSeconds));
  }

  /** The fitness, less a charge for each time limit that binds more than the later ones do. */
  merit({ fitness, spareSeconds }: Chromosome): number {
    let merit = fitness;
    for (let gate = 1; gate < spareSeconds.length; gate++) {
      if (!(spareSeconds[gate] >= spareSeconds[gate + 1])) merit -= this.charge(-spareSeconds[gate]);
    }
    return merit;
  }

  /** Ties go to the quicker route. */
  prefers(a: Chromosome, b: Chromosome): boolean {
    const gain = this.merit(a) - this.merit(b);
    return gain > 0 || (gain === 0 && a.durationSeconds < b.durationSeconds);
  }

  /** The score that one second more is worth to a route. */
  priceFor({ fitness, spareSeconds }: Chromosome): number {
    if (this.objective !== 'scenic') return fitness;
    return this.widthSeconds === 0
      ? this.fitnessPerSecond
      : this.charge(-spareSeconds[1]) / this.widthSeconds;
  }
}
