import { findTurn } from '@byway/network';
import type { Area } from '../area/area';
import type { Chromosome } from './chromosome';
import type { Search } from './search';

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
  /** When `to` was entered before the cut. */
  endSeconds: number;
  /** How long `after` takes. */
  afterSeconds: number;
  /** Of the two parts together. */
  keptScore: number;
  keptPenalty: number;
}

/** Keeps `head` up to position `last` and `tail` from position `first`. Both must lie in one leg. */
export function cutBetween(area: Area, head: Chromosome, last: number, tail: Chromosome, first: number): Cut {
  const to = tail.links[first];
  const { turnsOut } = area;
  const endSeconds =
    tail.exitSeconds[first - 1] + turnsOut.seconds[findTurn(turnsOut, tail.links[first - 1], to)];
  const spareSeconds = tail.spareSeconds[legAt(area, tail, first - 1) + 1];
  let keptScore = 0;
  for (let i = 0; i <= last; i++) keptScore += head.earned[i];
  for (let i = first; i < tail.links.length; i++) keptScore += tail.earned[i];
  return {
    from: head.links[last],
    to,
    startSeconds: head.exitSeconds[last],
    endSeconds,
    deadlineSeconds: endSeconds + spareSeconds,
    before: head.links.slice(0, last + 1),
    after: tail.links.slice(first),
    afterSeconds: tail.durationSeconds - endSeconds,
    keptScore,
    keptPenalty: head.penaltyUpTo[last] + tail.penaltyUpTo[tail.links.length - 1] - tail.penaltyUpTo[first],
  };
}

/** A whole leg, cut out. */
export function cutLeg(area: Area, chromosome: Chromosome, leg: number): Cut {
  const [start, end] = legSpan(chromosome, leg);
  return cutBetween(area, chromosome, start, chromosome, end);
}

/** The same cut with only a share of the unspent time, which leaves the rest to other parts of the route. */
export function rationed(cut: Cut, share: number): Cut {
  return { ...cut, deadlineSeconds: cut.endSeconds + share * (cut.deadlineSeconds - cut.endSeconds) };
}

/** The cut between two parents, widened into the second until it repeats no junction of the first. */
export function cutWithoutRepeats(
  { area, occupancy }: Search,
  head: Chromosome,
  last: number,
  tail: Chromosome,
  earliest: number,
): Cut | undefined {
  const [, legEnd] = legSpan(tail, legAt(area, head, last));
  occupancy.holdOnly(head.links.slice(0, last + 1));
  let first = tail.links.length;
  while (first > earliest && occupancy.hold(tail.links[first - 1])) first--;
  return first <= legEnd ? cutBetween(area, head, last, tail, first) : undefined;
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
