import { between, type Bounds, boundsOf, contains, type Point, segmentsCross } from '../geo';
import type { Polygon } from '../polygon';
import type { RoadNetwork } from '../road-network';
import type { RoadShapes } from '../road-shapes';
import { checkpoint } from '../search/interruption';

/** A box is cut in two until it holds no more roads than this, or is about 50 m wide. */
const ROADS_A_BOX = 24;
const LEAST_SIDE_DEGREES = 0.0005;
/** Its roads are not counted while it would hold more than this, if they were spread evenly. */
const ROADS_A_COUNT = 100;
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
  const countedSide = Math.max(widthOf(whole), heightOf(whole)) * Math.sqrt(ROADS_A_COUNT / roadCount);

  const survey = (box: Bounds, around: readonly Border[]): void => {
    checkpoint();
    const borders: Border[] = [];
    for (const { polygon, edges } of around) {
      const within = edges.filter((edge) => passesThrough(edge, box));
      if (within.length > 0) borders.push({ polygon, edges: within });
      else if (polygon.contains(centreOf(box))) {
        markInside(box);
        return;
      }
    }
    if (borders.length === 0) return;
    const side = Math.max(widthOf(box), heightOf(box));
    const roads =
      side > countedSide ? undefined : shapes.roadsWithin(box).filter((road) => !isEntering[road]);
    if (!roads || (roads.length > ROADS_A_BOX && side > LEAST_SIDE_DEGREES)) {
      for (const half of halvesOf(box)) survey(half, borders);
      return;
    }
    for (const road of roads) isEntering[road] = Number(entersWithin(shapes.line(road), box, borders));
  };
  const markInside = (box: Bounds): void => {
    for (const road of shapes.roadsWithin(box)) isEntering[road] ||= Number(reaches(shapes, road, box));
  };

  survey(
    whole,
    polygons.map((polygon) => ({ polygon, edges: edgesOf(polygon.lines[0]) })),
  );
  return isEntering;
}

function edgesOf(line: readonly Point[]): Edge[] {
  return line.slice(1).map((b, i) => {
    const { west, south, east, north } = boundsOf([line[i], b]);
    return { west, south, east, north, a: line[i], b };
  });
}

/** The tree knows only a road's bounding box. */
function reaches(shapes: RoadShapes, road: number, box: Bounds): boolean {
  return (
    contains(box, shapes.pointAt(road, 1)) ||
    edgesOf(shapes.line(road)).some((step) => passesThrough(step, box))
  );
}

function entersWithin(line: readonly Point[], box: Bounds, borders: readonly Border[]): boolean {
  const steps = edgesOf(line).filter((step) => overlap(step, box));
  const crosses = (step: Edge, { edges }: Border): boolean =>
    edges.some((edge) => overlap(edge, step) && segmentsCross(step.a, step.b, edge.a, edge.b));
  // Crossings come first, since where edges are dense one is soon found, and a test of a point is dear.
  if (steps.some((step) => borders.some((border) => crosses(step, border)))) return true;
  // A road that runs from corner to corner crosses no edge, so the middles are asked too.
  const points = steps.flatMap(({ a, b }) => [a, between(a, b, 0.5), b]);
  return borders.some(({ polygon }) => points.some((point) => polygon.contains(point)));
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
