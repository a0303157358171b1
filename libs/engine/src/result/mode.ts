import type { Mode } from '@byway/contracts';
import { ArcTrait, type RoadClass, type Traversal } from '@byway/network';
import type { Trip } from '@byway/planner';

const RIDES: Partial<Record<RoadClass, Mode>> = {
  ferry: 'ferry',
  funicular: 'funicular',
  aerialway: 'cable car',
  lift: 'lift',
};

/** Whether the traveller is carried. */
export const isAboard = (mode?: Mode): boolean =>
  mode === 'train' || Object.values(RIDES).some((ride) => ride === mode);

export function modeOf(
  { router: { network }, clock }: Pick<Trip, 'router' | 'clock'>,
  { arc, enterSeconds }: Traversal,
): Mode {
  const ride = RIDES[network.roadClass(network.roadOf(arc))];
  if (ride) return network.hasTrait(arc, ArcTrait.Train) ? 'train' : ride;
  const isPushed =
    network.hasTrait(arc, ArcTrait.Pushed) || clock.slowdownAt(network.arcs.curve[arc], enterSeconds) > 1;
  return isPushed ? 'pushing bike' : network.profile.mode;
}
