import { Batcher } from './batcher';

describe('Batcher', () => {
  it('writes the first item at once, and those that come meanwhile together', async () => {
    const batches: number[][] = [];
    const batcher = new Batcher(
      (items: number[]) => {
        batches.push(items);
        return Promise.resolve(items.map((item) => item * 10));
      },
      { maxItems: 3 },
    );
    expect(await Promise.all([1, 2, 3, 4, 5].map((item) => batcher.add(item)))).toEqual([10, 20, 30, 40, 50]);
    expect(batches).toEqual([[1], [2, 3, 4], [5]]);
  });

  it('fails the items of a failed write, and no others', async () => {
    const batcher = new Batcher((items: string[]) =>
      items.includes('bad') ? Promise.reject(new Error('refused')) : Promise.resolve(items),
    );
    const settled = await Promise.allSettled([batcher.add('bad'), batcher.add('good')]);
    expect(settled.map(({ status }) => status)).toEqual(['rejected', 'fulfilled']);
  });
});
