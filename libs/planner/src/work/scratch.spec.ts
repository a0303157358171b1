import { doubled, scratch, withScratch } from './scratch';

describe('scratch arrays', () => {
  it('do not overlap, also when the buffer has to grow or searches nest', () => {
    withScratch(() => {
      const arrays = [3, 1001, 7, 500_000, 1].map((length, i) =>
        withScratch(() => scratch(Uint8Array, length, i + 1)),
      );
      expect(arrays.map((array) => [...new Set(array)])).toEqual([[1], [2], [3], [4], [5]]);
    });
  });

  it('give the next search the same memory, wiped, even after a failure', () => {
    const take = (value: number) => scratch(Float64Array, 100, value);
    const first = withScratch(() => take(7));
    const failing = () => {
      take(8);
      throw new Error('cut short');
    };
    expect(() => withScratch(failing)).toThrow('cut short');
    const next = withScratch(() => take(0));
    expect(next.buffer).toBe(first.buffer);
    expect([next.byteOffset, Math.max(...next)]).toEqual([first.byteOffset, 0]);
  });

  it('keep their numbers when doubled', () => {
    expect(withScratch(() => [...doubled(scratch(Int32Array, 2, -5))])).toEqual([-5, -5, 0, 0]);
  });

  it('are refused outside a search', () => {
    expect(() => scratch(Uint8Array, 1)).toThrow('withScratch');
  });
});
