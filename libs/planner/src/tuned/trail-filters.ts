import { doubled } from '@byway/network';

/**
 * One-hash Bloom filters, each of the junctions and prizes along a partial path. A clear bit proves that
 * the path has not been there, which spares a walk back along it. Paths that fork share their filter
 * until one of them writes.
 */
export class TrailFilters {
  private words = new Int32Array(1 << 16);
  private wordShift = 0;
  private bitMask = 0;
  private readonly owners: number[] = [];
  private readonly unused: number[] = [];

  /** Forgets every filter and returns an empty one, sized for a trail of that many marks. */
  reset(expectedMarks: number): number {
    const bitShift = Math.min(13, Math.max(7, Math.ceil(Math.log2(expectedMarks * 6))));
    this.wordShift = bitShift - 5;
    this.bitMask = (1 << bitShift) - 1;
    this.owners.length = this.unused.length = 0;
    this.words.fill(0, 0, 1 << this.wordShift);
    return this.owners.push(1) - 1;
  }

  mayHave(filter: number, mark: number): boolean {
    return (this.words[this.wordOf(filter, mark)] & (1 << mark)) !== 0;
  }

  add(filter: number, mark: number): void {
    this.words[this.wordOf(filter, mark)] |= 1 << mark;
  }

  share(filter: number): void {
    this.owners[filter]++;
  }

  release(filter: number): void {
    if (--this.owners[filter] === 0) this.unused.push(filter);
  }

  /** A filter with the same marks that the caller alone owns. */
  makeWritable(filter: number): number {
    if (this.owners[filter] === 1) return filter;
    this.owners[filter]--;
    const copy = this.unused.pop() ?? this.owners.length;
    this.owners[copy] = 1;
    const { wordShift } = this;
    if ((copy + 1) << wordShift > this.words.length) this.words = doubled(this.words);
    this.words.copyWithin(copy << wordShift, filter << wordShift, (filter + 1) << wordShift);
    return copy;
  }

  private wordOf(filter: number, mark: number): number {
    return (filter << this.wordShift) + ((mark & this.bitMask) >> 5);
  }
}
