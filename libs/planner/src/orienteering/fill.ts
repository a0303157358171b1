import type { Random } from '../work/random';
import type { Choice, Problem } from './problem';
import type { Insertion, Tour } from './tour';

/** The power to which a filling raises worth, before it divides by the delay. */
const LEAST_GREED = 0.5;
const MOST_GREED = 6;
const SKIP_CHANCE = 0.02;
/** Some fillings start with any choice that fits, or one that is dear and far would never be tried. */
const WHIM_CHANCE = 0.2;
/** What making a tour costs for each of its sites, beside trying one place for one site. */
const TOUR_WORK = 6;

interface Offer extends Insertion {
  rate: number;
}

/** Adds to some days, while any fits, the choice with the most worth for its delay. Each filling weighs the two in its own way. */
export class Filler {
  /** In places tried for a site. */
  work = 0;
  private readonly isTaken: Uint8Array;
  private greed = 1;
  private noise = 0;

  /** `fitting` has, by day, the choices that fit into its bare tour. */
  constructor(
    private readonly problem: Problem,
    private readonly fitting: readonly (readonly number[])[],
    private readonly random: Random,
  ) {
    this.isTaken = new Uint8Array(problem.choices.length);
  }

  fill(given: readonly Tour[], days: readonly number[]): Tour[] {
    const { random, isTaken } = this;
    const { liking } = this.problem;
    const tours = [...given];
    [this.greed, this.noise] = [random.logUniform(LEAST_GREED, MOST_GREED), random.next()];
    isTaken.fill(0);
    for (const { order } of tours) for (const site of order) if (site < isTaken.length) isTaken[site] = 1;
    const offers = days.map((day) => this.offersFor(tours[day], this.fitting[day]));

    for (let isWhim = random.chance(WHIM_CHANCE); ; isWhim = false) {
      let [chosen, highestRate, at] = [undefined as Offer | undefined, -1, 0];
      for (let i = 0; i < offers.length; i++) {
        for (const offer of offers[i]) {
          const rate = isWhim ? random.next() : offer.rate;
          if (rate > highestRate && isTaken[offer.site] === 0) [chosen, highestRate, at] = [offer, rate, i];
        }
      }
      if (!chosen) return tours;
      const longer = tours[days[at]].with(chosen);
      const { isRequired } = this.problem.choices[chosen.site];
      // An offer's gain is an estimate, and rounding may differ between the two directions of the schedule.
      if (!longer.fits || (liking && !isWhim && !isRequired && longer.worth() < tours[days[at]].worth())) {
        offers[at].splice(offers[at].indexOf(chosen), 1);
        continue;
      }
      tours[days[at]] = longer;
      isTaken[chosen.site] = 1;
      offers[at] = this.offersFor(
        tours[days[at]],
        offers[at].map(({ site }) => site),
      );
    }
  }

  /** An offer that is not worth its detour has a negative rate. It may be worth it once a neighbour is on the tour. */
  private offersFor(tour: Tour, sites: readonly number[]): Offer[] {
    const { random, isTaken, greed, noise } = this;
    const { choices } = this.problem;
    const skips = (): boolean => random.chance(SKIP_CHANCE);
    const offers: Offer[] = [];
    this.work += sites.length + TOUR_WORK * tour.order.length;
    if (tour.visits.length >= tour.day.mostVisits) return offers;
    for (const site of sites) {
      if (isTaken[site]) continue;
      this.work += tour.order.length;
      const insertion = tour.cheapestInsertion(site, skips);
      if (!insertion) continue;
      const { position, delaySeconds, detourSeconds } = insertion;
      const gain = this.gainOf(choices[site], tour) - (tour.day.secondWorth ?? 0) * detourSeconds;
      const rate = choices[site].isRequired
        ? Number.MAX_VALUE * random.next()
        : gain < 0
          ? -1
          : (gain ** greed / (1 + Math.max(0, delaySeconds))) * (1 - noise * random.next());
      offers.push({ site, position, delaySeconds, detourSeconds, rate });
    }
    return offers;
  }

  /** About what a choice would add. */
  private gainOf({ worth, kind, tastes, tasteWorth = 0 }: Choice, { visits }: Tour): number {
    const { liking } = this.problem;
    if (!liking) return worth;
    const hasSlot = (taste: number): boolean =>
      visits.reduce((count, other) => count + Number(other.tastes?.includes(taste) ?? 0), 0) <
      liking.tasteSlots;
    if (tastes?.some(hasSlot)) return worth + tasteWorth;
    return visits.reduce(
      (gain, other) => (kind && other.kind === kind ? gain * liking.repeatShare : gain),
      worth,
    );
  }
}
