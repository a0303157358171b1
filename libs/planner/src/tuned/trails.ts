import { doubled, scratch } from '../work/scratch';

const FIRST_TRAILS = 256;
/** Up to this many words, a loop copies faster than a call to `copyWithin`. */
const FEW_WORDS = 12;

/**
 * Bit sets, each of the spots and prizes along a partial path. Paths that fork share their set until one of
 * them writes. Bits are handed out as a splice meets things, so a short splice copies only a few words.
 */
export class Trails {
  /** By spot, then by prize: its bit, or 0 if it has none yet. */
  private readonly bitOfMark: Int32Array;
  private readonly markOfBit: Int32Array;
  private lastBit = 0;
  private readonly stride: number;
  private words: Int32Array;
  private owners: Int32Array = scratch(Int32Array, FIRST_TRAILS);
  private unused: Int32Array = scratch(Int32Array, FIRST_TRAILS);
  private count = 0;
  private unusedCount = 0;

  constructor(markCount: number) {
    this.bitOfMark = scratch(Int32Array, markCount);
    this.markOfBit = scratch(Int32Array, markCount + 1);
    this.stride = (markCount >> 5) + 1;
    this.words = scratch(Int32Array, FIRST_TRAILS * this.stride);
  }

  /** Forgets every set and bit, and returns an empty set. */
  reset(): number {
    const { stride, lastBit } = this;
    for (let bit = 1; bit <= lastBit; bit++) this.bitOfMark[this.markOfBit[bit]] = 0;
    for (let start = 0; start < this.count * stride; start += stride) {
      this.words.fill(0, start, start + (lastBit >> 5) + 1);
    }
    this.lastBit = this.unusedCount = 0;
    this.count = this.owners[0] = 1;
    return 0;
  }

  bitOf(mark: number): number {
    if (this.bitOfMark[mark] === 0) this.markOfBit[(this.bitOfMark[mark] = ++this.lastBit)] = mark;
    return this.bitOfMark[mark];
  }

  has(trail: number, bit: number): boolean {
    return (this.words[trail * this.stride + (bit >> 5)] & (1 << bit)) !== 0;
  }

  add(trail: number, bit: number): void {
    this.words[trail * this.stride + (bit >> 5)] |= 1 << bit;
  }

  share(trail: number): void {
    this.owners[trail]++;
  }

  release(trail: number): void {
    if (--this.owners[trail] === 0) this.unused[this.unusedCount++] = trail;
  }

  /** A set with the same bits that the caller alone owns. */
  makeWritable(trail: number): number {
    if (this.owners[trail] === 1) return trail;
    this.owners[trail]--;
    if (this.unusedCount === 0 && this.count === this.owners.length) this.grow();
    const copy = this.unusedCount > 0 ? this.unused[--this.unusedCount] : this.count++;
    this.owners[copy] = 1;
    const { words, stride } = this;
    const length = (this.lastBit >> 5) + 1;
    if (length > FEW_WORDS) words.copyWithin(copy * stride, trail * stride, trail * stride + length);
    else for (let i = 0; i < length; i++) words[copy * stride + i] = words[trail * stride + i];
    return copy;
  }

  private grow(): void {
    this.words = doubled(this.words);
    this.owners = doubled(this.owners);
    this.unused = doubled(this.unused);
  }
}
