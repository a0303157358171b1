import fc from 'fast-check';
import { NetworkBuilder } from '../build/network-builder';
import { type Point, segmentsCross } from '../geo';
import { Polygon } from '../polygon';
import { roadsInAreas } from './roads-in-areas';

const SIZE = 24;
const at = (east: number, north: number): Point => ({ lat: 45 + north / 1000, lon: 9 + east / 1000 });

/** A grid of bent streets, and a long road across them all. */
function town() {
  const builder = new NetworkBuilder('car', null);
  const junctions = Array.from({ length: SIZE * SIZE }, (_, i) =>
    builder.addJunction({ id: String(i), ...at(i % SIZE, Math.floor(i / SIZE)) }),
  );
  const join = (from: number, to: number, shape: Point[]) =>
    builder.addRoad({ from, to, shape, roadClass: 'residential', forwardSeconds: 9, backwardSeconds: 9 });
  junctions.forEach((junction, i) => {
    const [east, north] = [i % SIZE, Math.floor(i / SIZE)];
    if (east < SIZE - 1) join(junction, junctions[i + 1], [at(east + 0.5, north + 0.3)]);
    if (north < SIZE - 1) join(junction, junctions[i + SIZE], []);
  });
  join(junctions[1], junctions[SIZE * SIZE - 1], []);
  return builder.build();
}

it('finds the roads that testing every one against every edge finds', () => {
  const network = town();
  const place = fc.integer({ min: -500, max: 2900 }).map((hundredths) => hundredths / 100 + 0.00137);
  const corner = fc.tuple(place, place).map(([east, north]) => at(east, north + 0.00071));
  const rings = fc.array(fc.array(corner, { minLength: 3, maxLength: 9 }), { minLength: 1, maxLength: 3 });
  const enters = (line: Point[], polygon: Polygon) =>
    polygon.contains(line[0]) ||
    line.some(
      (b, i) =>
        i > 0 &&
        polygon.lines[0].some((d, k, ring) => k > 0 && segmentsCross(line[i - 1], b, ring[k - 1], d)),
    );
  fc.assert(
    fc.property(rings, (drawn) => {
      const polygons = drawn.map((ring) => new Polygon([[...ring, ring[0]]]));
      const expected = Array.from({ length: network.roadCount }, (_, road) =>
        Number(polygons.some((polygon) => enters(network.shapes.line(road), polygon))),
      );
      expect(roadsInAreas(network, polygons).join('')).toBe(expected.join(''));
    }),
    { seed: 1, numRuns: 60 },
  );
});
