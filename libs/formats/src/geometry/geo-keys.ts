import { toProj4 } from 'geotiff-geokeys-to-proj4';
import { datumShiftOf } from './datum-shift';
import { wktOfEpsg } from './epsg';
import {
  type Projection,
  projectionOf,
  projectionOfEpsg,
  projectionOfWkt,
  unknownSystem,
} from './projection';

type Keys = Partial<Record<string, unknown>>;

/** Codes of the GeoTIFF standard. */
const [PROJECTED, USER_DEFINED] = [1, 32767];
/** In the EPSG registry, the code of an older datum is that of its geographic system plus this. */
const DATUM_CODE_OFFSET = 2000;

const codeOf = (value: unknown): number | undefined =>
  typeof value === 'number' && value > 0 && value < USER_DEFINED ? value : undefined;

/** The coordinate system of a GeoTIFF: by its EPSG code, by the WKT that ArcGIS leaves, or by its parts. */
export function projectionOfGeoKeys(keys: Keys, file: string): Projection {
  const citations = [keys.PCSCitationGeoKey, keys.GTCitationGeoKey, keys.GeogCitationGeoKey].filter(
    (citation) => typeof citation === 'string',
  );
  const isProjected = keys.GTModelTypeGeoKey === PROJECTED;
  const code =
    codeOf(keys.ProjectedCSTypeGeoKey) ?? (isProjected ? undefined : codeOf(keys.GeographicTypeGeoKey));
  if (code) return projectionOfEpsg(code, file);
  const wkt = citations.map((text) => /ESRI PE String = (.*\])/s.exec(text)?.[1]).find(Boolean);
  if (wkt) return projectionOfWkt(wkt, file);
  if (!isProjected && keys.GeographicTypeGeoKey === undefined) return projectionOfEpsg(4326, file);

  const { proj4: definition, errors, isGCS, conversionParameters } = toProj4(keys);
  const shift = shiftOf(keys, definition);
  const isUnderstood =
    isGCS !== isProjected && !errors.conversionNotSupported && !errors.coordinateTransformationNotSupported;
  const units = isGCS ? '' : `+to_meter=${conversionParameters.x}`;
  const projection = isUnderstood && shift && projectionOf(`${definition} +towgs84=${shift} ${units}`, true);
  if (!projection) throw unknownSystem(file, citations.at(0) ?? 'unnamed');
  return projection;
}

function shiftOf(keys: Keys, definition: string): string | undefined {
  if (keys.GeogTOWGS84GeoKey) return Array.from(keys.GeogTOWGS84GeoKey as ArrayLike<number>).join();
  const datumCode = codeOf(keys.GeogGeodeticDatumGeoKey) ?? NaN;
  const wkt = wktOfEpsg(codeOf(keys.GeographicTypeGeoKey) ?? datumCode - DATUM_CODE_OFFSET);
  const radius = /\+a=([\d.]+)/.exec(definition)?.[1] ?? '';
  return datumShiftOf(wkt ?? `SPHEROID["",${radius},`);
}

/** The length of a GeoTIFF's unit of height, if its keys give one. */
export function verticalUnitMeters({
  VerticalCSTypeGeoKey: system,
  VerticalUnitsGeoKey: unit,
}: Keys): number | undefined {
  const key = codeOf(unit)
    ? { VerticalUnitsGeoKey: unit }
    : codeOf(system) && { VerticalCSTypeGeoKey: system };
  return key ? toProj4(key).conversionParameters.z : undefined;
}
