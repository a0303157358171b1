import type { Chromosome } from '../search/chromosome';
import { type Cut, cutBetween, legAt, legSpan, positionAt } from '../search/gap';
import type { Search } from '../search/search';
import { ROUNDING_SECONDS } from '../trip/trip';
import { scratch } from '../work/scratch';
import { type ForkGraphs, forkGraphsOf } from './fork-graph';
import { ScenicSplicer } from './scenic-splice';
import { SoftBudget } from './soft-budget';

/** Of two fillings with one fitness, the quicker wins. */
const TIE_BREAK_PER_SECOND = 1e-12;

export interface FillOptions {
  labels: number;
  /** Each prize's value is off by up to this share, at random. */
  noise?: number;
  /** The chromosome that the cut came from. */
  along?: Chromosome;
  /** Whether the splice grows back from the end of the cut. */
  isReversed?: boolean;
  /** A limit on the filling's own time. */
  mostSeconds?: number;
}

/** Edits chromosomes the way the tuned operators need: cut out a stretch, and splice the best filling in. */
export class StretchEditor {
  readonly forks: ForkGraphs;
  budget!: SoftBudget;
  private readonly scenic: ScenicSplicer;
  private readonly isAlong: Uint8Array;
  private chores = 0;

  constructor(
    readonly search: Search,
    coarseness: number,
  ) {
    this.forks = forkGraphsOf(search.area);
    this.scenic = new ScenicSplicer(search, this.forks, coarseness);
    this.isAlong = scratch(Uint8Array, search.area.linkCount);
    this.softenBudget(0);
  }

  /** All that has been done, in units of one label of a scenic splice. */
  get work(): number {
    return this.scenic.work + this.chores / 3;
  }

  /** Takes the width of the soft budget as a share of the time for travel, and the route that sets the price of time. */
  softenBudget(widthShare: number, model = this.search.best ?? this.search.base): void {
    const { area, objective } = this.search;
    this.budget = new SoftBudget(objective, model, area.budgetSeconds - area.staySeconds, widthShare);
  }

  /** A stretch within one leg, between these shares of the route's time. */
  randomStretch(chromosome: Chromosome, leastShare: number, mostShare: number): Cut {
    const { area, random } = this.search;
    const { links, exitSeconds } = chromosome;
    const middle = random.below(links.length - 1);
    const [start, end] = legSpan(chromosome, legAt(area, chromosome, middle));
    const halfSeconds =
      (random.logUniform(leastShare, mostShare) * (chromosome.durationSeconds - area.staySeconds)) / 2;
    const last = Math.max(start, Math.min(middle, positionAt(chromosome, exitSeconds[middle] - halfSeconds)));
    const first = Math.min(end, positionAt(chromosome, exitSeconds[middle] + halfSeconds) + 1);
    return cutBetween(area, chromosome, last, chromosome, first);
  }

  /** Closes a cut with the filling of most merit that is found. It may be a little over the budget. */
  fill(cut: Cut, options: FillOptions): Chromosome | undefined {
    const { labels, noise = 0, along, isReversed = false, mostSeconds = Infinity } = options;
    const { occupancy, evaluator, random } = this.search;
    const { isAlong, budget } = this;
    const rate = (gain: number, arriveSeconds: number): number =>
      evaluator.fitness(cut.keptScore + gain, cut.keptPenalty, arriveSeconds + cut.afterSeconds) -
      budget.charge(arriveSeconds - cut.deadlineSeconds) -
      TIE_BREAK_PER_SECOND * arriveSeconds;
    const deadlineSeconds = Math.min(
      cut.startSeconds + mostSeconds,
      Math.max(cut.endSeconds + ROUNDING_SECONDS, cut.deadlineSeconds + budget.widthSeconds),
    );

    const bias = noise ? (): number => 1 + noise * (2 * random.next() - 1) : undefined;
    occupancy.holdOnly(cut.before, cut.after);
    for (const link of along?.links ?? []) isAlong[link] = 1;
    const filling = this.scenic.splice(
      { from: cut.from, to: cut.to, startSeconds: cut.startSeconds, deadlineSeconds },
      { labels, isAlong, bias, rate, isReversed },
    );
    for (const link of along?.links ?? []) isAlong[link] = 0;
    this.chores += cut.before.length + cut.after.length;
    if (!filling) return undefined;
    const isOld =
      along?.links.length === cut.before.length + filling.length + cut.after.length &&
      filling.every((link, i) => link === along.links[cut.before.length + i]);
    return isOld ? along : this.evaluate(cut.before.concat(filling, cut.after));
  }

  evaluate(links: number[]): Chromosome | undefined {
    this.chores += 2 * links.length;
    return this.search.evaluate(links);
  }
}
