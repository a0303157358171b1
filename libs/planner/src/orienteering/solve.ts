import type { Random } from '../work/random';
import { Filler } from './fill';
import type { Day, Problem } from './problem';
import { Tour } from './tour';

/** In visits of average worth: what a step may lose, at the start and at the end of a cooling. */
const FIRST_HEAT = 0.6;
const LAST_HEAT = 0.02;
/** Work for each choice and visit, after which a cooling has settled and a new one is worth more. */
const COOLING_WORK = 2500;
/** Among plans of like worth, annealing leans to the quicker, where there is room for more. */
const PRICE_OF_TIME = 0.1;
/** Of the steps on several days: those that ruin two, and those of them in which the two swap their visits. */
const PAIR_CHANCE = 0.6;
const SWAP_CHANCE = 0.08;
const LATE_BREAK_CHANCE = 0.2;
/** The handiest place for a break may be the one that keeps a visit out. */
const OTHER_BREAK_CHANCE = 0.2;

const TIE = 1e-9;

export interface Solving {
  /** In places tried for a site, so that the answer does not depend on the machine. */
  work: number;
  random: Random;
  mustStop: () => boolean;
  /** By day: a tour to improve on. Visits that do not fit are dropped. */
  start?: readonly (readonly number[])[];
}

/** A day with its fixed sites and breaks alone. Undefined if even they do not fit. */
export function bareTour(problem: Problem, day: Day): Tour | undefined {
  return new Tour(problem, day, day.fixed).withBreaks();
}

/**
 * By day: the best order of sites found, by simulated annealing whose step is to ruin part of one or two days and fill
 * them up again. Of two plans with one worth, the quicker wins. A day that has no bare tour gets its fixed sites.
 */
export function solve(problem: Problem, solving: Solving): (readonly number[])[] {
  return new Annealer(problem, solving).run().map(({ order }) => order);
}

type Plan = readonly Tour[];

const sum = (plan: Plan, of: (tour: Tour) => number): number =>
  plan.reduce((total, tour) => total + of(tour), 0);
const worthOf = (plan: Plan): number => sum(plan, (tour) => tour.worth());
const visitsOf = (plan: Plan): number => sum(plan, ({ visits }) => visits.length);

class Annealer {
  private readonly bare: Tour[];
  /** The days that can take a visit. */
  private readonly open: number[];
  private readonly choiceCount: number;
  private readonly hasRequired: boolean;
  private readonly filler: Filler;

  constructor(
    private readonly problem: Problem,
    private readonly solving: Solving,
  ) {
    const { days, choices } = problem;
    const bare = days.map((day) => bareTour(problem, day));
    const fixed = days.map((day) => new Tour(problem, day, day.fixed));
    // A break may move to make room.
    const fitting = fixed.map((tour, day) =>
      [...choices.keys()].filter((site) => bare[day] && tour.cheapestInsertion(site)),
    );
    this.bare = bare.map((tour, day) => tour ?? fixed[day]);
    this.open = [...days.keys()].filter((day) => fitting[day].length > 0);
    this.choiceCount = new Set(fitting.flat()).size;
    this.hasRequired = choices.some(({ isRequired }) => isRequired);
    this.filler = new Filler(problem, fitting, solving.random);
  }

  run(): Plan {
    const { start, work, mustStop } = this.solving;
    const { bare, open, choiceCount } = this;
    if (open.length === 0) return bare;
    const started = bare.map((tour, day) =>
      start && open.includes(day) ? this.mended(new Tour(this.problem, tour.day, start[day]), day) : tour,
    );
    const first = this.fill(started, open);
    let best = this.isBetter(started, first) ? started : first;
    const size = choiceCount * sum(first, ({ order }) => order.length) * open.length;
    // A handful of choices is searched out long before the work is.
    const allWork = Math.min(work, COOLING_WORK * size * Math.sqrt(choiceCount));
    const coolings = Math.ceil(allWork / (COOLING_WORK * size));
    for (let i = 0; i < coolings && !mustStop(); i++) {
      const found = this.cool(i === 0 ? first : this.fill(bare, open), allWork / coolings);
      if (this.isBetter(found, best)) best = found;
    }
    return best;
  }

