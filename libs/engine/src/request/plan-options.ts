import type { Experiment, Pacer } from '@byway/planner';

export const DEFAULT_TIME_LIMIT_MS = 10_000;
/** How long past the limit the work may go on, to turn what it has into a route. */
const WINDING_UP_MS = 400;
/** And to describe that route. */
const DESCRIBING_MS = 800;
/** The most of the limit that is kept for describing. */
const RESERVED_SHARE = 0.5;

export interface PlanOptions {
  /** The interests that `shares` was worked out for. */
  interests: readonly string[];
  /** From `Scenery.shares`. */
  shares: Float64Array;
  /** Where the user has checked in. Only a request with `skipVisited` needs them. */
  visitedSightIds?: readonly string[];
  /** The departure, if the request gives none. */
  nowMs: number;
  /** After this long, the best route so far is returned and marked `cutShort`. With none, it fails as `out_of_time`. */
  timeLimitMs?: number;
  onProgress?: (fraction: number, bestScore: number) => void;
  /** Ends the work at once, like the time limit. */
  isCancelled?: () => boolean;
  /** For benchmarks. */
  experiment?: Experiment;
}

export class WallClockPacer implements Pacer {
  /** Whether any step has been told to stop. */
  isCutShort = false;
  private reservedMs = 0;
  private cancelledAtMs = Infinity;
  private readonly startedMs = performance.now();

  constructor(private readonly options: PlanOptions) {}

  get elapsedMs(): number {
    return Math.round((performance.now() - this.startedMs) * 10) / 10;
  }

  get timeLimitMs(): number {
    return this.options.timeLimitMs ?? DEFAULT_TIME_LIMIT_MS;
  }

  mustStop(): boolean {
    return this.hasSpent(1);
  }

  /** For a step that must leave time to those after it. */
  hasSpent(share: number): boolean {
    const isPast = this.isPast(share * (this.timeLimitMs - this.reservedMs));
    this.isCutShort ||= isPast;
    return isPast;
  }

  /** True once even the winding up must be dropped. */
  mustAbandon(): boolean {
    return this.isPast(this.timeLimitMs - this.reservedMs + WINDING_UP_MS) && this.mustStop();
  }

  /** True once a route that has been found must be dropped too. */
  isOverdue(): boolean {
    if (this.options.isCancelled?.()) this.cancelledAtMs = Math.min(this.cancelledAtMs, this.elapsedMs);
    return this.elapsedMs >= Math.min(this.timeLimitMs, this.cancelledAtMs) + DESCRIBING_MS;
  }

  /** Ends the searches sooner, so that long routes can still be described in time. */
  reserve(describingMs: number): void {
    this.reservedMs = Math.min(describingMs, RESERVED_SHARE * this.timeLimitMs);
  }

  onProgress(fraction: number, bestScore: number): void {
    this.options.onProgress?.(fraction, bestScore);
  }

  private isPast(limitMs: number): boolean {
    return performance.now() - this.startedMs >= limitMs || this.options.isCancelled?.() === true;
  }
}
