import { doubled } from '../doubled';
import { TurnKind, type TurnTable } from '../turn-table';
import { TimeQueue } from './time-queue';

const NO_STEP = -1;

/** When an arc entered at `enterSeconds` is left; infinite to go no further that way. */
export type Crossing = (arc: number, enterSeconds: number) => number;

export interface SearchOptions {
  /** Turns out of arcs to search forwards, or turns into them to search backwards. */
  turns: TurnTable;
  startSeconds?: number;
  limitSeconds?: number;
  /** Turns of a later kind are not taken. Default: `Sharp`. */
  lastKind?: TurnKind;
}

/**
 * Dijkstra's search over arcs and turns. The one loop serves every purpose through its `Crossing`.
 * An instance is reused: it allocates once, and clears only what it touched.
 */
export class ArcSearch {
  /** The earliest that each arc can be entered; infinite where the search did not get to. */
  readonly enterSeconds: Float64Array;
  /** Nothing is entered after this. A `Crossing` may lower it on finding its goal. */
  limitSeconds = Infinity;
  /** Arcs crossed since the instance was made: the measure of its work. */
  crossings = 0;

  /** The number that the next arc to be left will have as a step. */
  stepCount = 0;
  /** By arc: the step after which it is entered. */
  readonly stepBefore: Int32Array;

  /**
   * Pairs of an arc that was left and the step before it. They are never overwritten, since an arc that is
   * reached sooner may be closed then, and a path that was found through it must stay as it was timed.
   */
  private steps = new Int32Array(4096);
  private readonly isPending: Uint8Array;
  private readonly touched: Uint32Array;
  private touchedCount = 0;
  private readonly queue = new TimeQueue();
  private readonly bucketSeconds: number;
  private turns!: TurnTable;
  private lastKind: number = TurnKind.Sharp;

  constructor(arcCount: number, typicalArcSeconds: number) {
    this.enterSeconds = new Float64Array(arcCount).fill(Infinity);
    this.stepBefore = new Int32Array(arcCount);
    this.isPending = new Uint8Array(arcCount);
    this.touched = new Uint32Array(arcCount);
    this.bucketSeconds = typicalArcSeconds / 2;
  }

  /** Every arc that the search got to. Valid until the next `begin`. */
  get reached(): Uint32Array {
    return this.touched.subarray(0, this.touchedCount);
  }

  begin({
    turns,
    startSeconds = 0,
    limitSeconds = Infinity,
    lastKind = TurnKind.Sharp,
  }: SearchOptions): void {
    for (let i = 0; i < this.touchedCount; i++) this.enterSeconds[this.touched[i]] = Infinity;
    this.touchedCount = this.stepCount = 0;
    this.turns = turns;
    this.limitSeconds = limitSeconds;
    this.lastKind = lastKind;
    this.queue.clear(startSeconds, this.bucketSeconds);
  }

  /** Starts a path at the end of `arc`. The arc itself can still be entered later, as a loop needs. */
  addSource(arc: number, exitSeconds: number): void {
    this.relax(arc, NO_STEP, exitSeconds);
  }

  run(cross: Crossing): void {
    const { queue, isPending, enterSeconds } = this;
    while (queue.size > 0) {
      const arc = queue.pop();
      if (queue.floorSeconds > this.limitSeconds) return;
      if (isPending[arc] === 0) continue;
      isPending[arc] = 0;
      this.crossings++;
      const exitSeconds = cross(arc, enterSeconds[arc]);
      if (exitSeconds < Infinity) this.relax(arc, this.stepBefore[arc], exitSeconds);
    }
  }

  /** The arcs from a source to `arc`, both included. */
  pathTo(arc: number, stepBefore = this.stepBefore[arc]): number[] {
    const path = [arc];
    for (let step = stepBefore; step !== NO_STEP; step = this.steps[2 * step + 1])
      path.push(this.steps[2 * step]);
    return path.reverse();
  }

  private relax(arc: number, stepBefore: number, exitSeconds: number): void {
    const step = this.stepCount++;
    if (2 * step === this.steps.length) this.steps = doubled(this.steps);
    this.steps[2 * step] = arc;
    this.steps[2 * step + 1] = stepBefore;

    const { first, onto, seconds, kind } = this.turns;
    const { enterSeconds } = this;
    for (let turn = first[arc], end = first[arc + 1]; turn < end; turn++) {
      const next = onto[turn];
      const nextSeconds = exitSeconds + seconds[turn];
      const knownSeconds = enterSeconds[next];
      if (nextSeconds >= knownSeconds || nextSeconds > this.limitSeconds || kind[turn] > this.lastKind)
        continue;
      if (knownSeconds === Infinity) this.touched[this.touchedCount++] = next;
      enterSeconds[next] = nextSeconds;
      this.stepBefore[next] = step;
      this.isPending[next] = 1;
      this.queue.push(next, nextSeconds);
    }
  }
}
