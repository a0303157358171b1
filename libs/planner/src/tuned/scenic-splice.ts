import { findTurn, TimeQueue } from '@byway/network';
import type { Gap } from '../search/gap';
import type { Search } from '../search/search';
import { Coarseness } from './coarseness';
import {
  BEST_GAIN,
  EARLIEST_ENTRY,
  END_VIEW,
  FIRST_VIEW,
  GRAIN,
  LATEST_ENTRY,
  LinkRecords,
  type LinkStyle,
  MOST_GAIN,
  RECORD,
  SPOT_BIT,
  UNMET,
} from './link-records';
import { PathTree, ROOT } from './path-tree';
import { Trails } from './trails';

/** A splice may make this many labels for each that was asked for, and for each link in reach. */
const OVERRUN = 3;
const LABELS_BETWEEN_PAUSES = 1 << 14;

/** Smaller differences in gain are rounding. */
const TRIFLE = 1e-9;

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
  /** How the last splice would have rated its leader, had that found a way to the end in time. */
  promise = -Infinity;
  private readonly queue: TimeQueue;
  private readonly tree = new PathTree();
  private readonly trails: Trails;
  private readonly records: LinkRecords;

  constructor(
    private readonly search: Search,
    private readonly firstCoarseness: number,
  ) {
    const { area } = search;
    this.queue = new TimeQueue(area.typicalLinkSeconds / 2);
    this.trails = new Trails(area.spotCount + area.prizes.count);
    this.records = new LinkRecords(search, this.trails);
  }

  /** The links to put in the gap, using only what the occupancy leaves free. */
  splice(given: Gap, style: SpliceStyle): number[] | undefined {
    const gap = style.isReversed ? { ...given, from: given.to, to: given.from } : given;
    const linksInReach = this.records.prepare(gap, style.isReversed);
    const end = this.growPaths(gap, style, OVERRUN * (style.labels + linksInReach));
    this.work += this.tree.size + linksInReach / 3;
    if (end === undefined) return undefined;
    return style.isReversed ? this.tree.pathTo(end).reverse() : this.tree.pathTo(end);
  }

  private growPaths(gap: Gap, style: SpliceStyle, plannedLabels: number): number | undefined {
    const { tree, queue, trails } = this;
    const { numbers: records, viewBit, viewValue, viewPrize } = this.records;
    const { area, penalties } = this.search;
    const { prizes } = area;
    const { isReversed } = style;
    const { first, onto, seconds: turnSeconds, kind } = isReversed ? area.turnsIn : area.turnsOut;
    const { to, startSeconds, deadlineSeconds } = gap;
    const turnPenalties = penalties.turn;
    const coarseness = new Coarseness(this.firstCoarseness, gap, plannedLabels);
    let bestEnd = -1;
    let bestRate = -Infinity;
    let leader = ROOT;
    let leaderGain = 0;
    let checkAtLabels = 0;

    tree.size = 0;
    queue.clear(startSeconds);
    queue.push(tree.add(ROOT, gap.from, startSeconds, 0, trails.reset()), startSeconds);
    while (queue.size > 0 && tree.size < 2 * plannedLabels) {
      const label = queue.pop();
      if ((label + 1) % LABELS_BETWEEN_PAUSES === 0 && this.search.mustStop()) break;
      if (tree.size >= checkAtLabels) checkAtLabels = coarseness.check(tree.size, queue.floorSeconds);
      const link = tree.link[label];
      const seconds = tree.exitSeconds[label];
      const gain = tree.gain[label];
      let trail = tree.trail[label];
      if (gain > leaderGain) leader = label;
      if (gain > leaderGain) leaderGain = gain;
      const lag = leaderGain - gain;
      const margin = leaderGain > 0 ? (coarseness.value * lag * lag) / leaderGain : 0;
      let isMarked = label === ROOT;

      for (let turn = first[link], end = first[link + 1]; turn < end; turn++) {
        const next = onto[turn];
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
        if (enterSeconds >= records[record + LATEST_ENTRY]) continue;
        if (records[record + EARLIEST_ENTRY] === UNMET) this.records.meet(next, style);
        const isEarliest = enterSeconds < records[record + EARLIEST_ENTRY];
        const gainToBeat = isEarliest
          ? -Infinity
          : records[record + BEST_GAIN] + margin * records[record + GRAIN] + TRIFLE;
        let nextGain = enterGain + records[record + MOST_GAIN];
        if (nextGain <= gainToBeat) continue;

        if (!isMarked) trail = this.records.mark(trail, link);
        isMarked = true;
        const clockSeconds = isReversed ? mirrored(gap, enterSeconds) : enterSeconds;
        if (trails.has(trail, records[record + SPOT_BIT] | 0)) nextGain -= this.repeatCharge(label, next);
        for (let view = records[record + FIRST_VIEW] | 0; view < records[record + END_VIEW]; view++) {
          const share = trails.has(trail, viewBit[view])
            ? 0
            : prizes.openShareAt(viewPrize[view], clockSeconds);
          nextGain -= viewValue[view] * (1 - share);
        }
        if (nextGain <= gainToBeat) continue;

        const exitSeconds = area.exitSeconds(next, clockSeconds) + (enterSeconds - clockSeconds);
        if (exitSeconds === Infinity) continue;
        if (isEarliest) records[record + EARLIEST_ENTRY] = enterSeconds;
        if (nextGain > records[record + BEST_GAIN]) records[record + BEST_GAIN] = nextGain;
        trails.share(trail);
        queue.push(tree.add(label, next, exitSeconds, nextGain, trail), exitSeconds);
      }
      trails.release(trail);
    }
    this.promise = style.rate(leaderGain, deadlineSeconds);
    // The leader may have died out, or run late. Then it, or the start of it, goes home by the quickest way.
    for (
      let steps = 1;
      leader !== ROOT && style.rate(tree.gain[leader], tree.exitSeconds[leader]) > bestRate;
      steps *= 2
    ) {
      const home = this.bringHome(leader, gap, style);
      if (home && home.rate > bestRate) return home.label;
      leader = tree.ancestor(leader, steps);
    }
    return bestEnd < 0 ? undefined : bestEnd;
  }

  /** Undefined if that is too late, or breaks formula (7). */
  private bringHome(
    leader: number,
    gap: Gap,
    style: SpliceStyle,
  ): { label: number; rate: number } | undefined {
    const { tree } = this;
    const { area, penalties } = this.search;
    const turns = style.isReversed ? area.turnsIn : area.turnsOut;
    const passed = new Set(tree.pathTo(leader).map((link) => area.spot[link]));
    let [label, seconds, gain] = [leader, tree.exitSeconds[leader], tree.gain[leader]];
    const turnOnto = (link: number): void => {
      const turn = findTurn(turns, tree.link[label], link);
      seconds += turns.seconds[turn];
      gain -= penalties.turn[turns.kind[turn]];
    };
    for (const link of this.records.wayHomeFrom(tree.link[leader])) {
      turnOnto(link);
      const clockSeconds = style.isReversed ? mirrored(gap, seconds) : seconds;
      seconds += area.exitSeconds(link, clockSeconds) - clockSeconds;
      gain -= penalties.link[link] + (passed.has(area.spot[link]) ? this.repeatCharge(label, link) : 0);
      if (gain === -Infinity || seconds > gap.deadlineSeconds) return undefined;
      label = tree.add(label, link, seconds, gain, 0);
    }
    turnOnto(gap.to);
    return seconds <= gap.deadlineSeconds ? { label, rate: style.rate(gain, seconds) } : undefined;
  }

  /** What it costs a path to go on to a spot that it has passed already. */
  private repeatCharge(label: number, link: number): number {
    const { area, occupancy, penalties } = this.search;
    const room = occupancy.roomFor(link);
    if (room === Infinity) return occupancy.wouldRepeat(link) ? 0 : penalties.retrace[link];
    if (room === 1) return Infinity;
    const visits = this.tree.pathTo(label).filter((other) => area.spot[other] === area.spot[link]).length;
    return visits < room ? 0 : Infinity;
  }
}
