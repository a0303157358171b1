import { doubled } from '../doubled';
import type { Leg } from '../leg';
import { arrivals, departures, type Place } from '../place';
import type { ArcColumns, RoadNetwork } from '../road-network';
import type { TrafficClock } from '../traffic-clock';
import { TurnKind } from '../turn-table';
import { accessArcs } from './access';
import type { ArcSearch } from './arc-search';

/** The surcharge for a second on a road that is to be used only where there is no other way. */
export const LAST_RESORT = 10_000;

export interface FastestLeg extends Leg {
  arriveSeconds: number;
  /** Whether it had to turn round at a dead end. */
  turnsBack: boolean;
}

/** What searches on one network reuse. */
export interface SearchMemory {
  search: ArcSearch;
  /** By step of the search: the surcharges up to its end. The search's own times include them. */
  surcharges: Float64Array;
}

export interface LegQuestion {
  from: Place;
  to: Place;
  clock: TrafficClock;
  startSeconds: number;
  /** Whether a road that is closed to through traffic at the time is taken as a last resort. */
  mayUseEnds: boolean;
}

/** The best end so far. One on the arc that the leg starts on has no step before it. */
interface Ending {
  arc: number;
  stepBefore?: number;
  endFraction: number;
  arriveSeconds: number;
}

/** The search for the path between two places that has the least time and surcharges. */
export class LegSearch {
  private readonly arcs: ArcColumns;
  private readonly permitted: Set<number>;
  /** Fractions, by arc. */
  private readonly starts: Map<number, number>;
  private readonly ends: Map<number, number>;
  /** The junctions that `ends` lead to. They spare nearly every arc a look-up there. */
  private readonly oneHead: number;
  private readonly otherHead: number;
  private best: Ending | undefined;
  /** Of the stretch that was timed last. */
  private surchargeSeconds = NaN;

  constructor(
    private readonly network: RoadNetwork,
    private readonly memory: SearchMemory,
    private readonly question: LegQuestion,
  ) {
    const { from, to } = question;
    this.arcs = network.arcs;
    this.permitted = accessArcs(network, memory.search, from, to);
    this.starts = new Map(departures(network, from).map(({ arc, fraction }) => [arc, fraction]));
    this.ends = new Map(arrivals(network, to).map(({ arc, fraction }) => [arc, fraction]));
    const heads = [...this.ends.keys()].map((arc) => network.arcs.head[arc]);
    [this.oneHead, this.otherHead] = [Math.min(...heads) | 0, Math.max(...heads) | 0];
  }

  /** Undefined if no path does without turns of a later kind. */
  find(lastKind: TurnKind): FastestLeg | undefined {
    const { search } = this.memory;
    const { startSeconds } = this.question;
    search.begin({ turns: this.network.columns.turnsOut, startSeconds, lastKind });
    for (const [arc, fraction] of this.starts) search.addSource(arc, this.setOff(arc, fraction));
    search.run((arc, costSeconds) => this.cross(arc, costSeconds));
    if (!this.best) return undefined;

    const { arc, stepBefore, endFraction, arriveSeconds } = this.best;
    const arcs = stepBefore === undefined ? [arc] : search.pathTo(arc, stepBefore);
    const startFraction = this.starts.get(arcs[0]) ?? 0;
    return { arcs, startFraction, endFraction, arriveSeconds, turnsBack: lastKind >= TurnKind.Back };
  }

  private setOff(arc: number, fraction: number): number {
    if (this.isForbidden(arc)) return Infinity;
    const { startSeconds } = this.question;
    const endFraction = this.ends.get(arc) ?? 0;
    if (endFraction > fraction) {
      const arriveSeconds = this.exitSeconds(arc, startSeconds, endFraction - fraction);
      this.offer({ arc, endFraction, arriveSeconds }, 0);
    }
    return this.leave(this.exitSeconds(arc, startSeconds, 1 - fraction), 0);
  }

  private cross(arc: number, costSeconds: number): number {
    if (this.isForbidden(arc)) return Infinity;
    const { search, surcharges } = this.memory;
    const paidSeconds = surcharges[search.stepBefore[arc]];
    const enterSeconds = Math.max(this.question.startSeconds, costSeconds - paidSeconds);
    const head = this.arcs.head[arc];
    if (head === this.oneHead || head === this.otherHead) this.arrive(arc, enterSeconds, paidSeconds);
    return this.leave(this.exitSeconds(arc, enterSeconds, 1), paidSeconds);
  }

  private arrive(arc: number, enterSeconds: number, paidSeconds: number): void {
    const endFraction = this.ends.get(arc);
    if (endFraction === undefined) return;
    const arriveSeconds = this.exitSeconds(arc, enterSeconds, endFraction);
    this.offer(
      { arc, stepBefore: this.memory.search.stepBefore[arc], endFraction, arriveSeconds },
      paidSeconds,
    );
  }

  private offer(ending: Ending, paidSeconds: number): void {
    const { search } = this.memory;
    const costSeconds = ending.arriveSeconds + paidSeconds + this.surchargeSeconds;
    if (costSeconds < search.limitSeconds) [search.limitSeconds, this.best] = [costSeconds, ending];
  }

  /** Notes the surcharges of the step that the search is about to take, and gives its cost. */
  private leave(exitSeconds: number, paidSeconds: number): number {
    const { memory } = this;
    const step = memory.search.stepCount;
    while (step >= memory.surcharges.length) memory.surcharges = doubled(memory.surcharges);
    memory.surcharges[step] = paidSeconds + this.surchargeSeconds;
    return exitSeconds + paidSeconds + this.surchargeSeconds;
  }

  private exitSeconds(arc: number, enterSeconds: number, share: number): number {
    const { arcs } = this;
    const { clock, mayUseEnds } = this.question;
    const seconds = arcs.seconds[arc] * share;
    this.surchargeSeconds = arcs.surchargeSeconds[arc] * share;
    const exitSeconds = clock.exitSeconds(enterSeconds, seconds, arcs.curve[arc]);
    if (exitSeconds < Infinity || !mayUseEnds) return exitSeconds;
    this.surchargeSeconds += LAST_RESORT * (1 + seconds);
    return clock.exitSeconds(enterSeconds, seconds, clock.curveAtEnds(arcs.curve[arc]));
  }

  private isForbidden(arc: number): boolean {
    return !this.network.isPublic(arc) && !this.permitted.has(arc);
  }
}