  private cool(first: Plan, work: number): Plan {
    const { filler } = this;
    const { random, mustStop } = this.solving;
    const allWorth = sum(first, ({ visits }) => visits.reduce((total, { worth }) => total + worth, 0));
    // Where a few great sights have most of the worth, the steps that matter are among the others.
    const worths = first.flatMap(({ visits }) => visits.map(({ worth }) => worth)).sort((a, b) => a - b);
    const visitWorth = this.problem.liking
      ? (worths.at(worths.length >> 1) ?? 0)
      : allWorth / Math.max(1, worths.length);
    const secondWorth = this.problem.liking
      ? 0
      : (PRICE_OF_TIME * allWorth) /
        Math.max(
          1,
          sum(first, (tour) => tour.endSeconds),
        );
    const merit = (plan: Plan): number =>
      sum(plan, (tour) => tour.worth() - secondWorth * tour.travelSeconds || 0);

    let [best, current, currentMerit] = [first, first, merit(first)];
    for (const startWork = filler.work; filler.work - startWork < work && !mustStop();) {
      const heat = visitWorth * FIRST_HEAT * (LAST_HEAT / FIRST_HEAT) ** ((filler.work - startWork) / work);
      const next = this.step(current);
      const [nextMerit, lead] = [merit(next), this.requiredIn(next) - this.requiredIn(current)];
      if (this.isBetter(next, best)) best = next;
      if (lead > 0 || (lead === 0 && nextMerit > currentMerit + heat * Math.log(random.next())))
        [current, currentMerit] = [next, nextMerit];
    }
    return best;
  }

  private step(plan: Plan): Plan {
    const { random } = this.solving;
    const { open } = this;
    const days = [random.pick(open)];
    if (open.length > 1 && random.chance(PAIR_CHANCE))
      days.push(random.pick(open.filter((day) => day !== days[0])));
    const swaps = days.length > 1 && random.chance(SWAP_CHANCE);
    let ruined = plan.map((tour, day) => {
      if (!days.includes(day)) return tour;
      return swaps ? this.movedTo(day, plan[days[0] + days[1] - day]) : this.ruin(tour);
    });
    // A break that is always placed first would always take the same hour.
    if (days.some((day) => plan[day].day.breaks.length > 0) && random.chance(LATE_BREAK_CHANCE))
      ruined = this.filler.fill(
        ruined,
        days.filter((day) => ruined[day].fits),
      );
    for (const day of days) ruined[day] = this.mended(ruined[day], day);
    return this.fill(ruined, days);
  }

  /** Drops a run of visits and breaks, or a few here and there. */
  private ruin(tour: Tour): Tour {
    const { random } = this.solving;
    const { length } = tour.order;
    const count = Math.floor(random.logUniform(1, Math.max(4, length * 0.7)));
    if (random.chance(0.3)) return tour.without(() => random.chance(count / length));
    const first = random.below(length);
    return tour.without((_site, position) => (position + length - first) % length <= count);
  }

  /** A day with as many of another's visits as fit, since a district may be better on the day that its museum is open. */
  private movedTo(day: number, { order }: Tour): Tour {
    let tour = this.bare[day].without(() => true);
    for (const site of order) {
      const mayMove = site < this.problem.choices.length && tour.visits.length < tour.day.mostVisits;
      const insertion = mayMove ? tour.cheapestInsertion(site) : undefined;
      if (insertion) tour = tour.with(insertion);
    }
    return tour;
  }

  /** With its breaks, and without the visits that keep it from fitting. Even dropping one can make a tour late. */
  private mended(given: Tour, day: number): Tour {
    const { random } = this.solving;
    for (let tour = given; ;) {
      this.filler.work += tour.order.length * tour.day.breaks.flat().length;
      const whole = tour.withBreaks(() => random.chance(OTHER_BREAK_CHANCE)) ?? tour.withBreaks();
      if (whole || tour.visits.length === 0) return whole ?? this.bare[day];
      const dropped = random.pick(tour.order);
      tour = tour.without((site) => site === dropped);
    }
  }

  /** Then moves each break to where the new visits make it handiest. */
  private fill(plan: Plan, days: readonly number[]): Plan {
    const tours = this.filler.fill(plan, days);
    for (const day of days) {
      const tour = tours[day];
      if (tour.day.breaks.length === 0) continue;
      const moved = tour.without((site) => site >= this.problem.choices.length).withBreaks();
      this.filler.work += tour.order.length * tour.day.breaks.flat().length;
      if (moved && moved.worth() >= tour.worth()) tours[day] = moved;
    }
    return tours;
  }

  private requiredIn(plan: Plan): number {
    return this.hasRequired
      ? sum(plan, ({ visits }) => visits.filter(({ isRequired }) => isRequired).length)
      : 0;
  }

  private isBetter(a: Plan, b: Plan): boolean {
    if (this.requiredIn(a) !== this.requiredIn(b)) return this.requiredIn(a) > this.requiredIn(b);
    const lead = worthOf(a) - worthOf(b);
    if (Math.abs(lead) > TIE * Math.abs(worthOf(b))) return lead > 0;
    // A choice of no worth is still one that was wished for.
    if (visitsOf(a) !== visitsOf(b)) return visitsOf(a) > visitsOf(b);
    const secondsOf = (plan: Plan): number => sum(plan, (tour) => tour.endSeconds + tour.travelSeconds);
    return secondsOf(a) < secondsOf(b);
  }
}
