import type { Calendar, Closure } from '@byway/network';
import type { TimeSpan } from '@byway/planner';
import type { LocalTime } from './local-time';
import { Schedule } from './schedule';

/** No trip is this long, but a search across a large region on foot may look so far. */
const HORIZON_SECONDS = 7 * 86_400;

/** Works out when each closure holds, as far ahead as a search asks. */
export class TripCalendar implements Calendar {
  private readonly known = new Map<Closure, { spans: TimeSpan[]; untilSeconds: number }>();

  constructor(private readonly time: LocalTime) {}

  holdsAtSomeTime(closure: Closure, fromSeconds: number, untilSeconds: number): boolean {
    if (untilSeconds > HORIZON_SECONDS) return true;
    return this.spansOf(closure, untilSeconds).some(
      ([from, until]) => from <= untilSeconds && until > fromSeconds,
    );
  }

  holdsThroughout(closure: Closure, fromSeconds: number, untilSeconds: number): boolean {
    if (!this.holdsAtSomeTime(closure, fromSeconds, fromSeconds)) return false;
    return this.spansOf(closure, untilSeconds).some(
      ([from, until]) => from <= fromSeconds && until > untilSeconds,
    );
  }

  private spansOf(closure: Closure, lastSeconds: number): TimeSpan[] {
    let known = this.known.get(closure);
    if (!known) this.known.set(closure, (known = { spans: [], untilSeconds: 0 }));
    while (known.untilSeconds <= lastSeconds) {
      const { holds, untilSeconds } = this.judge(closure, known.untilSeconds);
      if (holds) extendSpans(known.spans, known.untilSeconds, untilSeconds);
      known.untilSeconds = untilSeconds;
    }
    return known.spans;
  }

  /** A clause that may or may not apply counts only if it closes the road. */
  private judge({ clauses, near }: Closure, seconds: number): { holds: boolean; untilSeconds: number } {
    let untilSeconds = Infinity;
    const deciding = clauses.find(({ when, holds }) =>
      when.every((text) => {
        const now = Schedule.of(text, near).at(this.time, seconds);
        untilSeconds = Math.min(untilSeconds, now.untilSeconds);
        return now.match ?? holds;
      }),
    );
    return { holds: deciding?.holds ?? false, untilSeconds };
  }
}

/** Adds a span after the others, and joins it to the last if they touch. */
export function extendSpans(spans: TimeSpan[], fromSeconds: number, untilSeconds: number): void {
  const last = spans.at(-1);
  if (last?.[1] === fromSeconds) spans[spans.length - 1] = [last[0], untilSeconds];
  else spans.push([fromSeconds, untilSeconds]);
}
