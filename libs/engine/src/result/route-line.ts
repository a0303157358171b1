import { MeasuredLine, type Point, type RoadNetwork, type Traversal } from '@byway/network';
import type { Route } from '@byway/planner';

export const traversalsOf = (route: Route): Traversal[] => route.legs.flatMap((leg) => leg.traversals);

/** The line that a route draws, on WGS-84. */
export function lineOf(network: RoadNetwork, route: Route, origin: Point): MeasuredLine {
  const points = traversalsOf(route).flatMap(({ arc, fromFraction, toFraction }) =>
    network.shapes.line(
      network.roadOf(arc),
      network.oriented(arc, fromFraction),
      network.oriented(arc, toFraction),
    ),
  );
  const isNew = (point: Point, i: number): boolean =>
    point.lat !== points[i - 1]?.lat || point.lon !== points[i - 1].lon;
  return new MeasuredLine(points.length > 0 ? points.filter(isNew) : [origin]);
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
