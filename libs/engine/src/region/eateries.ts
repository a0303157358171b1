import { boundsOf, type Point, RoadFlag, type RoadNetwork, widen } from '@byway/network';

const BESIDE_METERS = 40;
/** On a longer road, a break could be far from the one café. */
const LONGEST_ROAD_METERS = 400;

/** Flags the roads that have a place to eat, in a network that is still being built. */
export function markEateries({ shapes, columns }: RoadNetwork, eateries: readonly Point[]): void {
  for (const point of eateries) {
    for (const road of shapes.roadsWithin(widen(boundsOf([point]), BESIDE_METERS))) {
      if (
        columns.roads.flags[road] & (RoadFlag.Eateries | RoadFlag.Tunnel) ||
        shapes.meters(road) > LONGEST_ROAD_METERS
      )
        continue;
      if (shapes.nearestPoint(road, point).distanceMeters <= BESIDE_METERS)
        columns.roads.flags[road] |= RoadFlag.Eateries;
    }
  }
}
