import type { Area } from '../area/area';
import type { Chromosome } from '../chromosome';

/** A break in a route, between two links that stay. */
export interface Gap {
  from: number;
  to: number;
  /** When `from` is left. */
  startSeconds: number;
  /** The latest that `to` may be entered. */
  deadlineSeconds: number;
}

/** The start of one chromosome and the end of another, or of the same one, waiting to be joined. */
export interface Cut extends Gap {
  before: number[];
  after: number[];
  /** How long `after` takes. */
  afterSeconds: number;
  /** The score of the two parts. */
  keptScore: number;
}

/** Keeps `head` up to position `last` and `tail` from position `first`. Both must lie in one leg. */
export function cutBetween(area: Area, head: Chromosome, last: number, tail: Chromosome, first: number): Cut {
  const to = tail.links[first];
  const ownSeconds = area.exitSeconds(to, tail.exitSeconds[first - 1]) - tail.exitSeconds[first - 1];
  const afterSeconds = ownSeconds + tail.durationSeconds - tail.exitSeconds[first];
  let keptScore = 0;
  for (let i = 0; i <= last; i++) keptScore += head.earned[i];
  for (let i = first; i < tail.links.length; i++) keptScore += tail.earned[i];
  return {
    from: head.links[last],
    to,
    startSeconds: head.exitSeconds[last],
    deadlineSeconds: area.budgetSeconds - afterSeconds,
    before: head.links.slice(0, last + 1),
    after: tail.links.slice(first),
    afterSeconds,
    keptScore,
  };
}

/** The positions of the two gates of a leg. */
export function legSpan({ links }: Chromosome, leg: number): [number, number] {
  return [links.indexOf(leg), links.indexOf(leg + 1)];
}

/** The leg that is under way just after a position. */
export function legAt(area: Area, { links }: Chromosome, position: number): number {
  return links.findLast((link, i) => i <= position && link < area.gateCount) ?? 0;
}

/** The last position that is left by `seconds`, or the first. */
export function positionAt({ exitSeconds }: Chromosome, seconds: number): number {
  return Math.max(
    0,
    exitSeconds.findLastIndex((exit) => exit <= seconds),
  );
}
