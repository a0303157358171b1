import { isObject, listOf, objectOf } from '../json/values';

/** Esri's own numbers for Web Mercator. */
const WEB_MERCATOR = /^(102100|102113)$/;

/** The EPSG code that the answer of an ArcGIS service names before its features. */
export function esriSystemIn(head: string): string | undefined {
  const reference = /"spatialReference"\s*:\s*\{[^}]*/.exec(head)?.[0] ?? '';
  const code = (/"latestWkid"\s*:\s*(\d+)/.exec(reference) ?? /"wkid"\s*:\s*(\d+)/.exec(reference))?.[1];
  return code?.replace(WEB_MERCATOR, '3857');
}

/** A feature of an ArcGIS service as GeoJSON has it. Any other record stays as it is. */
export function fromEsriFeature(record: unknown): unknown {
  const { attributes, geometry, ...rest } = objectOf(record);
  if (!isObject(attributes) || Object.keys(rest).length > 0) return record;
  const { x, y, points, paths, rings } = objectOf(geometry);
  const shapes = [
    x !== undefined && { type: 'Point', coordinates: [x, y] },
    points && { type: 'MultiPoint', coordinates: points },
    paths && { type: 'MultiLineString', coordinates: paths },
    rings && {
      type: 'MultiPolygon',
      coordinates: listOf(rings)
        .filter(isClockwise)
        .map((ring) => [ring]),
    },
  ];
  return { type: 'Feature', properties: attributes, geometry: shapes.find(Boolean) ?? geometry ?? null };
}

/** Holes run the other way. */
function isClockwise(ring: unknown): boolean {
  const points = listOf(ring).map((point) => listOf(point).map(Number));
  return points.slice(1).reduce((sum, [x, y], i) => sum + (x - points[i][0]) * (y + points[i][1]), 0) >= 0;
}
