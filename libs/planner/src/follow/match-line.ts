import { boundsOf, checkpoint, metersBetween, type Point, type RoadNetwork, widen } from '@byway/network';

/** Rounding, and a change of datum there and back, move a point by less. */
const SAME_POINT_METERS = 1.5;

/** A whole arc that a line runs along. */
export interface Match {
  arc: number;
  /** The indices of the line's points at its two ends. */
  firstPoint: number;
  lastPoint: number;
}

/**
 * The arcs that a route's line was drawn from, in order. It has gaps where the route stopped in the middle of a road,
 * and where the roads have changed or closed since.
 */
export function matchLine(network: RoadNetwork, line: readonly Point[]): Match[] {
  const { first, onto } = network.columns.turnsOut;
  const matches: Match[] = [];
  for (let point = 0; point < line.length - 1;) {
    checkpoint();
    const last = matches.at(-1);
    const onward = last?.lastPoint === point ? onto.subarray(first[last.arc], first[last.arc + 1]) : [];
    const match =
      bestOf(network, onward, line, point) ?? bestOf(network, arcsAround(network, line[point]), line, point);
    if (match) matches.push(match);
    point = match?.lastPoint ?? point + 1;
  }
  return matches;
}

/** The index of the point at which a line first comes nearest to a place, from an index on. */
export function pointNearest(line: readonly Point[], location: Point, from: number): number {
  const meters = line.slice(from).map((point) => metersBetween(point, location));
  const least = meters.reduce((a, b) => Math.min(a, b), Infinity);
  return (
    from +
    Math.max(
      0,
      meters.findIndex((other) => other <= least + SAME_POINT_METERS),
    )
  );
}

function arcsAround({ shapes }: RoadNetwork, point: Point): number[] {
  return shapes
    .roadsWithin(widen(boundsOf([point]), SAME_POINT_METERS))
    .flatMap((road) => [2 * road, 2 * road + 1]);
}

function bestOf(
  network: RoadNetwork,
  arcs: Iterable<number>,
  line: readonly Point[],
  firstPoint: number,
): Match | undefined {
  let best: Match | undefined;
  let bestMeters = SAME_POINT_METERS;
  for (const arc of arcs) {
    if (!network.isOpen(arc)) continue;
    const points = network.shapes.line(
      network.roadOf(arc),
      network.oriented(arc, 0),
      network.oriented(arc, 1),
    );
    const lastPoint = firstPoint + points.length - 1;
    if (lastPoint >= line.length) continue;
    const offMeters = points.reduce(
      (most, point, i) => Math.max(most, metersBetween(point, line[firstPoint + i])),
      0,
    );
    if (offMeters < bestMeters) [best, bestMeters] = [{ arc, firstPoint, lastPoint }, offMeters];
  }
  return best;
}
