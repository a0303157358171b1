import { setTimeout as sleep } from 'node:timers/promises';

interface Waiting<Item, Result> {
  item: Item;
  resolve: (result: Result) => void;
  reject: (error: unknown) => void;
}

interface BatchLimits {
  maxItems?: number;
  /** The least time from the start of one write to that of the next, which makes batches of a steady trickle too. */
  spacingMs?: number;
}

/**
 * Group commit. An item that comes alone is written at once; those that come during a write share the next.
 * So an idle service adds no delay, and a busy one makes few round trips.
 */
export class Batcher<Item, Result> {
  private readonly waiting: Waiting<Item, Result>[] = [];
  private isWriting = false;

  /** @param write gives one result an item, in order */
  constructor(
    private readonly write: (items: Item[]) => Promise<Result[]>,
    private readonly limits: BatchLimits = {},
  ) {}

  add(item: Item): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ item, resolve, reject });
      if (!this.isWriting) void this.drain();
    });
  }

  private async drain(): Promise<void> {
    const { maxItems = 500, spacingMs } = this.limits;
    this.isWriting = true;
    while (this.waiting.length > 0) {
      const batch = this.waiting.splice(0, maxItems);
      const spacing = spacingMs && sleep(spacingMs);
      try {
        const results = await this.write(batch.map(({ item }) => item));
        batch.forEach(({ resolve }, index) => resolve(results[index]));
      } catch (error) {
        batch.forEach(({ reject }) => reject(error));
      }
      if (spacing) await spacing;
    }
    this.isWriting = false;
  }
}
