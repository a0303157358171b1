import type { Chromosome } from '../chromosome';
import { type Cut, cutBetween, legAt, legSpan, positionAt } from '../gap';
import type { Search } from '../search';
import { ShortestSplicer } from '../shortest-splice';
import { Districts } from './districts';
import { ScenicSplicer } from './scenic-splice';

/** Along the route being edited, a splice is this much finer, so that it keeps what was good there. */
const GRAIN_ALONG_ROUTE = 0.05;
/** What is left of the prizes of a chromosome that a filling should be unlike. */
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
}

/** Edits chromosomes the way the tuned operators need: cut out a stretch, and splice the best filling in. */
export class StretchEditor {
  readonly districts: Districts;
  readonly shortest: ShortestSplicer;
  private readonly scenic: ScenicSplicer;
  private readonly grain: Float32Array;
  private readonly bias: Float32Array;
  private isBiased = false;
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
    this.bias = new Float32Array(area.prizes.count).fill(1);
  }

  /** All that has been done, in units of one label of a scenic splice. */
  get work(): number {
    return this.scenic.work + (this.shortest.search.crossings + this.chores) / 3;
  }

  /** The fitness that the leader of the last scenic splice promised. */
  get promise(): number {
    return this.scenic.promise;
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

  /** Closes a cut with the fittest filling found. It is over the budget only if the cut's deadline allows that. */
  fill(cut: Cut, { labels, noise = 0, along, unlike }: FillOptions): Chromosome | undefined {
    const { occupancy, evaluator } = this.search;
    const { grain, bias } = this;
    const rate = (gain: number, arriveSeconds: number): number =>
      evaluator.fitness(cut.keptScore + gain, cut.keptPenalty, arriveSeconds + cut.afterSeconds) -
      TIE_BREAK_PER_SECOND * arriveSeconds;

    this.setBias(noise, unlike);
    occupancy.holdOnly(cut.before, cut.after);
    for (const link of along?.links ?? []) grain[link] *= GRAIN_ALONG_ROUTE;
    const filling = this.scenic.splice(cut, { labels, grain, bias, rate });
    for (const link of along?.links ?? []) grain[link] = this.districts.grain[link];
    this.chores += 3 * (cut.before.length + cut.after.length + (filling?.length ?? 0));
    return filling && this.search.evaluate([...cut.before, ...filling, ...cut.after]);
  }

  /** The same, but only if the result fits the budget. */
  fillInTime(cut: Cut | undefined, options: FillOptions): Chromosome | undefined {
    const filled = cut && this.fill(cut, options);
    return filled && this.search.fits(filled) ? filled : undefined;
  }

  private setBias(noise: number, unlike: Chromosome | undefined): void {
    const { occupancy, random } = this.search;
    const { bias } = this;
    if (this.isBiased) bias.fill(1);
    this.isBiased = noise > 0 || unlike !== undefined;
    if (!this.isBiased) return;
    occupancy.holdOnly(unlike?.links ?? []);
    const knownShare = random.logUniform(LEAST_KNOWN_SHARE, MOST_KNOWN_SHARE);
    for (let prize = 0; prize < bias.length; prize++) {
      bias[prize] = (1 + noise * (2 * random.next() - 1)) * (occupancy.claims[prize] > 0 ? knownShare : 1);
    }
    this.chores += bias.length / 8;
  }
}
