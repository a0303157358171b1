const CANCELLED = 0;
const PERCENT_DONE = 1;
const BEGUN = 2;

/** What a busy thread and its event loop tell each other. It is shared memory, since the thread reads no messages. */
export class SearchState {
  private percentTaken = 0;

  constructor(readonly cells = new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT))) {}

  get hasBegun(): boolean {
    return Atomics.load(this.cells, BEGUN) === 1;
  }

  get isCancelled(): boolean {
    return Atomics.load(this.cells, CANCELLED) === 1;
  }

  begin(): void {
    Atomics.store(this.cells, BEGUN, 1);
  }

  cancel(): void {
    Atomics.store(this.cells, CANCELLED, 1);
  }

  setProgress(fraction: number): void {
    Atomics.store(this.cells, PERCENT_DONE, Math.floor(fraction * 100));
  }

  /** The fraction done, if it has grown since the last call. */
  takeNewProgress(): number | undefined {
    const percent = Atomics.load(this.cells, PERCENT_DONE);
    if (percent <= this.percentTaken) return undefined;
    this.percentTaken = percent;
    return percent / 100;
  }
}
