import { TimeQueue, TurnKind, type TurnTable } from '@byway/network';
import { scratch, unfilled } from '../work/scratch';

export interface TreeRules {
  /** By arc: what crossing it costs, in seconds. Infinite to go no further that way. */
  costs: Float64Array;
  /** From `turnCostsUpTo`. */
  turnCosts: Float64Array;
  limit?: number;
  /** By arc: the least that is still to pay after it. No arc is entered that would end over the limit. */
  onward?: Float64Array;
  /** The tree stops growing at about this many arcs. */
  mostArcs?: number;
  /** The tree grows no further than this arc. */
  goal?: number;
}

/** By `TurnKind`: what a turn costs beside its own time. Those after the last kind are not taken. */
export function turnCostsUpTo(lastKind: TurnKind, seconds?: Float64Array): Float64Array {
  return Float64Array.from(Object.values(TurnKind), (kind) =>
    kind > lastKind ? Infinity : (seconds?.[kind] ?? 0),
  );
}

export const ANY_TURN = turnCostsUpTo(TurnKind.Round);

/** One tree grows at a time, so all share it, and it is as large as they need from the first search on. */
const queue = new TimeQueue();

/** Dijkstra's search from many sources at once, where an arc's cost is fixed. With no call for each arc, it is quicker than an `ArcSearch`. */
export class CostTree {
  /** By arc: the least cost of entering it; infinite where the tree does not reach. */
  readonly enterCost: Float64Array;
  /** By arc reached: the source that it is nearest to. */
  readonly source: Int32Array;
  /** By arc reached: the arc before it, or -1 if that is its source. */
  readonly before: Int32Array;
  private readonly touched: Uint32Array;
  private touchedCount = 0;
  private readonly isPending: Uint8Array;

  /** Takes the turns out of arcs to grow forwards, or those into them to grow backwards. */
  constructor(
    private readonly turns: TurnTable,
    private readonly typicalCost: number,
  ) {
    const arcCount = turns.first.length - 1;
    this.enterCost = scratch(Float64Array, arcCount, Infinity);
    this.source = unfilled(Int32Array, arcCount);
    this.before = unfilled(Int32Array, arcCount);
    this.touched = unfilled(Uint32Array, arcCount + 1);
    this.isPending = scratch(Uint8Array, arcCount);
  }

  get reached(): Uint32Array {
    return this.touched.subarray(0, this.touchedCount);
  }

  /** Counts a source as reached, at no cost. */
  include(source: number): void {
    if (this.enterCost[source] === Infinity) this.touched[this.touchedCount++] = source;
    this.enterCost[source] = 0;
  }

  /** The arcs after its source, up to and including `last`. */
  pathTo(last: number): number[] {
    const path = [];
    for (let arc = last; arc >= 0; arc = this.before[arc]) path.push(arc);
    return path.reverse();
  }

  /** Forgets the last tree. Each path starts at the end of a source, at no cost unless one is given. */
  grow(sources: readonly number[], rules: TreeRules, exitCosts: readonly number[] = []): void {
    const { costs, turnCosts, onward, limit = Infinity, mostArcs = this.touched.length, goal = -1 } = rules;
    const startCosts = new Float64Array(sources.length);
    startCosts.set(exitCosts);
    this.spread(new Int32Array(sources), startCosts, costs, turnCosts, onward, limit, mostArcs, goal);
  }

  /** Callers' lists and rules come in many shapes, each of which would have this loop compiled anew. So it is given none. */
  private spread(
    sources: Int32Array,
    exitCosts: Float64Array,
    costs: Float64Array,
    turnCosts: Float64Array,
    onward: Float64Array | undefined,
    firstLimit: number,
    mostArcs: number,
    goal: number,
  ): void {
    const { enterCost, source, before, touched, isPending } = this;
    const { first, onto, seconds, kind } = this.turns;
    for (let i = 0; i < this.touchedCount; i++) enterCost[touched[i]] = Infinity;
    queue.clear(0, this.typicalCost);

    let limit = Math.max(0, firstLimit);
    let count = 0;
    for (let started = 0; started < sources.length || (queue.size > 0 && count < mostArcs); started++) {
      const isSource = started < sources.length;
      const arc = isSource ? sources[started] : queue.pop();
      if (!isSource && isPending[arc] === 0) continue;
      if (!isSource) isPending[arc] = 0;
      const exitCost = isSource ? exitCosts[started] : enterCost[arc] + costs[arc];
      const from = isSource ? -1 : arc;
      const root = isSource ? arc : source[arc];
      for (let turn = first[arc] | 0, end = first[arc + 1] | 0; turn < end; turn++) {
        const next = onto[turn] | 0;
        const cost = exitCost + seconds[turn] + turnCosts[kind[turn]];
        const known = enterCost[next];
        if (cost >= known) continue;
        if (next === goal && cost < limit) limit = cost;
        if (costs[next] === Infinity || (onward ? cost + costs[next] + onward[next] : cost) > limit) continue;
        // A branch here would be guessed wrong too often.
        touched[count] = next;
        count += +(known === Infinity);
        enterCost[next] = cost;
        source[next] = root;
        before[next] = from;
        isPending[next] = 1;
        queue.push(next, cost);
      }
    }
    this.touchedCount = count;
  }
}
