import { groupByKey, type Groups, TurnKind } from '@byway/network';
import { CostTree } from '../area/cost-tree';
import type { Gap } from '../search/gap';
import type { Search } from '../search/search';
import { ROUNDING_SECONDS } from '../trip/trip';
import { scratch, unfilled } from '../work/scratch';
import type { Trails } from './trails';

export const RECORD = 8;
export const LATEST_ENTRY = 0;
export const EARLIEST_ENTRY = 1;
/** The most that any path has gained on leaving the link, and the most that the link itself can add. */
export const BEST_GAIN = 2;
export const MOST_GAIN = 3;
export const GRAIN = 4;
export const SPOT_BIT = 5;
export const FIRST_VIEW = 6;
export const END_VIEW = 7;

/** As a latest entry: the link is of no use in this gap. */
const NEVER = 0;
/** As an earliest entry: no path has got here, and the rest of the record is still to be written. */
export const UNMET = -1;

export interface LinkStyle {
  /** By link: a factor on the margin. The search is finer where it is low. */
  grain: Float32Array;
  /** By prize: a factor on its value, to vary the result. */
  bias: Float32Array;
}

/** What a scenic splice knows of each link. The `RECORD` numbers lie side by side, and cost one read from memory. */
export class LinkRecords {
  readonly numbers: Float64Array;
  /** The prizes that are still to be had on the links met so far. */
  readonly viewPrize: Int32Array;
  readonly viewBit: Int32Array;
  readonly viewValue: Float64Array;
  private viewCount = 0;
  private readonly fromEnd: CostTree;
  private readonly fromStart: CostTree;
  /** Whichever of the two was grown last. */
  private homeward: CostTree;
  /** By link: its least time, or infinite if a splice may not use it. */
  private readonly costs: Float64Array;
  private readonly linksOfSpot: Groups;

  constructor(
    private readonly search: Search,
    private readonly trails: Trails,
  ) {
    const { area } = search;
    this.numbers = scratch(Float64Array, area.linkCount * RECORD);
    this.viewPrize = unfilled(Int32Array, area.prizes.prize.length);
    this.viewBit = unfilled(Int32Array, area.prizes.prize.length);
    this.viewValue = unfilled(Float64Array, area.prizes.prize.length);
    this.fromEnd = new CostTree(area.turnsIn, area.typicalLinkSeconds);
    this.fromStart = new CostTree(area.turnsOut, area.typicalLinkSeconds);
    this.homeward = this.fromEnd;
    this.costs = scratch(Float64Array, area.linkCount, Infinity);
    this.costs.set(area.leastSeconds.subarray(area.gateCount), area.gateCount);
    this.linksOfSpot = groupByKey(area.spot, area.spotCount);
  }

  /** Starts afresh, with the latest entry of each link that can lead to `to` in time. Returns how many can. */
  prepare({ to, startSeconds, deadlineSeconds }: Gap, isReversed: boolean): number {
    const { numbers, costs } = this;
    const stale = this.homeward.reached;
    for (let i = 0; i < stale.length; i++) numbers[stale[i] * RECORD + LATEST_ENTRY] = NEVER;
    this.viewCount = 0;

    const tree = (this.homeward = isReversed ? this.fromStart : this.fromEnd);
    this.setTaken(true);
    tree.grow([to], { costs, lastKind: TurnKind.Round, limit: deadlineSeconds - startSeconds });
    this.setTaken(false);
    const { reached } = tree;
    for (let i = 0; i < reached.length; i++) {
      const link = reached[i];
      numbers[link * RECORD + LATEST_ENTRY] =
        deadlineSeconds - tree.enterCost[link] - costs[link] + ROUNDING_SECONDS;
      numbers[link * RECORD + EARLIEST_ENTRY] = UNMET;
    }
    return reached.length;
  }

  /** The links that lie on the quickest way from one in reach to the end of the gap. */
  wayHomeFrom(link: number): number[] {
    return this.homeward.pathTo(link).reverse().slice(1);
  }

  /** Writes the rest of a link's record. */
  meet(link: number, { grain, bias }: LinkStyle): void {
    const { numbers, trails } = this;
    const { area, occupancy, penalties } = this.search;
    const { prizes } = area;
    const record = link * RECORD;
    let mostGain = -penalties.link[link] - (occupancy.wouldRepeat(link) ? penalties.retrace[link] : 0);
    numbers[record + FIRST_VIEW] = this.viewCount;
    for (let view = prizes.first[link]; view < prizes.first[link + 1]; view++) {
      const prize = prizes.prize[view];
      if (occupancy.claims[prize] > 0) continue;
      this.viewPrize[this.viewCount] = prize;
      this.viewBit[this.viewCount] = trails.bitOf(area.spotCount + prize);
      mostGain += this.viewValue[this.viewCount++] = bias[prize] * prizes.fullValue[prize];
    }
    numbers[record + END_VIEW] = this.viewCount;
    numbers[record + SPOT_BIT] = trails.bitOf(area.spot[link]);
    numbers[record + MOST_GAIN] = mostGain;
    numbers[record + GRAIN] = grain[link];
    numbers[record + EARLIEST_ENTRY] = Infinity;
    numbers[record + BEST_GAIN] = -Infinity;
  }

  /** A trail with the spot and prizes of a link added. */
  mark(shared: number, link: number): number {
    const { numbers, trails, viewBit } = this;
    const record = link * RECORD;
    const trail = trails.makeWritable(shared);
    trails.add(trail, numbers[record + SPOT_BIT] | 0);
    for (let view = numbers[record + FIRST_VIEW] | 0; view < numbers[record + END_VIEW]; view++) {
      trails.add(trail, viewBit[view]);
    }
    return trail;
  }

  /** Shuts or opens the links that the rest of the route leaves no room for. */
  private setTaken(isTaken: boolean): void {
    const { area, occupancy } = this.search;
    const { first, items } = this.linksOfSpot;
    for (const held of occupancy.held) {
      if (occupancy.hasRoomFor(held)) continue;
      for (let i = first[area.spot[held]]; i < first[area.spot[held] + 1]; i++) {
        const link = items[i];
        if (link >= area.gateCount) this.costs[link] = isTaken ? Infinity : area.leastSeconds[link];
      }
    }
  }
}
