/** The text with the most votes; among equals, the first. Empty if there are none. */
export function commonest(votes: Iterable<readonly [text: string, count: number]>): string {
  const totals = new Map<string, number>();
  for (const [text, count] of votes) totals.set(text, (totals.get(text) ?? 0) + count);
  let [best, most] = ['', 0];
  for (const [text, total] of totals) if (total > most) [best, most] = [text, total];
  return best;
}
