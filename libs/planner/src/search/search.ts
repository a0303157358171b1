import type { Leg } from '@byway/network';
import type { Area } from '../area/area';
import { LinkPlaces } from '../area/link-places';
import type { Objective } from '../trip/urgency';
import type { Pacer } from '../work/pacer';
import type { Random } from '../work/random';
import { type Chromosome, Evaluator, isFitter } from './chromosome';
import { Occupancy } from './occupancy';
import type { Penalties } from './penalties';

export interface SearchSettings {
  area: Area;
  objective: Objective;
  penalties: Penalties;
  /** A valid route to start from. */
  base: number[];
  /** A further one, to beat. */
  rival?: number[];
  random: Random;
  pacer: Pacer;
  /** A further condition on the route returned. */
  accepts?: (links: readonly number[]) => boolean;
}

/** What the operators of one run share, and the best route that any of them has made. */
export class Search {
  readonly area: Area;
  readonly objective: Objective;
  readonly penalties: Penalties;
  readonly random: Random;
  readonly evaluator: Evaluator;
  readonly occupancy: Occupancy;
  readonly base: Chromosome;
  /** The fittest so far that is in time and accepted. */
  best: Chromosome | undefined;
  private linkPlaces: LinkPlaces | undefined;

  constructor(private readonly settings: SearchSettings) {
    const { area, objective, penalties, base, rival } = settings;
    this.area = area;
    this.objective = objective;
    this.penalties = penalties;
    this.random = settings.random;
    this.evaluator = new Evaluator(area, objective, penalties);
    this.occupancy = new Occupancy(area, base);
    this.base = this.evaluator.evaluate(base);
    this.offer(this.base);
    // Only its exact times count: those of this area's links may make it a little late.
    if (rival) this.offer(this.evaluator.evaluate(rival));
  }

  get places(): LinkPlaces {
    return (this.linkPlaces ??= new LinkPlaces(this.area));
  }

  bestLegs(): Leg[] | undefined {
    return this.best && this.area.toLegs(this.best.links);
  }

  mustStop(): boolean {
    return this.settings.pacer.mustStop();
  }

  report(fraction: number): void {
    this.settings.pacer.onProgress?.(Math.min(1, fraction), this.best?.score ?? 0);
  }

  fits({ spareSeconds }: Chromosome): boolean {
    return spareSeconds.every((seconds) => seconds >= 0);
  }

  /** Evaluates a whole route, unless it visits a junction too often. It may be over the budget. */
  evaluate(links: number[]): Chromosome | undefined {
    if (this.area.rules.mostRepeats < Infinity && !this.occupancy.holdOnly(links)) return undefined;
    const chromosome = this.evaluator.evaluate(links);
    // It has run into a closure.
    if (chromosome.durationSeconds === Infinity) return undefined;
    if (this.fits(chromosome)) this.offer(chromosome);
    return chromosome;
  }

  private offer(chromosome: Chromosome): void {
    if (this.best && !isFitter(chromosome, this.best)) return;
    if (this.settings.accepts?.(chromosome.links) === false) return;
    if (this.area.keepsLimits(chromosome.links)) this.best = chromosome;
  }
}
