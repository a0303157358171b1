/* eslint-disable */
import { type Chromosome, fittest, isFitter } from '../chromosome';
import { type Cut, cutBetween, legAt, legSpan, positionAt } from '../operators/gap';
import { ScenicSplicer } from '../operators/scenic-splice';
import type { Search } from '../search';

export function runTuned(search: Search, work: number): void {
  const { area, random, occupancy, evaluator } = search;
  const splicer = new ScenicSplicer(area, occupancy, search.penalties);
  const bias = new Float64Array(area.prizes.count).fill(1);
  const spent = (): number => splicer.work + evaluator.work / 4;
  const fill = (cut: Cut, labels: number): Chromosome | undefined => {
    occupancy.holdOnly(cut.before, cut.after);
    const rate = (gain: number, seconds: number): number =>
      evaluator.fitness(cut.keptScore + gain, 0, seconds + cut.afterSeconds) - 1e-12 * seconds;
    const links = splicer.splice(cut, { labels, leastCoarseness: 0.1, timePrice: 0, bias, rate });
    return links && search.evaluate([...cut.before, ...links, ...cut.after]);
  };
  let best = search.base;
  for (let leg = 0; leg < area.gateCount - 1; leg++) {
    const [start, end] = legSpan(best, leg);
    const child = fill(cutBetween(area, best, start, best, end), work / 2);
    if (child && search.fits(child)) best = fittest([best, child]);
  }
  while (spent() < work && !search.mustStop()) {
    const at = Math.min(best.links.length - 2, positionAt(best, random.next() * best.durationSeconds));
    const [, end] = legSpan(best, legAt(area, best, at));
    const to = Math.min(end, at + 2 + random.below(60));
    const child = fill(cutBetween(area, best, at, best, to), work / 10);
    if (child && search.fits(child) && isFitter(child, best)) best = child;
  }
}
