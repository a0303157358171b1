import { type Leg, MeasuredLine, type Point, type RoadNetwork, type Traversal } from '@byway/network';
import type { Route } from '@byway/planner';

export const traversalsOf = (route: Route): Traversal[] => route.legs.flatMap((leg) => leg.traversals);

export const follows = ({ legs }: Route, path: readonly Leg[]): boolean =>
  legs.every(
    ({ traversals }, leg) =>
      traversals.length === path[leg].arcs.length &&
      traversals.every(({ arc }, i) => arc === path[leg].arcs[i]),
  );

/** The line that a route draws, on WGS-84. */
export function lineOf(network: RoadNetwork, route: Route, origin: Point): MeasuredLine {
  const points: Point[] = [];
  for (const { arc, fromFraction, toFraction } of traversalsOf(route)) {
    const [from, to] = [network.oriented(arc, fromFraction), network.oriented(arc, toFraction)];
    for (const point of network.shapes.line(network.roadOf(arc), from, to)) {
      const last = points.at(-1);
      if (point.lat !== last?.lat || point.lon !== last.lon) points.push(point);
    }
  }
  return new MeasuredLine(points.length > 0 ? points : [origin]);
}

/** How far along a route each of its sightings is, and the end of each leg. */
export function metersAlong(
  network: RoadNetwork,
  { legs, sightings }: Route,
): Record<'sightings' | 'legEnds', number[]> {
  const starts = new Map<Traversal, number>();
  let meters = 0;
  const legEnds = legs.map(({ traversals }) => {
    for (const traversal of traversals) {
      starts.set(traversal, meters);
      meters += network.metersOf(traversal);
    }
    return meters;
  });
  return {
    legEnds,
    sightings: sightings.map(({ from, seconds }) => {
      const share = (seconds - from.enterSeconds) / (from.exitSeconds - from.enterSeconds) || 0;
      return (starts.get(from) ?? 0) + share * network.metersOf(from);
    }),
  };
}
