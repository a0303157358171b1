import { openShare, type Prizes, type TimeSpan } from '../prizes';
import { type Links, NONE, pieceOf } from './links';

/** The prizes within reach, numbered afresh, and the links that they are seen from. */
export class LinkPrizes {
  readonly count: number;
  /** Link l sees `prize[first[l]]` up to `prize[first[l + 1]]`. */
  readonly first: Uint32Array;
  readonly prize: Uint32Array;
  readonly fullValue: Float64Array;
  /** By link: the sum of its prizes' full values. */
  readonly linkValue: Float64Array;
  private readonly closed: (readonly TimeSpan[])[] = [];

  constructor(prizes: Prizes, links: Links, budgetSeconds: number) {
    const localOf = new Int32Array(prizes.count).fill(NONE);
    const values: number[] = [];
    const seen: number[] = [];
    this.first = new Uint32Array(links.count + 1);
    this.linkValue = new Float64Array(links.count);

    let link = links.gateCount;
    const see = (prize: number): void => {
      const value = prizes.fullValue(prize);
      if (value <= 0) return;
      if (localOf[prize] === NONE) {
        localOf[prize] = values.push(value) - 1;
        this.closed.push(prizes.closedSpans(prize, budgetSeconds));
      }
      if (seen.includes(localOf[prize], this.first[link])) return;
      seen.push(localOf[prize]);
      this.linkValue[link] += value;
    };
    for (; link < links.count; link++) {
      const piece = pieceOf(links, link);
      for (let i = links.firstArc[link]; i < links.firstArc[link + 1]; i++) {
        prizes.forEachOn(links.arcs[i], piece?.fromFraction ?? 0, piece?.toFraction ?? 1, see);
      }
      this.first[link + 1] = seen.length;
    }
    this.count = values.length;
    this.prize = new Uint32Array(seen);
    this.fullValue = new Float64Array(values);
  }

  valueAt(prize: number, seconds: number): number {
    const closed = this.closed[prize];
    return closed.length === 0 ? this.fullValue[prize] : this.fullValue[prize] * openShare(closed, seconds);
  }
}
