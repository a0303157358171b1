import proj4 from 'proj4';
import { ImportError, quote } from '../import-error';
import { isObject, listOf } from '../json/values';
import { datumShiftOf, shiftIn } from './datum-shift';
import { wktOfEpsg } from './epsg';

type Convert = (xy: number[]) => number[];

/** Between a file's own coordinates, and longitude and latitude on WGS-84. What cannot be converted is NaN. */
export interface Projection {
  toWgs84: Convert;
  fromWgs84: Convert;
  /** The length of its unit. Undefined where its coordinates are angles. */
  unitMeters?: number;
}

/** What proj4 accepts and then places wrongly. */
const MISPLACED = [
  // Axes that count south and west, in South Africa and in the older form of Krovak's grid.
  /Scale_Factor",\s*-|South_Orientated/i,
  /^(?!.*(East[ _]North|"X_Scale",\s*-1|AXIS\[[^\]]*EAST)).*"Krovak"/is,
  // Esri's forms of two projections.
  /"Mercator".*"Standard_Parallel_1",\s*-?(?!0(\.0*)?\s*\])\d|"Stereographic_North_Pole"/is,
  // Angles that are not degrees.
  /^GEOGCS.*UNIT\s*\[\s*"(grad|gon)/is,
];

export const unknownSystem = (file: string, system: string): ImportError =>
  new ImportError(
    `${file} is in the coordinate system ${quote(system)}, which cannot be converted here. ` +
      'Convert it with GDAL: ogr2ogr -t_srs EPSG:4326 OUT FILE, or for a raster gdalwarp -t_srs EPSG:4326 FILE OUT.',
  );

/** Refuses a system that it could place only roughly: an unknown old datum is off by hundreds of metres. */
export function projectionOfWkt(wkt: string, file: string): Projection {
  const shift = datumShiftOf(wkt);
  const shifted =
    shift && !shiftIn(wkt)
      ? wkt.replace(/SPHEROID\s*\[[^[\]]*(\[[^\]]*\])?\s*\]/i, `$&,TOWGS84[${shift}]`)
      : wkt;
  const complete = shifted.replace(/"Longitude_Of_Origin"/i, '"Central_Meridian"');
  // The second version of WKT has no place for a shift.
  const isDatumKnown = shiftIn(shifted) !== undefined || (shift !== undefined && !/[1-9]/.test(shift));
  const projection = MISPLACED.some((sign) => sign.test(wkt))
    ? undefined
    : projectionOf(complete, isDatumKnown);
  if (!projection) throw unknownSystem(file, /"([^"]*)"/.exec(wkt)?.[1] ?? wkt);
  return projection;
}

export function projectionOfEpsg(code: number, file: string): Projection {
  const wkt = wktOfEpsg(code);
  if (!wkt) throw unknownSystem(file, `EPSG:${code}`);
  return projectionOfWkt(wkt, file);
}

/** Of WKT or a PROJ string. Undefined if proj4 cannot read it, or if neither it nor the caller knows the datum. */
export function projectionOf(definition: string, isDatumKnown: boolean): Projection | undefined {
  try {
    const converter = proj4(definition, 'WGS84');
    const parsed = new proj4.Proj(definition) as {
      datum_params?: unknown;
      projName?: string;
      to_meter?: number;
    };
    if (!isDatumKnown && !parsed.datum_params) return undefined;
    return {
      toWgs84: safely((xy) => converter.forward(xy)),
      fromWgs84: safely((xy) => converter.inverse(xy)),
      unitMeters: parsed.projName === 'longlat' ? undefined : (parsed.to_meter ?? 1),
    };
  } catch {
    return undefined;
  }
}

/** A point that cannot be converted spoils only its own record. */
const safely =
  (convert: Convert): Convert =>
  ([x, y]) => {
    try {
      return convert([x, y]);
    } catch {
      return [NaN, NaN];
    }
  };

export function unprojectGeometry(geometry: unknown, unproject: Convert): unknown {
  if (!isObject(geometry)) return geometry;
  const { type, coordinates, geometries } = geometry;
  const convert = (part: unknown): unknown => {
    const list = listOf(part);
    return typeof list[0] === 'number' ? unproject(list as number[]) : list.map(convert);
  };
  return geometries
    ? { type, geometries: listOf(geometries).map((part) => unprojectGeometry(part, unproject)) }
    : { type, coordinates: convert(coordinates) };
}
