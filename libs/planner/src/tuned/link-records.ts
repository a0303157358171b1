import { groupByKey, type Groups } from '@byway/network';
import { ANY_TURN } from '../area/cost-tree';
import type { Gap } from '../search/gap';
import type { Search } from '../search/search';
import { ROUNDING_SECONDS } from '../trip/trip';
import { scratch, unfilled } from '../work/scratch';
import type { ForkGraph, ForkGraphs } from './fork-graph';
import type { Trails } from './trails';

/** Where each number lies in a link's record. */
export const FIELDS = {
  /** The splice that wrote the record. */
  SPLICE: 0,
  LATEST_ENTRY: 1,
  EARLIEST_ENTRY: 2,
  /** The most that any path has gained on leaving the link, and the most that the link itself can add. */
  BEST_GAIN: 3,
  MOST_GAIN: 4,
  GRAIN: 5,
  /** What it costs a path that has passed the spot before. NaN if that depends on how often. */
  REPEAT_CHARGE: 6,
  SPOT_BIT: 7,
  FIRST_VIEW: 8,
  END_VIEW: 9,
  RECORD: 10,
} as const;
// The compiler folds a module's own constants into the code, but looks up an exported one each time.
const { SPLICE, LATEST_ENTRY, EARLIEST_ENTRY, BEST_GAIN, MOST_GAIN, GRAIN } = FIELDS;
const { REPEAT_CHARGE, SPOT_BIT, FIRST_VIEW, END_VIEW, RECORD } = FIELDS;

/** Along the route being edited, a splice is this much finer, so that it keeps what was good there. */
const GRAIN_ALONG_ROUTE = 0.05;

export interface LinkStyle {
  /** By link: 1 along the route that is being edited. */
  isAlong: Uint8Array;
  /** Gives a factor on a prize's value, to vary the result. */
  bias?: () => number;
}

/** What a scenic splice knows of each link that it has met. The numbers of one lie side by side. */
export class LinkRecords {
  splice = 0;
  readonly numbers: Float64Array;
  /** The prizes that are still to be had on the links met so far. One that never closes needs no number, and has -1. */
  readonly viewPrize: Int32Array;
  readonly viewBit: Int32Array;
  readonly viewValue: Float64Array;
  private viewCount = 0;
  private deadlineSeconds = Infinity;
  private readonly forwards: ForkGraph;
  private readonly backwards: ForkGraph;
  private direction: ForkGraph;
  /** By fork: 0, or infinite if a splice may not pass it. */
  private readonly costs: Float64Array;
  private linksOfSpot: Groups | undefined;

  constructor(
    private readonly search: Search,
    private readonly trails: Trails,
    forks: ForkGraphs,
  ) {
    const { area } = search;
    this.numbers = scratch(Float64Array, area.linkCount * RECORD);
    this.viewPrize = unfilled(Int32Array, area.prizes.prize.length);
    this.viewBit = unfilled(Int32Array, area.prizes.prize.length);
    this.viewValue = unfilled(Float64Array, area.prizes.prize.length);
    ({ forwards: this.forwards, backwards: this.backwards } = forks);
    this.direction = this.forwards;
    this.costs = scratch(Float64Array, this.forwards.homeward.enterCost.length).fill(
      Infinity,
      0,
      area.gateCount,
    );
  }

  /** Starts afresh, with the time from each fork to the end of the gap. Returns how many forks are in reach. */
  prepare({ to, startSeconds, deadlineSeconds }: Gap, isReversed: boolean): number {
    this.splice++;
    this.viewCount = 0;
    this.deadlineSeconds = deadlineSeconds;
    const { homeward: tree } = (this.direction = isReversed ? this.backwards : this.forwards);
    const home = (isReversed ? this.forwards : this.backwards).exitFork[to];
    this.setTaken(Infinity);
    tree.grow([home], {
      costs: this.costs,
      turnCosts: ANY_TURN,
      limit: deadlineSeconds - startSeconds,
    });
    this.setTaken(0);
    tree.include(home);
    return tree.reached.length;
  }

  /** Writes a link's record. */
  meet(link: number, { isAlong, bias }: LinkStyle): void {
    const { numbers, trails, direction } = this;
    const { area, occupancy, penalties } = this.search;
    const { prizes } = area;
    const record = link * RECORD;
    const room = occupancy.roomFor(link);
    const onwardSeconds =
      room > 0 && link >= area.gateCount ? direction.homeward.enterCost[direction.exitFork[link]] : Infinity;
    numbers[record + SPLICE] = this.splice;
    numbers[record + LATEST_ENTRY] =
      this.deadlineSeconds - onwardSeconds - area.leastSeconds[link] + ROUNDING_SECONDS;
    if (onwardSeconds === Infinity) return;

    const isRepeat = occupancy.wouldRepeat(link);
    let mostGain = -penalties.link[link] - (isRepeat ? penalties.retrace[link] : 0);
    numbers[record + FIRST_VIEW] = this.viewCount;
    for (let view = prizes.first[link]; view < prizes.first[link + 1]; view++) {
      const prize = prizes.prize[view];
      if (occupancy.claims[prize] > 0) continue;
      this.viewPrize[this.viewCount] = prizes.mayClose[prize] ? prize : -1;
      this.viewBit[this.viewCount] = trails.bitOf(area.spotCount + prize);
      mostGain += this.viewValue[this.viewCount++] = (bias?.() ?? 1) * prizes.fullValue[prize];
    }
    numbers[record + END_VIEW] = this.viewCount;
    numbers[record + REPEAT_CHARGE] =
      room === Infinity ? (isRepeat ? 0 : penalties.retrace[link]) : room === 1 ? Infinity : NaN;
    numbers[record + SPOT_BIT] = trails.bitOf(area.spot[link]);
    numbers[record + MOST_GAIN] = mostGain;
    numbers[record + GRAIN] = isAlong[link] ? GRAIN_ALONG_ROUTE : 1;
    numbers[record + EARLIEST_ENTRY] = Infinity;
    numbers[record + BEST_GAIN] = -Infinity;
  }

  /** A trail with the spot and prizes of a link added. */
  mark(shared: number, link: number): number {
    const { numbers, trails, viewBit } = this;
    const record = link * RECORD;
    const trail = trails.makeWritable(shared);
    trails.add(trail, numbers[record + SPOT_BIT] | 0);
    for (
      let view = numbers[record + FIRST_VIEW] | 0, end = numbers[record + END_VIEW] | 0;
      view < end;
      view++
    )
      trails.add(trail, viewBit[view]);
    return trail;
  }

  /** Shuts or opens the forks that the rest of the route leaves no room for. */
  private setTaken(cost: number): void {
    const { area, occupancy } = this.search;
    if (area.rules.mostRepeats === Infinity) return;
    const { first, items } = (this.linksOfSpot ??= groupByKey(area.spot, area.spotCount));
    for (const held of occupancy.held) {
      // The links of a spot end at one fork, but for a gate, which comes first.
      const fork = this.forwards.exitFork[items[first[area.spot[held] + 1] - 1]];
      if (fork >= area.gateCount && !occupancy.hasRoomFor(held)) this.costs[fork] = cost;
    }
  }
}
