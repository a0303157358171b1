import { Batcher } from '@byway/runtime';
import { promptly } from './promptly';

/** A round trip costs the gateway more than the rest of a request, so under load many requests share one. */
const LIMITS = { maxItems: 200, spacingMs: 8 };

/** A query that hangs is given up on, so that it does not hold up the batches behind it. */
export function batched<Item, Result>(query: (items: Item[]) => Promise<Result[]>): Batcher<Item, Result> {
  return new Batcher((items) => promptly(query(items)), LIMITS);
}
