import type { Random } from '../work/random';
import type { Problem } from './problem';
import { type Insertion, Tour } from './tour';

/** In visits of average worth: what a step may lose, at the start and at the end of a cooling. */
const FIRST_HEAT = 0.6;
const LAST_HEAT = 0.02;
/** Work for each site and visit, after which a cooling has settled and a new one is worth more. */
const COOLING_WORK = 2500;
/** Among tours of like worth, annealing leans to the quicker, where there is room for more. */
const PRICE_OF_TIME = 0.1;
/** The power to which a filling raises worth, before it divides by the delay. */
const LEAST_GREED = 0.5;
const MOST_GREED = 6;
const SKIP_CHANCE = 0.02;
/** Some fillings start with any site that fits, or one that is dear and far would never be tried. */
const WHIM_CHANCE = 0.2;
/** What making a tour costs for each of its sites, beside trying one place for one site. */
const TOUR_WORK = 6;

export interface Solving {
  /** In places tried for a site, so that the answer does not depend on the machine. */
  work: number;
  random: Random;
  mustStop: () => boolean;
  /** A tour to improve on. Visits that make it late are dropped. */
  start?: readonly number[];
}

/**
 * The best order of sites found, by simulated annealing whose step is to ruin part of a tour and fill it up
 * again. Of two tours with one worth, the quicker wins. If the fixed sites alone are late, they are the answer.
 */
export function solve(problem: Problem, solving: Solving): readonly number[] {
  return new Annealer(problem, solving).run().order;
}

class Annealer {
  private readonly bare: Tour;
  /** The sites that fit into the bare tour. */
  private readonly choices: number[];
  private workDone = 0;

  constructor(
    private readonly problem: Problem,
    private readonly solving: Solving,
  ) {
    const { sites, fixedCount } = problem;
    this.bare = new Tour(problem, [...Array(fixedCount).keys()]);
    this.choices = [...sites.keys()]
      .slice(fixedCount)
      .filter((site) => sites[site].windows.length > 0 && this.bare.cheapestInsertion(site, () => false));
  }

  run(): Tour {
    const { start, work, mustStop } = this.solving;
    if (!this.bare.isInTime || this.choices.length === 0) return this.bare;
    let best = this.fill(this.madeInTime(new Tour(this.problem, start ?? this.bare.order)));
    const size = this.choices.length * best.order.length;
    // A handful of sites is searched out long before the work is.
    const allWork = Math.min(work, COOLING_WORK * size * Math.sqrt(this.choices.length));
    const coolings = Math.ceil(allWork / (COOLING_WORK * size));
    for (let i = 0; i < coolings && !mustStop(); i++) {
      const found = this.cool(i === 0 ? best : this.fill(this.bare), allWork / coolings);
      if (isBetter(found, best)) best = found;
    }
    return best;
  }

  private cool(first: Tour, work: number): Tour {
    const { random, mustStop } = this.solving;
    const firstWorth = first.worth();
    const visitWorth = firstWorth / Math.max(1, first.visitCount);
    const secondWorth = (PRICE_OF_TIME * firstWorth) / Math.max(1, first.endSeconds);
    const merit = (tour: Tour): number => tour.worth() - secondWorth * tour.travelSeconds;

    let [best, current, currentMerit] = [first, first, merit(first)];
    for (const startWork = this.workDone; this.workDone - startWork < work && !mustStop();) {
      const heat = visitWorth * FIRST_HEAT * (LAST_HEAT / FIRST_HEAT) ** ((this.workDone - startWork) / work);
      const next = this.fill(this.madeInTime(this.ruin(current)));
      const nextMerit = merit(next);
      if (isBetter(next, best)) best = next;
      if (nextMerit > currentMerit + heat * Math.log(random.next()))
        [current, currentMerit] = [next, nextMerit];
    }
    return best;
  }

  /** Drops a run of visits, or a few here and there. */
  private ruin(tour: Tour): Tour {
    const { random } = this.solving;
    const { length } = tour.order;
    const count = Math.floor(random.logUniform(1, Math.max(4, length * 0.7)));
    if (random.chance(0.3)) return tour.without(() => random.chance(count / length));
    const first = random.below(length);
    return tour.without((_site, position) => (position + length - first) % length <= count);
  }

  /** Where the way round by a site is quicker than the table's direct one, dropping it can make a tour late. */
  private madeInTime(given: Tour): Tour {
    let tour = given;
    while (!tour.isInTime && tour.visitCount > 0) {
      const dropped = this.solving.random.pick(tour.order);
      tour = tour.without((site) => site === dropped);
    }
    return tour;
  }

  /** Adds, while any fits, the site with the most worth for its delay. Each filling weighs the two in its own way. */
  private fill(ruined: Tour): Tour {
    const { random } = this.solving;
    const skips = (): boolean => random.chance(SKIP_CHANCE);
    const [greed, noise] = [random.logUniform(LEAST_GREED, MOST_GREED), random.next()];
    let tour = ruined;
    const isTaken = new Uint8Array(this.problem.sites.length);
    for (const site of ruined.order) isTaken[site] = 1;
    let open = this.choices.filter((site) => isTaken[site] === 0);
    let isWhim = random.chance(WHIM_CHANCE);
    this.workDone += this.choices.length;
    while (open.length > 0 && tour.visitCount < this.problem.mostVisits) {
      this.workDone += (open.length + TOUR_WORK) * tour.order.length;
      const fitting: number[] = [];
      let chosen: Insertion | undefined;
      let highestRate = -1;
      for (const site of open) {
        const insertion = tour.cheapestInsertion(site, skips);
        if (!insertion) continue;
        fitting.push(site);
        const rate = isWhim
          ? random.next()
          : (this.gainOf(site, tour) ** greed / (1 + Math.max(0, insertion.delaySeconds))) *
            (1 - noise * random.next());
        if (rate > highestRate) [chosen, highestRate] = [insertion, rate];
      }
      if (!chosen) break;
      isWhim = false;
      const longer = tour.with(chosen);
      // Rounding may differ between the two directions of the schedule.
      if (longer.isInTime) tour = longer;
      open = fitting.filter((site) => site !== chosen.site);
    }
    return tour;
  }

  /** About what a site would add. */
  private gainOf(site: number, { order }: Tour): number {
    const { sites, repeatShare } = this.problem;
    const { worth, kind } = sites[site];
    if (kind === undefined) return worth;
    return order.reduce((gain, other) => (sites[other].kind === kind ? gain * repeatShare : gain), worth);
  }
}

const TIE = 1e-9;

function isBetter(a: Tour, b: Tour): boolean {
  const lead = a.worth() - b.worth();
  if (Math.abs(lead) > TIE * b.worth()) return lead > 0;
  // A site of no worth is still one that was wished for.
  if (a.visitCount !== b.visitCount) return a.visitCount > b.visitCount;
  return a.endSeconds + a.travelSeconds < b.endSeconds + b.travelSeconds;
}
