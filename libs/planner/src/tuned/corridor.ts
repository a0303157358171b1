import type { EffectiveArcs } from '../area/effective-arcs';
import { scratch, unfilled } from '../work/scratch';

/** By road: 1 if it is part of the *corridor* along some arcs: about so many, those on the shortest detours from them. */
export function findCorridor(
  effective: EffectiveArcs,
  sources: readonly number[],
  arcCount: number,
): Uint8Array {
  const { trip, forward, backward, turnCosts, leastSeconds: costs } = effective;
  const { network } = trip.router;
  for (const tree of [forward, backward]) tree.grow(sources, { costs, turnCosts, mostArcs: 2 * arcCount });

  const { reached } = forward;
  const detourSeconds = unfilled(Float32Array, reached.length);
  for (let i = 0; i < reached.length; i++) {
    detourSeconds[i] = forward.enterCost[reached[i]] + costs[reached[i]] / 2 + backward.enterCost[reached[i]];
  }
  const longestSeconds = detourSeconds.toSorted().at(arcCount) ?? Infinity;
  const isChosen = scratch(Uint8Array, network.roadCount);
  for (let i = 0; i < reached.length; i++) {
    if (detourSeconds[i] < longestSeconds) isChosen[network.roadOf(reached[i])] = 1;
  }
  return isChosen;
}
