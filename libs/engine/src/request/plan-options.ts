import type { Experiment, Pacer } from '@byway/planner';

export const DEFAULT_TIME_LIMIT_MS = 10_000;

export interface PlanOptions {
  /** The interests that `shares` was worked out for. */
  interests: readonly string[];
  /** From `Scenery.shares`. */
  shares: Float64Array;
  /** Where the user has checked in. Only a request with `skipVisited` needs them. */
  visitedSightIds?: readonly string[];
  /** The departure, if the request gives none. */
  nowMs: number;
  /** After this long, the best route so far is returned and marked `cutShort`. */
  timeLimitMs?: number;
  onProgress?: (fraction: number, bestScore: number) => void;
  /** Ends the search early, like the time limit. */
  isCancelled?: () => boolean;
  /** For benchmarks. */
  experiment?: Experiment;
}

export class WallClockPacer implements Pacer {
  hasStopped = false;
  private readonly startedMs = performance.now();

  constructor(private readonly options: PlanOptions) {}

  get elapsedMs(): number {
    return Math.round((performance.now() - this.startedMs) * 10) / 10;
  }

  mustStop(): boolean {
    const { timeLimitMs = DEFAULT_TIME_LIMIT_MS, isCancelled } = this.options;
    return (this.hasStopped ||= this.elapsedMs >= timeLimitMs || isCancelled?.() === true);
  }

  onProgress(fraction: number, bestScore: number): void {
    this.options.onProgress?.(fraction, bestScore);
  }
}
