import { NumberList } from './number-list';

export const MISSING = -1;

/** Finds elements by id. A Map would take several times the memory, and holds at most 2^24 entries. */
export class IdIndex {
  private readonly ids = new NumberList(Float64Array);
  private isSorted = true;
  /** For ids that came out of order: the indices, by id. */
  private order?: Uint32Array;

  get size(): number {
    return this.ids.length;
  }

  add(id: number): number {
    this.isSorted &&= this.size === 0 || id >= this.ids.at(this.size - 1);
    this.order = undefined;
    this.ids.push(id);
    return this.size - 1;
  }

  idAt(index: number): number {
    return this.ids.at(index);
  }

  /** The first element with this id, or `MISSING`. Merged extracts repeat the elements that they share. */
  indexOf(id: number): number {
    const { ids, size } = this;
    if (!this.isSorted) {
      this.order ??= new Uint32Array(size).map((_, i) => i).sort((a, b) => ids.at(a) - ids.at(b) || a - b);
    }
    const { order } = this;
    let [low, high] = [0, size];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (ids.at(order ? order[middle] : middle) < id) low = middle + 1;
      else high = middle;
    }
    const index = order ? order[low] : low;
    return low < size && ids.at(index) === id ? index : MISSING;
  }
}
