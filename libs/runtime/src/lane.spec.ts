import { setTimeout as sleep } from 'node:timers/promises';
import { Lane } from './lane';
import { OutageError } from './outage';

it('runs no more than its width at once, in order, whichever fail', async () => {
  const lane = new Lane(2);
  const [started, widths]: number[][] = [[], []];
  let running = 0;
  const task = async (i: number) => {
    started.push(i);
    widths.push(++running);
    await sleep(1);
    running--;
    if (i % 2 === 0) throw new Error('Failed');
  };
  await Promise.allSettled([0, 1, 2, 3, 4].map((i) => lane.run(() => task(i))));
  expect([started, Math.max(...widths)]).toEqual([[0, 1, 2, 3, 4], 2]);
});

it('drops a task that has waited too long', async () => {
  const lane = new Lane(1, 50);
  const late = jest.fn(() => Promise.resolve());
  void lane.run(() => sleep(80));
  await expect(lane.run(late)).rejects.toThrow(OutageError);
  expect(late).not.toHaveBeenCalled();
});
