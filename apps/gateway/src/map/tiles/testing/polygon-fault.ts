import GeometryFactory from 'jsts/org/locationtech/jts/geom/GeometryFactory.js';
import GeoJSONReader from 'jsts/org/locationtech/jts/io/GeoJSONReader.js';
import IsValidOp from 'jsts/org/locationtech/jts/operation/valid/IsValidOp.js';
import type { TileRing } from '../valid-rings';

const reader = new GeoJSONReader(new GeometryFactory());

/** What section 4.3.4.4 of the vector tile specification, or OGC's rules, hold against a feature's rings. */
export function polygonFault(rings: TileRing[]): string | undefined {
  const coordinates: TileRing[][] = [];
  for (const ring of rings) {
    if (ring.some((spot, i) => i > 0 && String(spot) === String(ring[i - 1]))) return 'A repeated point';
    if (!ring.flat().every(Number.isInteger)) return 'A point off the grid';
    const area = ring.slice(1).reduce((sum, [x, y], i) => sum + ring[i][0] * y - x * ring[i][1], 0);
    if (area === 0) return 'A ring with no area';
    if (area > 0) coordinates.push([]);
    if (coordinates.length === 0) return 'A hole before any outline';
    coordinates[coordinates.length - 1].push(ring);
  }
  const check = new IsValidOp(reader.read({ type: 'MultiPolygon', coordinates }));
  return (check.getValidationError() as { toString: () => string } | null)?.toString();
}
