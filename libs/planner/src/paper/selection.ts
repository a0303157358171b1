import type { Random } from '../work/random';

/** Roulette: picks an item with a chance in proportion to its weight. Negative weights count as 0. */
export function spinRoulette<Item>(
  items: readonly Item[],
  weigh: (item: Item) => number,
  random: Random,
): Item {
  const weights = items.map((item) => Math.max(0, weigh(item)));
  let left = random.next() * weights.reduce((a, b) => a + b, 0);
  return items.find((_, i) => (left -= weights[i]) < 0) ?? random.pick(items);
}
