import type { Chromosome } from '../search/chromosome';
import { type Cut, cutBetween, legAt, legSpan, positionAt } from '../search/gap';
import type { Search } from '../search/search';
import { ShortestSplicer } from '../search/shortest-splice';
import { ROUNDING_SECONDS } from '../trip/trip';
import { scratch } from '../work/scratch';
import { Districts } from './districts';
import { ScenicSplicer } from './scenic-splice';
import { SoftBudget } from './soft-budget';

/** Along the route being edited, a splice is this much finer, so that it keeps what was good there. */
const GRAIN_ALONG_ROUTE = 0.04;
/** What the prizes of a chromosome that a filling should be unlike count for, beside the others. */
const LEAST_KNOWN_SHARE = 0.2;
const MOST_KNOWN_SHARE = 0.8;
/** Of two fillings with one fitness, the quicker wins. */
const TIE_BREAK_PER_SECOND = 1e-12;

export interface FillOptions {
  labels: number;
  /** Each prize's value is off by up to this share, at random. */
  noise?: number;
  /** The chromosome that the cut came from. */
  along?: Chromosome;
  /** A chromosome whose prizes count for less, so that the filling looks elsewhere. */
  unlike?: Chromosome;
  /** Whether the splice grows back from the end of the cut. */
  isReversed?: boolean;
  /** A limit on the filling's own time. */
  mostSeconds?: number;
}

/** Edits chromosomes the way the tuned operators need: cut out a stretch, and splice the best filling in. */
export class StretchEditor {
  readonly districts: Districts;
  readonly shortest: ShortestSplicer;
  budget!: SoftBudget;
  private readonly scenic: ScenicSplicer;
  private readonly grain: Float32Array;
  private readonly bias: Float32Array;
  private chores = 0;

  constructor(
    readonly search: Search,
    coarseness: number,
  ) {
    const { area, occupancy } = search;
    this.districts = new Districts(search);
    this.shortest = new ShortestSplicer(area, occupancy);
    this.scenic = new ScenicSplicer(search, coarseness);
    this.grain = this.districts.grain.slice();
    this.bias = scratch(Float32Array, area.prizes.count);
    this.softenBudget(0);
  }

  /** All that has been done, in units of one label of a scenic splice. */
  get work(): number {
    return this.scenic.work + (this.shortest.search.crossings + this.chores) / 3;
  }

  /** The fitness that the leader of the last scenic splice promised. */
  get promise(): number {
    return this.scenic.promise;
  }

  addWork(labels: number): void {
    this.chores += 3 * labels;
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
    const { labels, noise = 0, along, unlike, isReversed = false, mostSeconds = Infinity } = options;
    const { occupancy, evaluator } = this.search;
    const { grain, bias, budget } = this;
    const rate = (gain: number, arriveSeconds: number): number =>
      evaluator.fitness(cut.keptScore + gain, cut.keptPenalty, arriveSeconds + cut.afterSeconds) -
      budget.charge(arriveSeconds - cut.deadlineSeconds) -
      TIE_BREAK_PER_SECOND * arriveSeconds;
    const deadlineSeconds = Math.min(
      cut.startSeconds + mostSeconds,
      Math.max(cut.endSeconds + ROUNDING_SECONDS, cut.deadlineSeconds + budget.widthSeconds),
    );

    this.setBias(noise, unlike);
    occupancy.holdOnly(cut.before, cut.after);
    for (const link of along?.links ?? []) grain[link] = this.districts.grain[link] * GRAIN_ALONG_ROUTE;
    const filling = this.scenic.splice(
      { ...cut, deadlineSeconds },
      { labels, grain, bias, rate, isReversed },
    );
    for (const link of along?.links ?? []) grain[link] = this.districts.grain[link];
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

  private setBias(noise: number, unlike: Chromosome | undefined): void {
    const { occupancy, random } = this.search;
    const { bias } = this;
    occupancy.holdOnly(unlike?.links ?? []);
    // One side goes up as the other goes down, or the penalties would outweigh both.
    const known = unlike ? Math.sqrt(random.logUniform(LEAST_KNOWN_SHARE, MOST_KNOWN_SHARE)) : 1;
    for (let prize = 0; prize < bias.length; prize++) {
      bias[prize] = (1 + noise * (2 * random.next() - 1)) * (occupancy.claims[prize] > 0 ? known : 1 / known);
    }
    this.chores += bias.length / 8;
  }
}
