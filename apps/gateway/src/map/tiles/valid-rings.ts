import ArrayList from 'jsts/java/util/ArrayList.js';
import Coordinate from 'jsts/org/locationtech/jts/geom/Coordinate.js';
import GeometryFactory from 'jsts/org/locationtech/jts/geom/GeometryFactory.js';
import PrecisionModel from 'jsts/org/locationtech/jts/geom/PrecisionModel.js';
import NodedSegmentString from 'jsts/org/locationtech/jts/noding/NodedSegmentString.js';
import MCIndexSnapRounder from 'jsts/org/locationtech/jts/noding/snapround/MCIndexSnapRounder.js';
import Polygonizer from 'jsts/org/locationtech/jts/operation/polygonize/Polygonizer.js';
import { signedSize } from './areas';

type Spot = [x: number, y: number];
/** In a tile's whole units. Its last spot is its first. */
export type TileRing = Spot[];

/** As much of JSTS as is used here, since it declares no types of its own results. */
interface Line {
  getCoordinates: () => { x: number; y: number }[];
}
interface Face {
  getExteriorRing: () => Line;
  getNumInteriorRing: () => number;
  getInteriorRingN: (index: number) => Line;
}
interface List<Item> {
  toArray: () => Item[];
}

const factory = new GeometryFactory();

const coordinatesOf = (spots: Spot[]): Coordinate[] => spots.map(([x, y]) => new Coordinate(x, y));
const spotsOf = (line: Line): Spot[] => line.getCoordinates().map(({ x, y }) => [x, y]);
const withoutRepeats = (spots: Spot[]): Spot[] =>
  spots.filter(([x, y], i) => i === 0 || x !== spots[i - 1][0] || y !== spots[i - 1][1]);
const pointsOf = (ring: TileRing): { lat: number; lon: number }[] => ring.map(([lon, lat]) => ({ lat, lon }));

/**
 * Clipping, simplifying and rounding leave rings that cross, touch and double back, which the specification of
 * vector tiles forbids and renderers fill wrongly. This gives what an odd number of the rings enclose, as valid polygons.
 */
export function validRings(rings: TileRing[]): TileRing[] {
  const polygonizer = new Polygonizer(true);
  for (const line of oddLines(splitAtCrossings(rings)))
    polygonizer.add(factory.createLineString(coordinatesOf(line)));
  return (polygonizer.getPolygons() as List<Face>)
    .toArray()
    .flatMap((face) => [
      wound(spotsOf(face.getExteriorRing()), 1),
      ...Array.from({ length: face.getNumInteriorRing() }, (_, i) =>
        wound(spotsOf(face.getInteriorRingN(i)), -1),
      ),
    ]);
}

/** By snap rounding, so that moving a crossing onto the grid makes no new one. */
function splitAtCrossings(rings: TileRing[]): Spot[][] {
  const lines = new ArrayList(undefined);
  for (const ring of rings) {
    const distinct = withoutRepeats(ring);
    if (distinct.length > 3) lines.add(new NodedSegmentString(coordinatesOf(distinct), null));
  }
  const noder = new MCIndexSnapRounder(new PrecisionModel(1));
  noder.computeNodes(lines);
  return (noder.getNodedSubstrings() as List<Line>).toArray().map(spotsOf).map(withoutRepeats);
}

/** A line that is drawn twice has the same on both sides, and so bounds nothing. */
function oddLines(lines: Spot[][]): Spot[][] {
  const odd = new Map<string, Spot[]>();
  for (const line of lines) {
    const [key] = [line.join(' '), line.toReversed().join(' ')].sort();
    if (line.length > 1 && !odd.delete(key)) odd.set(key, line);
  }
  return [...odd.values()];
}

/** A tile tells an outline from a hole by the sign of its area. */
const wound = (ring: TileRing, sign: 1 | -1): TileRing =>
  Math.sign(signedSize(pointsOf(ring))) === sign ? ring : ring.toReversed();
