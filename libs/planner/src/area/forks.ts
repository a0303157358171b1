import { type RoadNetwork, TurnKind } from '@byway/network';
import { scratch } from '../work/scratch';
import type { ArcChoice } from './arc-choice';

export const NONE = -1;

/** By junction: 1 where a chain must end. That is all but those where just two roads with one speed curve meet. */
export function findForks(choice: ArcChoice): Uint8Array {
  const { arcs, fixedJunctions } = choice;
  const { network } = choice.effective.trip.router;
  const { head, curve } = network.arcs;
  const isFork = scratch(Uint8Array, network.junctionCount);

  const roadCount = scratch(Uint8Array, network.junctionCount);
  const curveAt = scratch(Uint32Array, network.junctionCount);
  const isCounted = scratch(Uint8Array, network.roadCount);
  const meet = (junction: number, arc: number, isNewRoad: boolean): void => {
    if (roadCount[junction] > 0 && curveAt[junction] !== curve[arc]) isFork[junction] = 1;
    curveAt[junction] = curve[arc];
    if (isNewRoad && ++roadCount[junction] > 2) isFork[junction] = 1;
  };
  for (let i = 0; i < arcs.length; i++) {
    const arc = arcs[i];
    const isNewRoad = isCounted[network.roadOf(arc)] === 0;
    isCounted[network.roadOf(arc)] = 1;
    meet(head[arc], arc, isNewRoad);
    meet(network.tail(arc), arc, isNewRoad);
  }
  for (const junction of fixedJunctions) isFork[junction] = 1;
  return isFork;
}

/** Where there is no choice of road: the turn that leads on from an arc, or `NONE`. */
export function onlyTurnFrom({ columns }: RoadNetwork, isChosen: Uint8Array, arc: number): number {
  const { first, onto, kind } = columns.turnsOut;
  for (let turn = first[arc]; turn < first[arc + 1]; turn++) {
    if (isChosen[onto[turn]] && kind[turn] < TurnKind.Back) return turn;
  }
  return NONE;
}
