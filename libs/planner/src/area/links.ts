import { type ArcPart, arrivals, departures } from '@byway/network';
import { doubled, scratch } from '../work/scratch';
import type { ArcChoice } from './arc-choice';
import type { EffectiveArcs } from './effective-arcs';
import { NONE, onlyTurnFrom } from './forks';

/** The part of an arc by which a leg starts, ends, or does both. */
export interface Piece extends ArcPart {
  leg: number;
  starts: boolean;
  ends: boolean;
}

/**
 * What the search calls its edges. In order: a *gate* for each waypoint, the `pieces`, then whole arcs
 * joined into chains wherever there is no choice of road.
 */
export interface Links {
  count: number;
  gateCount: number;
  pieces: Piece[];
  /** Link l runs along `arcs[firstArc[l]]` up to `arcs[firstArc[l + 1]]`. A gate has none. */
  firstArc: Uint32Array;
  arcs: Uint32Array;
  /** The turn that leads onto each of `arcs` from the one before it in the link, or `NONE`. */
  innerTurn: Int32Array;
  /** By arc: the chain that starts with it, or `NONE`. */
  chainFrom: Int32Array;
}

export function joinIntoLinks(choice: ArcChoice, isFork: Uint8Array): Links {
  const { trip } = choice.effective;
  const { network } = trip.router;
  const { turnsOut, arcs: columns } = network.columns;
  const pieces = findPieces(choice.effective);
  const gateCount = trip.waypoints.length;

  const firstArc = scratch(Uint32Array, gateCount + pieces.length + choice.arcs.length + 1);
  const chainFrom = scratch(Int32Array, network.arcCount, NONE);
  // A chain that starts in a ban's copy of an arc runs on along arcs that another chain has too.
  let arcs = scratch(Uint32Array, pieces.length + choice.arcs.length + 1024);
  let innerTurn = scratch(Int32Array, arcs.length);
  let count = gateCount;
  let used = 0;
  const append = (arc: number, turn: number): void => {
    if (used === arcs.length) [arcs, innerTurn] = [doubled(arcs), doubled(innerTurn)];
    arcs[used] = arc;
    innerTurn[used++] = turn;
  };
  for (const { arc } of pieces) {
    append(arc, NONE);
    firstArc[++count] = used;
  }

  for (let i = 0; i < choice.arcs.length; i++) {
    let arc = choice.arcs[i];
    if (!isFork[network.tail(arc)]) continue;
    chainFrom[arc] = count;
    let turn = NONE;
    do {
      append(arc, turn);
      turn = isFork[columns.head[arc]] ? NONE : onlyTurnFrom(network, choice.isChosen, arc);
      if (turn !== NONE) arc = turnsOut.onto[turn];
    } while (turn !== NONE);
    firstArc[++count] = used;
  }
  return { count, gateCount, pieces, firstArc, arcs: arcs.subarray(0, used), innerTurn, chainFrom };
}

function findPieces({
  trip: {
    router: { network },
    waypoints,
  },
  isOpen,
}: EffectiveArcs): Piece[] {
  return isOpen.flatMap((isLegOpen, leg) => {
    const starts = departures(network, waypoints[leg].place).filter(({ arc }) => isLegOpen(arc));
    const ends = arrivals(network, waypoints[leg + 1].place).filter(({ arc }) => isLegOpen(arc));
    const piece = (arc: number, from?: number, to?: number): Piece => ({
      leg,
      arc,
      starts: from !== undefined,
      ends: to !== undefined,
      fromFraction: from ?? 0,
      toFraction: to ?? 1,
    });
    return [
      ...starts.map(({ arc, fraction }) => piece(arc, fraction)),
      ...ends.map(({ arc, fraction }) => piece(arc, undefined, fraction)),
      ...starts.flatMap((start) =>
        ends
          .filter((end) => end.arc === start.arc && end.fraction > start.fraction)
          .map((end) => piece(end.arc, start.fraction, end.fraction)),
      ),
    ];
  });
}

export function pieceOf({ pieces, gateCount }: Links, link: number): Piece | undefined {
  return link >= gateCount && link < gateCount + pieces.length ? pieces[link - gateCount] : undefined;
}

/** How much of each of its arcs a link covers: all, unless it is a piece. */
export function shareOfArc(links: Links, link: number): number {
  const piece = pieceOf(links, link);
  return piece ? piece.toFraction - piece.fromFraction : 1;
}

/** A gate has none. */
export function lastArcOf({ arcs, firstArc }: Links, link: number): number {
  return arcs[firstArc[link + 1] - 1];
}
