import Flatbush from 'flatbush';
import {
  bearingDegrees,
  between,
  type Bounds,
  boundsOf,
  metersBetween,
  nearestShare,
  type Point,
  segmentsCross,
} from './geo';

/** Coordinates are whole ten-millionths of a degree, as in OpenStreetMap. */
const UNITS_PER_DEGREE = 1e7;
export const toUnits = (degrees: number): number => Math.round(degrees * UNITS_PER_DEGREE);

/** Far enough into a road that a kerb's curve does not decide its direction. */
const BEARING_METERS = 15;

export interface ShapeColumns {
  firstPoint: Uint32Array;
  lon: Int32Array;
  lat: Int32Array;
  meters: Float64Array;
  /** A Flatbush tree of the roads' bounding boxes. */
  tree: Uint8Array;
}

export interface NearestPoint {
  /** How far along the road, from 0 at its start to 1 at its end. */
  fraction: number;
  distanceMeters: number;
}

/** The line that each road draws on the map. */
export class RoadShapes {
  private readonly tree: Flatbush;

  constructor(readonly columns: ShapeColumns) {
    this.tree = Flatbush.from(columns.tree.buffer, columns.tree.byteOffset);
  }

  static from(firstPoint: Uint32Array, lon: Int32Array, lat: Int32Array): RoadShapes {
    const roadCount = firstPoint.length - 1;
    const tree = new Flatbush(roadCount, 16, Int32Array);
    for (let road = 0; road < roadCount; road++) {
      let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
      for (let i = firstPoint[road]; i < firstPoint[road + 1]; i++) {
        west = Math.min(west, lon[i]);
        south = Math.min(south, lat[i]);
        east = Math.max(east, lon[i]);
        north = Math.max(north, lat[i]);
      }
      tree.add(west, south, east, north);
    }
    tree.finish();

    const meters = new Float64Array(roadCount);
    const shapes = new RoadShapes({ firstPoint, lon, lat, meters, tree: new Uint8Array(tree.data) });
    for (let road = 0; road < roadCount; road++) {
      for (let i = firstPoint[road] + 1; i < firstPoint[road + 1]; i++) {
        meters[road] += metersBetween(shapes.point(i - 1), shapes.point(i));
      }
    }
    return shapes;
  }

  get bounds(): Bounds {
    const { minX, minY, maxX, maxY } = this.tree;
    const [west, south, east, north] = [minX, minY, maxX, maxY].map((units) => units / UNITS_PER_DEGREE);
    return { west, south, east, north };
  }

  meters(road: number): number {
    return this.columns.meters[road];
  }

  /** The roads whose bounding boxes touch `bounds`. */
  roadsWithin({ west, south, east, north }: Bounds): number[] {
    return this.tree.search(toUnits(west), toUnits(south), toUnits(east), toUnits(north));
  }

  /** Whether the straight line from `a` to `b` crosses any road. */
  isCrossedBy(a: Point, b: Point): boolean {
    return this.roadsWithin(boundsOf([a, b])).some((road) =>
      this.line(road).some((point, i, line) => i > 0 && segmentsCross(a, b, line[i - 1], point)),
    );
  }

  nearestPoint(road: number, target: Point): NearestPoint {
    const { firstPoint } = this.columns;
    let distanceMeters = Infinity;
    let alongMeters = 0;
    let passedMeters = 0;
    for (let i = firstPoint[road] + 1; i < firstPoint[road + 1]; i++) {
      const a = this.point(i - 1);
      const b = this.point(i);
      const share = nearestShare(target, a, b);
      const distance = metersBetween(target, between(a, b, share));
      const stepMeters = this.stepMeters(road, a, b);
      if (distance < distanceMeters) {
        distanceMeters = distance;
        alongMeters = passedMeters + share * stepMeters;
      }
      passedMeters += stepMeters;
    }
    return { fraction: passedMeters > 0 ? alongMeters / passedMeters : 0, distanceMeters };
  }

  pointAt(road: number, fraction: number): Point {
    const { firstPoint, meters } = this.columns;
    const last = firstPoint[road + 1] - 1;
    if (fraction >= 1) return this.point(last);
    let leftMeters = fraction * meters[road];
    for (let i = firstPoint[road]; i < last; i++) {
      const a = this.point(i);
      const b = this.point(i + 1);
      const stepMeters = this.stepMeters(road, a, b);
      if (leftMeters < stepMeters) return between(a, b, leftMeters / stepMeters);
      leftMeters -= stepMeters;
    }
    return this.point(last);
  }

  /** Every point from one fraction of a road to another, which may lie before it. */
  line(road: number, fromFraction = 0, toFraction = 1): Point[] {
    if (fromFraction > toFraction) return this.line(road, toFraction, fromFraction).reverse();
    const { firstPoint, meters } = this.columns;
    const points = [this.pointAt(road, fromFraction)];
    let passedMeters = 0;
    for (let i = firstPoint[road] + 1; i < firstPoint[road + 1] - 1; i++) {
      passedMeters += metersBetween(this.point(i - 1), this.point(i));
      const fraction = passedMeters / meters[road];
      if (fraction > fromFraction && fraction < toFraction) points.push(this.point(i));
    }
    points.push(this.pointAt(road, toFraction));
    return points;
  }

  /** The direction in which a road leads away from a point on it, toward its end or its start. */
  bearingFrom(road: number, fraction: number, towardEnd: boolean): number {
    const step = BEARING_METERS / this.meters(road);
    const ahead = towardEnd ? Math.min(1, fraction + step) : Math.max(0, fraction - step);
    return bearingDegrees(this.pointAt(road, fraction), this.pointAt(road, ahead));
  }

  /** Most roads are one straight step, whose length is known. */
  private stepMeters(road: number, a: Point, b: Point): number {
    const { firstPoint, meters } = this.columns;
    return firstPoint[road + 1] - firstPoint[road] === 2 ? meters[road] : metersBetween(a, b);
  }

  private point(index: number): Point {
    const { lat, lon } = this.columns;
    return { lat: lat[index] / UNITS_PER_DEGREE, lon: lon[index] / UNITS_PER_DEGREE };
  }
}

const POINTS_A_PIECE = 16;

/** Indexes lines that are not roads. They are cut short, since a long one's bounding box would hold everything. */
export function shapesOfLines(lines: readonly (readonly Point[])[]): ShapeColumns | null {
  const [firstPoint, lon, lat]: number[][] = [[0], [], []];
  for (const line of lines) {
    for (let start = 0; start < line.length - 1; start += POINTS_A_PIECE - 1) {
      for (const point of line.slice(start, start + POINTS_A_PIECE)) {
        lon.push(toUnits(point.lon));
        lat.push(toUnits(point.lat));
      }
      firstPoint.push(lon.length);
    }
  }
  if (lon.length === 0) return null;
  return RoadShapes.from(new Uint32Array(firstPoint), new Int32Array(lon), new Int32Array(lat)).columns;
}
