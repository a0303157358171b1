import { ArcSearch, TimeQueue, TurnKind } from '@byway/network';
import type { Area } from '../area/area';
import type { Occupancy } from '../occupancy';
import type { Penalties } from '../penalties';
import type { Gap } from './gap';
import { PathTree, ROOT } from './path-tree';

const { Turn } = TurnKind;

export interface SpliceStyle {
  /** About how many partial paths to try in all. */
  labels: number;
  /** The finest that the search may be, whatever `labels` allows. */
  leastCoarseness: number;
  /** In score a second: how much more a later path must have gained to be worth following. */
  timePrice: number;
  /** By prize: a factor on its value, to steer the splice. */
  bias: Float64Array;
  /** Rates a whole filling; the highest is returned. */
  rate: (gain: number, arriveSeconds: number) => number;
}

/**
 * Gene splicing that closes a gap with the most rewarding path in place of the shortest.
 *
 * Paths grow from the start of the gap in order of time, as in Dijkstra's search, but a link may be
 * reached again by a later path that has gained more. How much more depends on how far the path trails
 * the leader, so nearly all the work goes to the promising paths while every district keeps a few.
 */
export class ScenicSplicer {
  private readonly backward: ArcSearch;
  private readonly queue: TimeQueue;
  private readonly tree: PathTree;
  /** By link: the highest gain, less the price of time, and the earliest exit of the paths through it. */
  private readonly bestValue: Float64Array;
  private readonly earliestSeconds: Float64Array;
  private labelsMade = 0;

  constructor(
    private readonly area: Area,
    private readonly occupancy: Occupancy,
    private readonly penalties: Penalties,
  ) {
    this.backward = new ArcSearch(area.linkCount, area.typicalLinkSeconds);
    this.queue = new TimeQueue(area.typicalLinkSeconds / 2);
    this.tree = new PathTree(area);
    this.bestValue = new Float64Array(area.linkCount);
    this.earliestSeconds = new Float64Array(area.linkCount);
  }

  get work(): number {
    return this.labelsMade + this.backward.crossings / 2;
  }

  /** The links to put in the gap, using only what the occupancy leaves free. */
  splice(gap: Gap, style: SpliceStyle): number[] | undefined {
    const linksInReach = this.boundTimesToEnd(gap);
    const coarseness = Math.max(style.leastCoarseness, (2 * linksInReach) / style.labels);
    const end = this.growPaths(gap, style, coarseness);
    this.labelsMade += this.tree.size;
    return end === undefined ? undefined : this.tree.pathTo(end);
  }

  private boundTimesToEnd({ to, startSeconds, deadlineSeconds }: Gap): number {
    const { backward, bestValue, earliestSeconds } = this;
    const { turnsIn, leastSeconds, head, gateCount } = this.area;
    const { spareVisits } = this.occupancy;
    backward.begin({ turns: turnsIn, limitSeconds: deadlineSeconds - startSeconds });
    backward.addSource(to, 0);
    backward.run((link, seconds) => {
      const isClosed = link < gateCount || spareVisits[head[link]] <= 0;
      // No path beats these on a closed link, which spares the inner loop a test.
      bestValue[link] = isClosed ? Infinity : -Infinity;
      earliestSeconds[link] = isClosed ? -Infinity : Infinity;
      return isClosed ? Infinity : seconds + leastSeconds[link];
    });
    return backward.reached.length;
  }

  private growPaths(gap: Gap, style: SpliceStyle, coarseness: number): number | undefined {
    const { area, tree, queue, bestValue, earliestSeconds, penalties } = this;
    const { first, onto, seconds: turnSeconds, kind } = area.turnsOut;
    const { head, leastSeconds, prizes } = area;
    const { spareVisits, claims } = this.occupancy;
    const { to, deadlineSeconds } = gap;
    const { timePrice, bias } = style;
    const onwardSeconds = this.backward.enterSeconds;
    let bestEnd = -1;
    let bestRate = -Infinity;
    let leaderGain = 0;

    tree.plant(gap.from, gap.startSeconds, (deadlineSeconds - gap.startSeconds) / area.typicalLinkSeconds);
    queue.clear(gap.startSeconds);
    queue.push(ROOT, gap.startSeconds);
    while (queue.size > 0) {
      const label = queue.pop();
      const link = tree.link[label];
      const seconds = tree.exitSeconds[label];
      const gain = tree.gain[label];
      if (gain > leaderGain) leaderGain = gain;
      const margin = coarseness * (leaderGain - gain);
      let isOpen = false;

      for (let turn = first[link], end = first[link + 1]; turn < end; turn++) {
        const next = onto[turn];
        const enterSeconds = seconds + turnSeconds[turn];
        let nextGain = kind[turn] === Turn ? gain - penalties.turn : gain;
        if (next === to) {
          const rate = enterSeconds <= deadlineSeconds ? style.rate(nextGain, enterSeconds) : -Infinity;
          if (rate > bestRate) {
            bestEnd = label;
            bestRate = rate;
          }
          continue;
        }
        if (enterSeconds + leastSeconds[next] + onwardSeconds[next] > deadlineSeconds) continue;

        const exitSeconds = area.exitSeconds(next, enterSeconds);
        const gainToBeat =
          exitSeconds < earliestSeconds[next]
            ? -Infinity
            : bestValue[next] + margin + timePrice * exitSeconds;
        nextGain -= penalties.link[next];
        const hasPrizes = prizes.first[next] < prizes.first[next + 1];
        if (hasPrizes ? bestValue[next] === Infinity : nextGain <= gainToBeat) continue;

        if (!isOpen) tree.open(label);
        isOpen = true;
        for (let view = prizes.first[next]; view < prizes.first[next + 1]; view++) {
          const prize = prizes.prize[view];
          if (claims[prize] > 0 || tree.hasSeen(label, prize)) continue;
          nextGain += bias[prize] * prizes.valueAt(prize, enterSeconds);
        }
        if (nextGain <= gainToBeat || tree.hasVisited(label, head[next], spareVisits[head[next]])) continue;

        bestValue[next] = Math.max(bestValue[next], nextGain - timePrice * exitSeconds);
        earliestSeconds[next] = Math.min(earliestSeconds[next], exitSeconds);
        queue.push(tree.add(label, next, exitSeconds, nextGain), exitSeconds);
      }
      tree.close(label);
    }
    return bestEnd < 0 ? undefined : bestEnd;
  }
}
