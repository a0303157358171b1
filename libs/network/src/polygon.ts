import { type Bounds, boundsOf, contains, metersBetween, type Point } from './geo';

const EDGES_A_BAND = 8;

/**
 * An area, given as the lines of its outer and inner edges in any order and direction, as OpenStreetMap has them.
 * Loose ends, which a clipped extract leaves, are joined by straight lines.
 */
export class Polygon {
  readonly bounds: Bounds;
  /** The lines given, and those that close them. */
  readonly lines: readonly (readonly Point[])[];
  /** Edges by band of latitude, so that a test costs little even in a forest of 50,000 points. */
  private readonly bands: [Point, Point][][];

  constructor(given: readonly (readonly Point[])[]) {
    this.lines = [...given, ...closingLines(given)];
    const points = this.lines.flat();
    this.bounds = boundsOf(points);
    this.bands = Array.from({ length: Math.ceil(points.length / EDGES_A_BAND) }, () => []);
    for (const line of this.lines) {
      for (let i = 1; i < line.length; i++) {
        const [a, b] = [this.bandOf(line[i - 1]), this.bandOf(line[i])];
        const edge: [Point, Point] = [line[i - 1], line[i]];
        for (let band = Math.min(a, b); band <= Math.max(a, b); band++) this.bands[band].push(edge);
      }
    }
  }

  contains(point: Point): boolean {
    if (!contains(this.bounds, point)) return false;
    const { lat, lon } = point;
    let isInside = false;
    for (const [a, b] of this.bands[this.bandOf(point)]) {
      if (a.lat > lat === b.lat > lat) continue;
      if (lon < a.lon + ((b.lon - a.lon) * (lat - a.lat)) / (b.lat - a.lat)) isInside = !isInside;
    }
    return isInside;
  }

  private bandOf({ lat }: Point): number {
    const { south, north } = this.bounds;
    return Math.min(
      this.bands.length - 1,
      Math.floor((this.bands.length * (lat - south)) / (north - south || 1)),
    );
  }
}

/** Pairs each end that no other line meets with the nearest such end. */
function closingLines(lines: readonly (readonly Point[])[]): Point[][] {
  const loose = new Map<string, Point>();
  for (const end of lines.flatMap((line) => (line.length > 1 ? [line[0], line[line.length - 1]] : []))) {
    const key = `${end.lat},${end.lon}`;
    if (!loose.delete(key)) loose.set(key, end);
  }
  const ends = [...loose.values()];
  const closing: Point[][] = [];
  for (let end = ends.pop(); end; end = ends.pop()) {
    const meters = ends.map(metersBetween.bind(null, end));
    closing.push([end, ...ends.splice(meters.indexOf(Math.min(...meters)), 1)]);
  }
  return closing;
}
