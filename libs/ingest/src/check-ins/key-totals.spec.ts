import { KeyTotals } from './key-totals';

it('agrees with a Map on keys that differ in a character or two', () => {
  const totals = new KeyTotals();
  const oracle = new Map<string, number>();
  const wrong: string[] = [];
  for (let i = 0; i < 300_000; i++) {
    const key = `["user${i % 997}","${i % 211}"]`;
    const before = oracle.get(key) ?? 0;
    oracle.set(key, before + 1 + (i % 3));
    if (totals.add(key, 1 + (i % 3)) !== before) wrong.push(key);
  }
  expect(wrong).toEqual([]);
  expect([...oracle].filter(([key, total]) => totals.get(key) !== total)).toEqual([]);
  expect(totals.get('unknown')).toBe(0);
});
