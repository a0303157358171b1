/** Lists in two flat arrays: group g holds `items[first[g]]` up to, not including, `items[first[g + 1]]`. */
export interface Groups {
  first: Uint32Array;
  items: Uint32Array;
}

/** Groups the positions in `keys` by the key found there, keeping their order. */
export function groupByKey(keys: ArrayLike<number>, keyCount: number): Groups {
  const first = new Uint32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) first[keys[i] + 1]++;
  for (let key = 0; key < keyCount; key++) first[key + 1] += first[key];
  const next = first.slice();
  const items = new Uint32Array(keys.length);
  for (let i = 0; i < keys.length; i++) items[next[keys[i]]++] = i;
  return { first, items };
}

export function groupAt({ first, items }: Groups, key: number): Uint32Array {
  return items.subarray(first[key], first[key + 1]);
}
