import type { RoadNetwork } from '@byway/network';

/** The direction of travel as a fraction of an arc is left. */
export function bearingLeaving(network: RoadNetwork, arc: number, fraction: number): number {
  return network.shapes.bearingFrom(
    network.roadOf(arc),
    network.oriented(arc, fraction),
    network.isForward(arc),
  );
}

/** The direction of travel as a fraction of an arc is reached. */
export function bearingReaching(network: RoadNetwork, arc: number, fraction: number): number {
  return (bearingLeaving(network, network.arcs.original[arc] ^ 1, 1 - fraction) + 180) % 360;
}
