import { TimeQueue } from '@byway/network';
import type { Gap } from '../search/gap';
import type { Search } from '../search/search';
import { Coarseness } from './coarseness';
import type { ForkGraphs } from './fork-graph';
import { FIELDS, LinkRecords, type LinkStyle } from './link-records';
import { PathTree, ROOT } from './path-tree';
import { Trails } from './trails';

const { SPLICE, LATEST_ENTRY, EARLIEST_ENTRY, BEST_GAIN, MOST_GAIN, GRAIN } = FIELDS;
const { REPEAT_CHARGE, SPOT_BIT, FIRST_VIEW, END_VIEW, RECORD } = FIELDS;

/** A splice may make this many labels for each that was asked for, and the second for each fork in reach. */
const OVERRUN = 3.6;
const LABELS_A_FORK = 8;
/** It ends at this many times that, wherever it has got to. */
const CUT_OFF = 2;
/** In labels: the work of finding a fork's way to the end of the gap. */
const WORK_A_FORK = 0.35;
/** The traffic is looked up this often along a gap. */
const PACE_SECONDS = 30;

/** Smaller differences in gain are rounding. */
const TRIFLE = 1e-9;

/** One splice runs at a time. */
const queue = new TimeQueue();

export interface SpliceStyle extends LinkStyle {
  /** About how many partial paths to try in all. */
  labels: number;
  /** Paths that grow back from the end of the gap make other mistakes than those from its start. */
  isReversed: boolean;
  /** Rates a whole filling; the highest is returned. */
  rate: (gain: number, arriveSeconds: number) => number;
}

/** Going backwards, the time of day is a guess. The route is timed truly afterwards. */
const mirrored = ({ startSeconds, deadlineSeconds }: Gap, seconds: number): number =>
  startSeconds + Math.max(0, deadlineSeconds - seconds);

/**
 * Gene splicing that closes a gap with the most rewarding path in place of the shortest.
 *
 * Paths grow from the start of the gap in order of time, as in Dijkstra's search, but a link may be
 * reached again by a later path that has gained more. That margin grows with the square of the path's
 * lag behind the leader, so nearly all the work goes to the promising paths while every district keeps a few.
 */
export class ScenicSplicer {
  /** The labels made so far, and what finding their bounds took. */
  work = 0;
  private tree = new PathTree(0);
  private readonly trails: Trails;
  private readonly records: LinkRecords;

  constructor(
    private readonly search: Search,
    forks: ForkGraphs,
    private readonly firstCoarseness: number,
  ) {
    const { area } = search;
    this.trails = new Trails(area.spotCount + area.prizes.count);
    this.records = new LinkRecords(search, this.trails, forks);
  }

  /** The links to put in the gap, using only what the occupancy leaves free. */
  splice(given: Gap, style: SpliceStyle): number[] | undefined {
    const { startSeconds, deadlineSeconds } = given;
    const [from, to] = style.isReversed ? [given.to, given.from] : [given.from, given.to];
    const gap = { from, to, startSeconds, deadlineSeconds };
    const forksInReach = this.records.prepare(gap, style.isReversed);
    const plannedLabels = OVERRUN * style.labels + LABELS_A_FORK * forksInReach;
    // The last label that is taken up may add one for any link.
    const mostLabels = Math.ceil(CUT_OFF * plannedLabels) + this.search.area.linkCount;
    if (this.tree.capacity < mostLabels) this.tree = new PathTree(2 * mostLabels);
    const end = this.growPaths(gap, style, plannedLabels);
    this.work += this.tree.size + WORK_A_FORK * forksInReach;
    if (end === undefined) return undefined;
    return style.isReversed ? this.tree.pathTo(end).reverse() : this.tree.pathTo(end);
  }

