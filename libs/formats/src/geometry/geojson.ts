import { type JsonObject, listOf, objectOf } from '../json/values';
import { lookUp } from '../look-up';
import { parseDecimal } from '../table/decimal';
import type { Position } from './position';

/** For each type, its lists of positions: a point is a line of one, and a polygon gives its outer ring. */
const LINES: Record<string, (coordinates: unknown[]) => unknown[]> = {
  Point: (position) => [[position]],
  MultiPoint: (positions) => positions.map((position) => [position]),
  LineString: (line) => [line],
  MultiLineString: (lines) => lines,
  Polygon: (rings) => rings.slice(0, 1),
  MultiPolygon: (polygons) => polygons.map((rings) => listOf(rings)[0]),
};

export const isGeometry = (value: JsonObject): boolean =>
  'type' in value && ('coordinates' in value || 'geometries' in value);

/** The lines of a GeoJSON geometry, from those of its parts whose type matches `types`. */
export function linesOfGeometry(geometry: unknown, types = /./): Position[][] {
  const { geometries } = objectOf(geometry);
  return (geometries ? listOf(geometries) : [geometry]).flatMap((part) => linesOfPart(objectOf(part), types));
}

function linesOfPart({ type, coordinates }: JsonObject, types: RegExp): Position[][] {
  if (typeof type !== 'string' || !types.test(type)) return [];
  return (lookUp(LINES, type)?.(listOf(coordinates)) ?? [])
    .map((line) => listOf(line).map(positionOf))
    .filter((line) => line.length > 0);
}

function positionOf(position: unknown): Position {
  const [lon, lat] = listOf(position);
  return { lon: numberOf(lon), lat: numberOf(lat) };
}

const numberOf = (value: unknown): number =>
  typeof value === 'number' ? value : typeof value === 'string' ? parseDecimal(value) : NaN;
