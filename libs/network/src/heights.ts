/** Road r has the heights `first[r]` up to `first[r + 1]`, evenly spaced from its start to its end. NaN is unknown. */
export interface HeightColumns {
  first: Uint32Array;
  meters: Float32Array;
}

export function heightColumns(byRoad: readonly (readonly number[] | undefined)[]): HeightColumns | null {
  const first = new Uint32Array(byRoad.length + 1);
  byRoad.forEach((heights, road) => (first[road + 1] = first[road] + (heights?.length ?? 0)));
  const meters = new Float32Array(first[byRoad.length]);
  byRoad.forEach((heights = [], road) => meters.set(heights, first[road]));
  return meters.length > 0 ? { first, meters } : null;
}
