/** Thrown through whatever is at work, once its time is over. */
export class Interrupted extends Error {
  constructor() {
    super('The work was interrupted');
  }
}

const never = (): boolean => false;
let isOver = never;

/**
 * Runs `work`, in which every `checkpoint` throws once `hasEnded` says so. Planning is synchronous, so this is the
 * thread's state and no parameter: a search that is written tomorrow cannot forget to take it.
 */
export function interruptibly<Result>(hasEnded: () => boolean, work: () => Result): Result {
  const outer = isOver;
  isOver = hasEnded;
  try {
    return work();
  } finally {
    isOver = outer;
  }
}

/** Every search calls this through its queue. Any other loop that can take long must too. It costs a look at the clock. */
export function checkpoint(): void {
  if (isOver()) throw new Interrupted();
}

/** For a loop whose steps are too short to look at the clock in each. */
export function checkpointAt(step: number): void {
  if ((step & 0x3fff) === 0) checkpoint();
}

/** For work that improves on an answer which the caller already has. Undefined if it was interrupted. */
export function unlessInterrupted<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Interrupted) return undefined;
    throw error;
  }
}
