import { isSamePlace, TurnKind, type TurnTable } from '@byway/network';
import type { Trip } from '../trip/trip';
import { doubled, scratch } from '../work/scratch';
import { NONE } from './forks';
import { lastArcOf, type Links, pieceOf } from './links';

const { Onward, Sharp } = TurnKind;

/** The network's turns between links, and free ones into and out of gates. */
export function connectLinks(trip: Trip, links: Links, lastKindAfter: (link: number) => TurnKind): TurnTable {
  const { network } = trip.router;
  const { turnsOut } = network.columns;
  const { gateCount, pieces, chainFrom } = links;
  const first = scratch(Uint32Array, links.count + 1);
  let onto = scratch(Uint32Array, 3 * links.count);
  let seconds = scratch(Float32Array, onto.length);
  let kind = scratch(Uint8Array, onto.length);
  let count = 0;
  const add = (link: number, turn: number): void => {
    if (count === onto.length) [onto, seconds, kind] = [doubled(onto), doubled(seconds), doubled(kind)];
    onto[count] = link;
    seconds[count] = turn === NONE ? 0 : turnsOut.seconds[turn];
    // Turning round is listed only where it is of use, and is then a sharp turn like any other.
    kind[count++] = turn === NONE ? Onward : Math.min(turnsOut.kind[turn], Sharp);
  };

  const lastPieces = [...pieces.entries()].filter(([, piece]) => !piece.starts);
  const endsALeg = scratch(Uint8Array, network.arcCount);
  for (const [, { arc }] of lastPieces) endsALeg[arc] = 1;

  const leaveGate = (gate: number): void => {
    pieces.forEach((piece, i) => {
      if (piece.starts && piece.leg === gate) add(gateCount + i, NONE);
    });
    const next = trip.waypoints.at(gate + 1);
    if (next && gateCount > 2 && isSamePlace(trip.waypoints[gate].place, next.place)) add(gate + 1, NONE);
  };
  const leaveArc = (arc: number, lastKind: number): void => {
    for (let turn = turnsOut.first[arc]; turn < turnsOut.first[arc + 1]; turn++) {
      if (turnsOut.kind[turn] > lastKind) continue;
      const next = turnsOut.onto[turn];
      if (chainFrom[next] !== NONE) add(chainFrom[next], turn);
      if (endsALeg[next])
        for (const [i, piece] of lastPieces) if (piece.arc === next) add(gateCount + i, turn);
    }
  };

  for (let link = 0; link < links.count; link++) {
    const piece = pieceOf(links, link);
    if (link < gateCount) leaveGate(link);
    else if (piece?.ends) add(piece.leg + 1, NONE);
    else leaveArc(lastArcOf(links, link), lastKindAfter(link));
    first[link + 1] = count;
  }
  return { first, onto, seconds, kind };
}