  private growPaths(gap: Gap, style: SpliceStyle, plannedLabels: number): number | undefined {
    const { tree, trails } = this;
    const { exitSeconds: exitOf, gain: gainOf } = tree;
    const { numbers: records, viewBit, viewValue, viewPrize, splice } = this.records;
    const { area, penalties } = this.search;
    const { prizes, waitSeconds, freeFlowSeconds, curve } = area;
    const { isReversed } = style;
    const { first, onto, seconds: turnSeconds, kind } = isReversed ? area.turnsIn : area.turnsOut;
    const { to, startSeconds, deadlineSeconds } = gap;
    const turnPenalties = penalties.turn;
    const coarseness = new Coarseness(this.firstCoarseness, gap, plannedLabels);
    let bestEnd = -1;
    let bestRate = -Infinity;
    let leaderGain = 0;
    let checkAtLabels = 0;
    let paces = area.trip.clock.pacesAt(startSeconds);
    let pacesUntilSeconds = 0;

    tree.size = 0;
    queue.clear(startSeconds, area.typicalLinkSeconds);
    queue.push(tree.add(ROOT, gap.from, trails.reset()), startSeconds);
    exitOf[ROOT] = startSeconds;
    gainOf[ROOT] = 0;
    while (queue.size > 0 && tree.size < CUT_OFF * plannedLabels) {
      const label = queue.pop();
      if (tree.size >= checkAtLabels) checkAtLabels = coarseness.check(tree.size, queue.floorSeconds);
      const link = tree.link[label];
      const seconds = exitOf[label];
      const gain = gainOf[label];
      let trail = tree.trail[label];
      if (gain > leaderGain) leaderGain = gain;
      const lag = leaderGain - gain;
      const margin = leaderGain > 0 ? (coarseness.value * lag * lag) / leaderGain : 0;
      let isMarked = label === ROOT;
      if (seconds >= pacesUntilSeconds) {
        paces = area.trip.clock.pacesAt(isReversed ? mirrored(gap, seconds) : seconds);
        pacesUntilSeconds = seconds + PACE_SECONDS;
      }

      for (let turn = first[link] | 0, end = first[link + 1] | 0; turn < end; turn++) {
        const next = onto[turn] | 0;
        const enterSeconds = seconds + turnSeconds[turn];
        const enterGain = gain - turnPenalties[kind[turn]];
        if (next === to) {
          const rate = enterSeconds <= deadlineSeconds ? style.rate(enterGain, enterSeconds) : -Infinity;
          if (rate > bestRate) {
            bestEnd = label;
            bestRate = rate;
          }
          continue;
        }
        const record = next * RECORD;
        if (records[record + SPLICE] !== splice) this.records.meet(next, style);
        if (enterSeconds >= records[record + LATEST_ENTRY]) continue;
        const isEarliest = enterSeconds < records[record + EARLIEST_ENTRY];
        const gainToBeat = isEarliest
          ? -Infinity
          : records[record + BEST_GAIN] + margin * records[record + GRAIN] + TRIFLE;
        let nextGain = enterGain + records[record + MOST_GAIN];
        if (nextGain <= gainToBeat) continue;

        if (!isMarked) trail = this.records.mark(trail, link);
        isMarked = true;
        if (trails.has(trail, records[record + SPOT_BIT] | 0)) {
          const charge = records[record + REPEAT_CHARGE];
          nextGain -= Number.isNaN(charge) ? this.repeatCharge(label, next) : charge;
        }
        for (
          let view = records[record + FIRST_VIEW] | 0, last = records[record + END_VIEW] | 0;
          view < last;
          view++
        ) {
          if (trails.has(trail, viewBit[view])) nextGain -= viewValue[view];
          else if (viewPrize[view] >= 0)
            nextGain -=
              viewValue[view] *
              (1 -
                prizes.openShareAt(viewPrize[view], isReversed ? mirrored(gap, enterSeconds) : enterSeconds));
        }
        if (nextGain <= gainToBeat) continue;

        let exitSeconds = enterSeconds + waitSeconds[next] + freeFlowSeconds[next] * paces[curve[next]];
        if (Number.isNaN(exitSeconds)) {
          const clockSeconds = isReversed ? mirrored(gap, enterSeconds) : enterSeconds;
          exitSeconds = area.exitSeconds(next, clockSeconds) + (enterSeconds - clockSeconds);
          if (exitSeconds === Infinity) continue;
        }
        if (isEarliest) records[record + EARLIEST_ENTRY] = enterSeconds;
        if (nextGain > records[record + BEST_GAIN]) records[record + BEST_GAIN] = nextGain;
        trails.share(trail);
        const added = tree.add(label, next, trail);
        exitOf[added] = exitSeconds;
        gainOf[added] = nextGain;
        queue.push(added, exitSeconds);
      }
      trails.release(trail);
    }
    return bestEnd < 0 ? undefined : bestEnd;
  }

  /** For a spot that formula (7) lets a route pass more than once, such as the way out of a dead end. */
  private repeatCharge(label: number, link: number): number {
    const { area, occupancy } = this.search;
    const visits = this.tree.pathTo(label).filter((other) => area.spot[other] === area.spot[link]).length;
    return visits < occupancy.roomFor(link) ? 0 : Infinity;
  }
}
