import type { Span } from '@byway/network';

/** The parts of each road that a route has been along so far. */
export class Trodden {
  private readonly spansByRoad = new Map<number, Span[]>();

  /** Goes along part of a road, and returns the share of the road that this covers again. */
  tread(road: number, span: Span): number {
    const earlier = this.spansByRoad.get(road) ?? [];
    this.spansByRoad.set(road, [...earlier, span]);
    const fresh = earlier.reduce((parts, other) => parts.flatMap((part) => without(part, other)), [span]);
    return fresh.reduce((share, [from, to]) => share - (to - from), span[1] - span[0]);
  }
}

function without([from, to]: Span, [otherFrom, otherTo]: Span): Span[] {
  const parts: Span[] = [
    [from, Math.min(to, otherFrom)],
    [Math.max(from, otherTo), to],
  ];
  return parts.filter(([start, end]) => end > start);
}
