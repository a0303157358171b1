import type { Mode } from '@byway/contracts';
import { ArcTrait, RoadFlag, type Traversal } from '@byway/network';
import type { Trip } from '@byway/planner';

export function modeOf(
  { router: { network }, clock }: Pick<Trip, 'router' | 'clock'>,
  { arc, enterSeconds }: Traversal,
): Mode {
  if (network.has(network.roadOf(arc), RoadFlag.Ferry))
    return network.hasTrait(arc, ArcTrait.Train) ? 'train' : 'ferry';
  const isPushed =
    network.hasTrait(arc, ArcTrait.Pushed) || clock.slowdownAt(network.arcs.curve[arc], enterSeconds) > 1;
  return isPushed ? 'pushing bike' : network.profile.mode;
}
