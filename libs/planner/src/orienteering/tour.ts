import { type Choice, type Day, latestArrivalSeconds, leaveSeconds, type Problem, worthOf } from './problem';

const WAITING_SHARE = 0.5;
const BREAK_PLACES_TRIED = 4;

export interface Insertion {
  site: number;
  position: number;
  /** How much later the next site is reached, and how much of that is travel. */
  delaySeconds: number;
  detourSeconds: number;
}

/** One day's sites in order. Each keeps its earliest departure and its latest arrival, so an insertion is judged in constant time. */
export class Tour {
  readonly endSeconds: number;
  /** With the reluctance of its sites. */
  readonly travelSeconds: number = 0;
  readonly visits: Choice[] = [];
  private readonly waitSeconds: number = 0;
  private readonly meters: number = 0;
  private readonly places: number[];
  private readonly leave: number[];
  private readonly latestArrival: number[];
  private knownWorth: number | undefined;

  constructor(
    private readonly problem: Problem,
    readonly day: Day,
    readonly order: readonly number[],
  ) {
    const { choices, placeCount } = problem;
    const { sites, travelSeconds, length } = day;
    const last = order.length - 1;
    const places = (this.places = order.map((site) => sites[site].place));
    this.leave = [leaveSeconds(sites[order[0]], 0)];
    for (let i = 1; i <= last; i++) {
      const site = sites[order[i]];
      const way = places[i - 1] * placeCount + places[i];
      const arriveSeconds = this.leave[i - 1] + travelSeconds[way];
      this.leave.push(leaveSeconds(site, arriveSeconds));
      this.travelSeconds += travelSeconds[way] + (site.reluctanceSeconds ?? 0);
      this.waitSeconds += this.leave[i] - site.staySeconds - arriveSeconds;
      if (length) this.meters += length.meters[way];
      if (order[i] < choices.length) this.visits.push(choices[order[i]]);
    }
    this.endSeconds = this.leave[last];

    this.latestArrival = this.leave.slice();
    for (let i = last, leaveBySeconds = Infinity; i > 0; i--) {
      this.latestArrival[i] = latestArrivalSeconds(sites[order[i]], leaveBySeconds);
      leaveBySeconds = this.latestArrival[i] - travelSeconds[places[i - 1] * placeCount + places[i]];
    }
  }

  /** Whether it keeps every window, and the day's length. */
  get fits(): boolean {
    return this.endSeconds < Infinity && this.meters <= (this.day.length?.mostMeters ?? Infinity);
  }

  /** Of its visits, less the cost of its travel. */
  worth(): number {
    const { liking } = this.problem;
    const cost = (this.day.secondWorth ?? 0) * (this.travelSeconds + WAITING_SHARE * this.waitSeconds);
    return (this.knownWorth ??= this.fits ? worthOf(this.visits, liking) - cost : 0);
  }

  /** The place for a site that delays the tour least, if it fits anywhere. `skips` passes some over, for variety. */
  cheapestInsertion(site: number, skips?: () => boolean): Insertion | undefined {
    const { places, leave, latestArrival } = this;
    const { placeCount } = this.problem;
    const { sites, travelSeconds, length } = this.day;
    const given = sites[site];
    const { place, windows, staySeconds } = given;
    if (windows.length === 0) return undefined;
    const firstLeaveSeconds = windows[0][0] + staySeconds;
    const lastStartSeconds = windows[windows.length - 1][1];
    let position = 0;
    let leastSeconds = Infinity;
    let detourSeconds = 0;
    for (let i = 1; i < places.length && leave[i - 1] <= lastStartSeconds; i++) {
      if (latestArrival[i] < firstLeaveSeconds) continue;
      const there = places[i - 1] * placeCount + place;
      const arriveSeconds = leave[i - 1] + travelSeconds[there];
      if (arriveSeconds + staySeconds > latestArrival[i]) continue;
      const onward = place * placeCount + places[i];
      const direct = places[i - 1] * placeCount + places[i];
      const nextSeconds = leaveSeconds(given, arriveSeconds) + travelSeconds[onward];
      const delaySeconds = nextSeconds - leave[i - 1] - travelSeconds[direct];
      if (nextSeconds > latestArrival[i] || delaySeconds >= leastSeconds) continue;
      if (
        length &&
        this.meters + length.meters[there] + length.meters[onward] - length.meters[direct] > length.mostMeters
      )
        continue;
      if (skips?.()) continue;
      position = i;
      leastSeconds = delaySeconds;
      detourSeconds = travelSeconds[there] + travelSeconds[onward] - travelSeconds[direct];
    }
    return position > 0 ? { site, position, delaySeconds: leastSeconds, detourSeconds } : undefined;
  }

  with({ site, position }: Insertion): Tour {
    return new Tour(this.problem, this.day, this.order.toSpliced(position, 0, site));
  }

  /** Fixed sites always stay. */
  without(drops: (site: number, position: number) => boolean): Tour {
    const { problem, day, order } = this;
    const kept = order.filter(
      (site, i) => (site >= problem.choices.length && day.fixed.includes(site)) || !drops(site, i),
    );
    return kept.length === order.length ? this : new Tour(problem, day, kept);
  }

  /** With each break that it lacks, where that is least out of the way. Undefined if one fits nowhere. */
  withBreaks(skips?: () => boolean): Tour | undefined {
    const lacking = this.day.breaks.find((sites) => !sites.some((site) => this.order.includes(site)));
    if (!this.fits || !lacking) return this.fits ? this : undefined;
    const costOf = ({ site, delaySeconds, detourSeconds }: Insertion): number =>
      WAITING_SHARE * delaySeconds + detourSeconds + (this.day.sites[site].reluctanceSeconds ?? 0);
    const insertions = lacking.flatMap((site) => this.cheapestInsertion(site, skips) ?? []);
    // The nearest place for one break may leave no room for the next.
    for (const insertion of insertions.sort((a, b) => costOf(a) - costOf(b)).slice(0, BREAK_PLACES_TRIED)) {
      const tour = this.with(insertion).withBreaks();
      if (tour) return tour;
    }
    return undefined;
  }
}
