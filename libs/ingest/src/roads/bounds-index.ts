import type { Bounds } from '@byway/network';
import Flatbush from 'flatbush';

/** Things, by where they lie. There may be none. */
export class BoundsIndex<Item extends { bounds: Bounds }> {
  private readonly tree?: Flatbush;

  constructor(readonly items: readonly Item[]) {
    if (items.length === 0) return;
    this.tree = new Flatbush(items.length);
    for (const { bounds } of items) this.tree.add(bounds.west, bounds.south, bounds.east, bounds.north);
    this.tree.finish();
  }

  /** Those whose bounds touch the given ones. */
  within({ west, south, east, north }: Bounds): Item[] {
    return this.tree?.search(west, south, east, north).map((index) => this.items[index]) ?? [];
  }
}
