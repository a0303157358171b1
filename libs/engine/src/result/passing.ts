import {
  between,
  type MeasuredLine,
  metersBetween,
  nearestShare,
  type Point,
  Polygon,
  type Side,
} from '@byway/network';
import type { Sight } from '@byway/scenery';

/** Nearer than this, a route is on a bridge, in a gate or on the street that is the sight. */
const ON_IT_METERS = 2;
/** Where a sight counts as seen, the route may not yet be level with it, or may be outside it. */
const [LEVEL_WITHIN_METERS, ENTERED_WITHIN_METERS] = [100, 500];
const SAMPLE_METERS = 8;
const STRAIGHT_DEGREES = 25;

/** How a route passes a sight. */
export interface Passing {
  sight: Sight;
  atMeters: number;
  /** The part of the sight that is nearest there. */
  target: Point;
  /** Null where the route leads through it. */
  side: Side | null;
}

export function passingOf(sight: Sight, line: MeasuredLine, atMeters: number): Passing {
  const { outlines = [], location } = sight;
  const target = outlines.length > 0 ? nearestOn(outlines, line.pointAt(atMeters)) : location;
  const level = line.nearest(target, atMeters, atMeters + LEVEL_WITHIN_METERS);
  const area = outlines.length > 0 ? new Polygon(outlines) : undefined;
  // A polygon closes the lines that it is given, and a street or a wall has no inside.
  const isArea = area?.lines.length === outlines.length;
  const passing = { sight, atMeters, target };
  if (area && isArea && enters(area, line, atMeters)) return { ...passing, side: null };
  if (level.distanceMeters < ON_IT_METERS)
    return { ...passing, side: isArea ? line.sideOf(location, atMeters) : null };
  const isAhead = Math.abs(line.degreesToward(target, atMeters)) < STRAIGHT_DEGREES;
  return { ...passing, side: line.sideOf(target, isAhead ? level.atMeters : atMeters) };
}

/** A path along the edge of an area is not in it. */
function enters(area: Polygon, line: MeasuredLine, atMeters: number): boolean {
  for (let meters = -ENTERED_WITHIN_METERS; meters <= ENTERED_WITHIN_METERS; meters += SAMPLE_METERS) {
    const point = line.pointAt(atMeters + meters);
    if (area.contains(point) && metersBetween(point, nearestOn(area.lines, point)) > ON_IT_METERS / 2)
      return true;
  }
  return false;
}

function nearestOn(lines: readonly (readonly Point[])[], point: Point): Point {
  let [nearest, leastMeters] = [lines[0][0], Infinity];
  for (const line of lines) {
    line.forEach((start, i) => {
      const end = line.at(i + 1) ?? start;
      const candidate = between(start, end, nearestShare(point, start, end));
      const meters = metersBetween(point, candidate);
      if (meters < leastMeters) [nearest, leastMeters] = [candidate, meters];
    });
  }
  return nearest;
}
