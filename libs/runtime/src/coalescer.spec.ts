import { setImmediate as turn } from 'node:timers/promises';
import { Coalescer } from './coalescer';

describe('Coalescer', () => {
  it('serves the calls that come during a run with one more run, which sees them all', async () => {
    let written = 0;
    const seen: number[] = [];
    let finishFirst: () => void = () => undefined;
    const coalescer = new Coalescer(async () => {
      if (seen.push(written) === 1) await new Promise<void>((resolve) => (finishFirst = resolve));
    }, 1);

    const calls = [coalescer.run()];
    await turn();
    for (written = 1; written < 100; written++) calls.push(coalescer.run());
    finishFirst();
    await Promise.all(calls);
    expect(seen).toEqual([0, 100]);
  });

  it('runs again after a failure', async () => {
    const task = jest.fn<Promise<void>, []>().mockRejectedValueOnce(new Error('once')).mockResolvedValue();
    const coalescer = new Coalescer(task, 1);
    await expect(coalescer.run()).rejects.toThrow('once');
    await expect(coalescer.run()).resolves.toBeUndefined();
  });
});
