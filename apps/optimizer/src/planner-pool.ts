import { ProblemError } from '@byway/contracts';
import { log } from '@byway/runtime';
import type { Outcome } from '@byway/store';
import type { OnApplicationShutdown } from '@nestjs/common';
import { Piscina } from 'piscina';
import type { Planned, PlanningInput, PlanningTask } from './planner.thread';
import { SearchState } from './search-state';

const WATCH_PAUSE_MS = 250;
/** A thread answers within a second of its limit or a cancel. The rest is for a machine that is short of time. */
const GRACE_MS = 4000;

/** Threads that plan, in the order asked. One that crashes is replaced and its task rejects; one that hangs, and its route ends. */
export class PlannerPool implements OnApplicationShutdown {
  private readonly threads: Piscina<PlanningTask, Planned>;
  private regionNames?: string[];

  constructor(
    size: number,
    private readonly timeLimitMs: number,
    filename = require.resolve('./planner.thread'),
  ) {
    this.threads = new Piscina({
      filename,
      name: 'plan',
      minThreads: size,
      maxThreads: size,
      recordTiming: false,
    });
  }

  async plan(input: PlanningInput, search = new SearchState()): Promise<Planned> {
    const hung = new AbortController();
    let [busyMs, overdueMs] = [0, 0];
    // Counted in looks and not by the clock, so that a process that was frozen does not blame its threads.
    const watch = setInterval(() => {
      if (!search.hasBegun) return;
      busyMs += WATCH_PAUSE_MS;
      if (busyMs > this.timeLimitMs || search.isCancelled) overdueMs += WATCH_PAUSE_MS;
      if (overdueMs > GRACE_MS) hung.abort();
    }, WATCH_PAUSE_MS);
    const task = {
      ...input,
      timeLimitMs: this.timeLimitMs,
      searchCells: search.cells,
      regionNames: this.regionNames,
    };
    try {
      return await this.threads.run(task, { signal: hung.signal });
    } catch (error) {
      if (!hung.signal.aborted) throw error;
      log.error({ milliseconds: busyMs }, 'Replaced a planning thread that did not answer');
      return { outcome: this.outcomeOfHung(search), milliseconds: busyMs };
    } finally {
      clearInterval(watch);
    }
  }

  /** A thread lets go of any other region when it gets its next task. */
  keepOnly(regionNames: string[]): void {
    this.regionNames = regionNames;
  }

  onApplicationShutdown(): Promise<void> {
    return this.threads.destroy();
  }

  /** Another attempt would only hang another thread. */
  private outcomeOfHung(search: SearchState): Outcome {
    if (search.isCancelled) return { status: 'cancelled' };
    const detail = `Planning did not end within the time limit of ${this.timeLimitMs / 1000} s, and was stopped`;
    return { status: 'failed', error: new ProblemError('out_of_time', detail).problem };
  }
}
