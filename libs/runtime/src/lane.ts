import { OutageError } from './outage';

/** Lets only so many tasks run at once, in the order asked. It keeps one kind of work from taking every connection. */
export class Lane {
  private running = 0;
  private readonly waiting: (() => void)[] = [];

  /** A task that has waited longer than `patienceMs` is refused when its turn comes, since its caller has left. */
  constructor(
    private readonly width: number,
    private readonly patienceMs = Infinity,
  ) {}

  async run<Result>(task: () => Promise<Result>): Promise<Result> {
    const askedMs = performance.now();
    if (this.running < this.width) this.running++;
    else await new Promise<void>((admit) => this.waiting.push(admit));
    try {
      if (performance.now() - askedMs > this.patienceMs) throw new OutageError('Too many calls are waiting');
      return await task();
    } finally {
      const admitNext = this.waiting.shift();
      if (admitNext) admitNext();
      else this.running--;
    }
  }
}
