import { between, type Bounds, boundsOf, contains, type Point, segmentsCross } from '../geo';
import type { Polygon } from '../polygon';
import type { RoadNetwork } from '../road-network';
import type { RoadShapes } from '../road-shapes';
import { checkpoint } from '../search/interruption';

/** A box is cut in two until it would hold about this many roads, if they were spread evenly. */
const ROADS_A_BOX = 8;
/** About a centimetre. It keeps a point on the side of a box from falling between two. */
const SLACK_DEGREES = 1e-7;

interface Edge extends Bounds {
  a: Point;
  b: Point;
}

/** The part of a polygon's border that runs through a box. */
interface Border {
  polygon: Polygon;
  edges: Edge[];
}

/**
 * By road: 1 if it enters any of the polygons. Boxes are halved along the borders, so that only the roads beside a
 * border are tested, and only against the edges beside them. A box with no border is inside or outside as a whole.
 */
export function roadsInAreas({ shapes, roadCount }: RoadNetwork, polygons: readonly Polygon[]): Uint8Array {
  const isEntering = new Uint8Array(roadCount);
  const whole = withSlack(shapes.bounds);
  const leastSide = Math.max(widthOf(whole), heightOf(whole)) * Math.sqrt(ROADS_A_BOX / roadCount);

  const survey = (box: Bounds, around: readonly Border[]): void => {
    checkpoint();
    const borders: Border[] = [];
    for (const { polygon, edges } of around) {
      const within = edges.filter((edge) => passesThrough(edge, box));
      if (within.length > 0) borders.push({ polygon, edges: within });
      else if (polygon.contains(centreOf(box))) return markInside(box);
    }
    if (borders.length === 0) return;
    if (Math.max(widthOf(box), heightOf(box)) > leastSide) {
      for (const half of halvesOf(box)) survey(half, borders);
      return;
    }
    for (const road of shapes.roadsWithin(box))
      isEntering[road] ||= Number(entersWithin(shapes.line(road), box, borders));
  };
  const markInside = (box: Bounds): void => {
    for (const road of shapes.roadsWithin(box)) isEntering[road] ||= Number(reaches(shapes, road, box));
  };

  survey(whole, polygons.map(borderOf));
  return isEntering;
}

function borderOf(polygon: Polygon): Border {
  const [ring] = polygon.lines;
  return { polygon, edges: ring.slice(1).map((b, i) => edgeOf(ring[i], b)) };
}

function edgeOf(a: Point, b: Point): Edge {
  const { west, south, east, north } = boundsOf([a, b]);
  return { west, south, east, north, a, b };
}

/** The tree knows only a road's bounding box. */
function reaches(shapes: RoadShapes, road: number, box: Bounds): boolean {
  return (
    contains(box, shapes.pointAt(road, 1)) ||
    shapes.line(road).some((b, i, line) => i > 0 && passesThrough(edgeOf(line[i - 1], b), box))
  );
}

function entersWithin(line: readonly Point[], box: Bounds, borders: readonly Border[]): boolean {
  for (let i = 1; i < line.length; i++) {
    const step = edgeOf(line[i - 1], line[i]);
    if (!overlap(step, box)) continue;
    const { a, b } = step;
    // A road that runs from corner to corner crosses no edge, so its middle is asked too.
    const points = [a, between(a, b, 0.5), b];
    for (const { polygon, edges } of borders) {
      if (edges.some((edge) => overlap(edge, step) && segmentsCross(a, b, edge.a, edge.b))) return true;
      if (points.some((point) => polygon.contains(point))) return true;
    }
  }
  return false;
}

function passesThrough(edge: Edge, box: Bounds): boolean {
  if (!overlap(edge, box)) return false;
  const { a, b } = edge;
  const [east, north] = [b.lon - a.lon, b.lat - a.lat];
  const centreSide =
    east * ((box.south + box.north) / 2 - a.lat) - north * ((box.west + box.east) / 2 - a.lon);
  return 2 * Math.abs(centreSide) <= Math.abs(east) * heightOf(box) + Math.abs(north) * widthOf(box);
}

function halvesOf(box: Bounds): Bounds[] {
  const { lat, lon } = centreOf(box);
  const cuts =
    widthOf(box) > heightOf(box) ? [{ east: lon }, { west: lon }] : [{ north: lat }, { south: lat }];
  return cuts.map((cut) => ({ ...box, ...cut }));
}

const withSlack = ({ west, south, east, north }: Bounds): Bounds => ({
  west: west - SLACK_DEGREES,
  south: south - SLACK_DEGREES,
  east: east + SLACK_DEGREES,
  north: north + SLACK_DEGREES,
});

const overlap = (a: Bounds, b: Bounds): boolean =>
  a.west <= b.east && b.west <= a.east && a.south <= b.north && b.south <= a.north;
const widthOf = ({ west, east }: Bounds): number => east - west;
const heightOf = ({ south, north }: Bounds): number => north - south;
const centreOf = ({ west, south, east, north }: Bounds): Point => ({
  lat: (south + north) / 2,
  lon: (west + east) / 2,
});
