import { checkpoint, checkpointAt } from '@byway/network';
import { openShare, type TimeSpan } from '../prizes/prizes';
import type { Trip } from '../trip/trip';
import { scratch } from '../work/scratch';
import { NONE } from './forks';
import { type Links, pieceOf } from './links';

/** The prizes within reach, numbered afresh, and the links that they are seen from. */
export class LinkPrizes {
  readonly count: number;
  /** Link l sees `prize[first[l]]` up to `prize[first[l + 1]]`. */
  readonly first: Uint32Array;
  readonly prize: Uint32Array;
  readonly fullValue: Float64Array;
  /** By link: the sum of its prizes' full values. */
  readonly linkValue: Float64Array;
  /** By prize: 1 if it counts for less at some time. */
  readonly mayClose: Uint8Array;
  private readonly closed: (readonly TimeSpan[])[] = [];

  constructor({ prizes }: Trip, links: Links, budgetSeconds: number) {
    const localOf = scratch(Int32Array, prizes.count, NONE);
    const values: number[] = [];
    const seen: number[] = [];
    this.first = scratch(Uint32Array, links.count + 1);
    this.linkValue = scratch(Float64Array, links.count);

    let link = links.gateCount;
    const see = (prize: number): void => {
      const value = prizes.fullValue(prize);
      if (value <= 0) return;
      if (localOf[prize] === NONE) {
        if (prizes.isSight(prize)) checkpoint();
        localOf[prize] = values.push(value) - 1;
        this.closed.push(prizes.closedSpans(prize, budgetSeconds));
      }
      if (seen.includes(localOf[prize], this.first[link])) return;
      seen.push(localOf[prize]);
      this.linkValue[link] += values[localOf[prize]];
    };
    for (; link < links.count; link++) {
      checkpointAt(link);
      const piece = pieceOf(links, link);
      for (let i = links.firstArc[link]; i < links.firstArc[link + 1]; i++) {
        prizes.forEachOn(links.arcs[i], piece?.fromFraction ?? 0, piece?.toFraction ?? 1, see);
      }
      this.first[link + 1] = seen.length;
    }
    this.count = values.length;
    this.prize = Uint32Array.from(seen);
    this.fullValue = Float64Array.from(values);
    this.mayClose = Uint8Array.from(this.closed, (spans) => Number(spans.length > 0));
  }

  openShareAt(prize: number, seconds: number): number {
    return this.mayClose[prize] ? openShare(this.closed[prize], seconds) : 1;
  }
}
