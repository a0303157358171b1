/** WGS-84 degrees. */
export interface Point {
  lat: number;
  lon: number;
}

export interface Bounds {
  west: number;
  south: number;
  east: number;
  north: number;
}

export const METERS_PER_DEGREE = 111_195;
const RADIANS_PER_DEGREE = Math.PI / 180;

export const metersPerLonDegree = (lat: number): number =>
  METERS_PER_DEGREE * Math.cos(lat * RADIANS_PER_DEGREE);

const eastMeters = (from: Point, to: Point): number =>
  (to.lon - from.lon) * metersPerLonDegree((from.lat + to.lat) / 2);
const northMeters = (from: Point, to: Point): number => (to.lat - from.lat) * METERS_PER_DEGREE;

/** Treats the earth as flat between the two, which suits the distances within a region. */
export function metersBetween(a: Point, b: Point): number {
  const east = eastMeters(a, b);
  const north = northMeters(a, b);
  return Math.sqrt(east * east + north * north);
}

/** Clockwise from north, in [0, 360). */
export function bearingDegrees(from: Point, to: Point): number {
  return (Math.atan2(eastMeters(from, to), northMeters(from, to)) / RADIANS_PER_DEGREE + 360) % 360;
}

/** In [-180, 180); right turns are positive. */
export function turnDegrees(bearingBefore: number, bearingAfter: number): number {
  return ((bearingAfter - bearingBefore + 540) % 360) - 180;
}

export function between(a: Point, b: Point, share: number): Point {
  return { lat: a.lat + (b.lat - a.lat) * share, lon: a.lon + (b.lon - a.lon) * share };
}

/** How far along the segment from `a` to `b`, from 0 to 1, it comes nearest to `point`. */
export function nearestShare(point: Point, a: Point, b: Point): number {
  const squeeze = Math.cos(point.lat * RADIANS_PER_DEGREE) ** 2;
  const east = b.lon - a.lon;
  const north = b.lat - a.lat;
  const along = (point.lon - a.lon) * east * squeeze + (point.lat - a.lat) * north;
  return along <= 0 ? 0 : Math.min(1, along / (east * east * squeeze + north * north));
}

export function boundsOf(points: Iterable<Point>): Bounds {
  const bounds = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const { lat, lon } of points) {
    bounds.west = Math.min(bounds.west, lon);
    bounds.south = Math.min(bounds.south, lat);
    bounds.east = Math.max(bounds.east, lon);
    bounds.north = Math.max(bounds.north, lat);
  }
  return bounds;
}

export function widen({ west, south, east, north }: Bounds, meters: number): Bounds {
  const lat = meters / METERS_PER_DEGREE;
  const lon = meters / metersPerLonDegree(Math.min(89, Math.max(Math.abs(south), Math.abs(north))));
  return { west: west - lon, south: south - lat, east: east + lon, north: north + lat };
}

export function contains({ west, south, east, north }: Bounds, { lat, lon }: Point): boolean {
  return lon >= west && lon <= east && lat >= south && lat <= north;
}

/** Whether the segments from `a` to `b` and from `c` to `d` cross. To touch is not to cross. */
export function segmentsCross(a: Point, b: Point, c: Point, d: Point): boolean {
  return sideOf(a, b, c) * sideOf(a, b, d) < 0 && sideOf(c, d, a) * sideOf(c, d, b) < 0;
}

/** Positive if `point` lies to the left of the line from `a` to `b`, and negative if to its right. */
export function sideOf(a: Point, b: Point, point: Point): number {
  return (b.lon - a.lon) * (point.lat - a.lat) - (b.lat - a.lat) * (point.lon - a.lon);
}
