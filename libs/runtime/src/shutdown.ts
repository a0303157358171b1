import { log } from './log';
import { within } from './outage';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const STEP_LIMIT_MS = 8000;

/** Closes what a command has opened, last first, when it ends or is told to stop. */
export class Shutdown {
  private readonly steps: (() => Promise<unknown>)[] = [];
  private done?: Promise<void>;

  get hasBegun(): boolean {
    return this.done !== undefined;
  }

  /**
   * Takes the promise of a resource, so that one that is still opening when a signal comes is closed too.
   * The limit keeps a close that hangs, on a dependency that is down, from holding up the rest.
   */
  hold<T>(
    opening: Promise<T>,
    close: (resource: T) => Promise<unknown>,
    limitMs = STEP_LIMIT_MS,
  ): Promise<T> {
    this.steps.push(() =>
      within(
        limitMs,
        'A step of the shutdown',
        opening.then(close, () => undefined),
      ),
    );
    return opening;
  }

  /** A repeated signal changes nothing: npm passes on the Ctrl-C that the terminal has already sent. */
  onSignals(exitCode: number): this {
    for (const signal of SIGNALS)
      process.on(signal, () => void this.run().then(() => process.exit(exitCode)));
    return this;
  }

  run(): Promise<void> {
    return (this.done ??= this.unwind());
  }

  private async unwind(): Promise<void> {
    for (let step = this.steps.pop(); step; step = this.steps.pop()) {
      await step().catch((error: unknown) => log.warn({ err: error }, 'Stopping without waiting further'));
    }
  }
}
