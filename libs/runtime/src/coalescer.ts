import { setTimeout as sleep } from 'node:timers/promises';

/** Serves any number of calls with few runs of a task, one at a time and with a pause between them. */
export class Coalescer {
  private rested: Promise<unknown> = Promise.resolve();
  private next?: Promise<void>;

  constructor(
    private readonly task: () => Promise<void>,
    private readonly pauseMs: number,
  ) {}

  /** Settles with a run that began after this call, so that run saw all that the caller had done. */
  run(): Promise<void> {
    if (this.next) return this.next;
    const next = this.rested.then(() => {
      this.next = undefined;
      return this.task();
    });
    const pause = (): Promise<void> => sleep(this.pauseMs);
    this.rested = next.then(pause, pause);
    return (this.next = next);
  }
}
