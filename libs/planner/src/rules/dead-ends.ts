import { type RoadNetwork, TurnKind } from '@byway/network';
import type { ArcChoice } from '../area/arc-choice';
import { scratch } from '../work/scratch';

/**
 * Takes out the dead ends that lead to nothing, from their far ends inwards. Where a route may turn round,
 * every driveway and cul-de-sac would otherwise be searched.
 */
export function dropBarrenDeadEnds({ effective, arcs, isChosen, fixedJunctions }: ArcChoice): Uint32Array {
  const {
    router: { network },
    prizes,
  } = effective.trip;
  const { head, original } = network.arcs;
  const roadCount = scratch(Uint8Array, network.junctionCount);
  /** By junction: its roads' numbers, combined so that the last one left can be read off. */
  const roadSum = scratch(Uint32Array, network.junctionCount);
  const isKept = scratch(Uint8Array, network.roadCount);
  const count = (road: number, change: 1 | -1): void => {
    isKept[road] += change;
    for (let arc = 2 * road; arc <= 2 * road + 1; arc++) {
      roadCount[head[arc]] += change;
      roadSum[head[arc]] ^= road;
    }
  };
  for (const arc of arcs) if (isKept[original[arc] >> 1] === 0) count(original[arc] >> 1, 1);
  for (const junction of fixedJunctions) roadCount[junction] = 2 ** 7;

  for (const arc of arcs) {
    for (let end = head[arc]; roadCount[end] === 1;) {
      const road = roadSum[end];
      const inner = head[2 * road] === end ? head[2 * road + 1] : head[2 * road];
      if (prizes.hasAnyOn(road) || !mayTurnRoundAt(network, inner)) break;
      count(road, -1);
      end = inner;
    }
  }
  return arcs.filter((arc) => (isChosen[arc] = isKept[original[arc] >> 1]));
}

/** A car that may not turn at a junction needs the side road there to turn in. */
function mayTurnRoundAt({ columns: { exits, turnsOut } }: RoadNetwork, junction: number): boolean {
  for (let exit = exits.first[junction]; exit < exits.first[junction + 1]; exit++) {
    const arc = exits.items[exit] ^ 1;
    const kinds = turnsOut.kind.subarray(turnsOut.first[arc], turnsOut.first[arc + 1]);
    if (kinds.length > 0 && !kinds.some((kind) => kind >= TurnKind.Back)) return false;
  }
  return true;
}
