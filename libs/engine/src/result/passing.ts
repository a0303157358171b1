import {
  between,
  type MeasuredLine,
  METERS_PER_DEGREE,
  metersBetween,
  metersPerLonDegree,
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

type Outlines = readonly (readonly Point[])[];
const areas = new WeakMap<Outlines, Polygon | undefined>();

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
  const area = outlines.length > 0 ? areaOf(outlines) : undefined;
  const on = (side: Side | null): Passing => ({ sight, atMeters, target, side });
  if (area && enters(area, line, atMeters)) return on(null);
  if (level.distanceMeters < ON_IT_METERS) return on(area ? line.sideOf(location, atMeters) : null);
  const isAhead = Math.abs(line.degreesToward(target, atMeters)) < STRAIGHT_DEGREES;
  return on(line.sideOf(target, isAhead ? level.atMeters : atMeters));
}

/** Undefined for a street or a wall, whose lines a polygon would close though they have no inside. */
function areaOf(outlines: Outlines): Polygon | undefined {
  if (!areas.has(outlines)) {
    const area = new Polygon(outlines);
    areas.set(outlines, area.lines.length === outlines.length ? area : undefined);
  }
  return areas.get(outlines);
}

/** A path along the edge of an area is not in it. */
function enters(area: Polygon, line: MeasuredLine, atMeters: number): boolean {
  const { west, south, east, north } = area.bounds;
  const lastMeters = Math.min(line.meters + SAMPLE_METERS, atMeters + ENTERED_WITHIN_METERS);
  for (let meters = Math.max(0, atMeters - ENTERED_WITHIN_METERS); meters <= lastMeters;) {
    const point = line.pointAt(meters);
    if (area.contains(point) && metersBetween(point, nearestOn(area.lines, point)) > ON_IT_METERS / 2)
      return true;
    const inBounds = {
      lat: Math.min(north, Math.max(south, point.lat)),
      lon: Math.min(east, Math.max(west, point.lon)),
    };
    meters += Math.max(SAMPLE_METERS, metersBetween(point, inBounds));
  }
  return false;
}

function nearestOn(lines: Outlines, point: Point): Point {
  const squeeze = metersPerLonDegree(point.lat) / METERS_PER_DEGREE;
  let [nearest, leastSquare] = [lines[0][0], Infinity];
  for (const line of lines) {
    for (let i = 0; i < line.length; i++) {
      const end = line[Math.min(i + 1, line.length - 1)];
      const candidate = between(line[i], end, nearestShare(point, line[i], end));
      const square = ((candidate.lon - point.lon) * squeeze) ** 2 + (candidate.lat - point.lat) ** 2;
      if (square >= leastSquare) continue;
      nearest = candidate;
      leastSquare = square;
    }
  }
  return nearest;
}
