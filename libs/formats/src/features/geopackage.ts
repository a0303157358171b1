import type { LayerKind, Source } from '../files/source';
import { SqliteFile, type SqlRow } from '../files/sqlite';
import {
  type Projection,
  projectionOfEpsg,
  projectionOfWkt,
  unprojectGeometry,
} from '../geometry/projection';
import { type Geometry, parseWkb } from '../geometry/wkb';
import { ImportError, printable, quote, unreadable } from '../import-error';
import type { JsonRecord } from '../json/json-records';
import { LIMITS, mebibytes } from '../limits';
import type { FileReport } from '../report';

interface Layer {
  name: string;
  /** Undefined if it has no rows. */
  kind?: LayerKind;
  geometryColumn?: string;
  systemId?: number;
}

const BATCH_ROWS = 500;
const MAX_LISTED = 20;
/** QGIS keeps its styles in a table that looks like data. */
const STYLES = 'layer_styles';
/** A geometry begins with eight bytes of header, then its bounds in one of these sizes. */
const [HEADER_BYTES, BOUNDS_BYTES] = [8, [0, 32, 48, 48, 64]];
const EMPTY_FLAG = 0x10;

/** Streams one layer of a GeoPackage as GeoJSON features on WGS-84, or as plain records if it has no geometry. */
export async function* readGeoPackage(source: Source, report: FileReport): AsyncIterable<JsonRecord[]> {
  if (await source.sibling('.gpkg-wal'))
    report.warn('A program has the file open, and its latest edits were not read. Close it there first.');
  const file = await SqliteFile.open(source);
  let number = 0;
  try {
    const layer = chooseLayer(layersOf(file, source.name), source, report);
    const projection = projectionOfLayer(file, layer, source.name);
    const records: JsonRecord[] = [];
    let batchBytes = 0;
    for (const row of file.rows(layer.name)) {
      const bytes = sizeOf(row);
      if (bytes > LIMITS.recordBytes)
        throw new ImportError(
          `${source.name} has a record longer than the limit of ${mebibytes(LIMITS.recordBytes)}.`,
        );
      // A damaged file can lead back to the same rows for ever.
      if (number >= LIMITS.rows)
        throw new ImportError(
          `${source.name} has more than the limit of ${LIMITS.rows.toLocaleString('en')} rows.`,
        );
      const value = recordOf(row, layer, projection);
      records.push({ number: ++number, value });
      if ((batchBytes += bytes) < LIMITS.recordBytes && records.length < BATCH_ROWS) continue;
      batchBytes = 0;
      yield records.splice(0);
    }
    yield records;
  } catch (error) {
    throw unreadable(source.name, `is a cut-off or damaged GeoPackage, after record ${number}`, error);
  } finally {
    await file.close();
  }
}

function layersOf(file: SqliteFile, name: string): Layer[] {
  if (!file.hasTable('gpkg_contents')) {
    throw new ImportError(
      `${name} is a SQLite file, but no GeoPackage. Convert it with GDAL: ogr2ogr -t_srs EPSG:4326 out.gpkg FILE.`,
    );
  }
  const geometries = file.hasTable('gpkg_geometry_columns') ? [...file.rows('gpkg_geometry_columns')] : [];
  return [...file.rows('gpkg_contents')]
    .filter(
      ({ data_type: type, table_name: table }) =>
        /^(features|attributes|aspatial)$/.test(String(type)) && table !== STYLES,
    )
    .map(({ table_name: table }) => {
      const geometry = geometries.find((row) => row.table_name === table);
      const layer = {
        name: String(table),
        ...(geometry && { geometryColumn: String(geometry.column_name), systemId: Number(geometry.srs_id) }),
      };
      return { ...layer, kind: file.hasTable(layer.name) ? kindOf(file, layer) : undefined };
    });
}

/** By its first geometry, since a layer need not declare a type. */
function kindOf(file: SqliteFile, { name, geometryColumn }: Layer): LayerKind | undefined {
  let count = 0;
  for (const row of file.rows(name)) {
    const geometry = geometryColumn === undefined ? null : geometryOf(row[geometryColumn]);
    if (geometry) return geometry.type.includes('Line') ? 'lines' : 'places';
    if (++count === BATCH_ROWS) break;
  }
  return count > 0 ? 'table' : undefined;
}

function chooseLayer(layers: Layer[], { name, layer: wanted }: Source, report: FileReport): Layer {
  const named = layers.find((layer) => layer.name.toLowerCase() === wanted.name?.toLowerCase());
  if (named) return named;
  const filled = layers.filter(({ kind }) => kind);
  if (filled.length === 0)
    throw new ImportError(
      `${name} is a GeoPackage with no stored features. Its tiles and views are not read.`,
    );
  const fitting =
    wanted.kinds
      ?.map((kind) => filled.filter((layer) => layer.kind === kind))
      .find((some) => some.length > 0) ?? filled;
  const listOf = (some: Layer[]): string =>
    some
      .slice(0, MAX_LISTED)
      .map((layer) => printable(layer.name, 200))
      .join(', ') + (some.length > MAX_LISTED ? ', …' : '');
  if (wanted.name !== undefined || fitting.length > 1) {
    throw new ImportError(
      `${name} holds ${wanted.name === undefined ? '' : `no ${quote(wanted.name)}, but `}the layers ${listOf(filled)}. ` +
        `Name one after the file, as in "${name}#${printable(fitting[0].name, 200)}".`,
    );
  }
  const others = filled.filter((layer) => layer !== fitting[0]);
  if (others.length > 0)
    report.warn(`The layer ${quote(fitting[0].name)} was read, and not ${listOf(others)}.`);
  return fitting[0];
}

/** Undefined where the file does not say. Coordinates that are not degrees are then refused row by row. */
function projectionOfLayer(file: SqliteFile, { systemId }: Layer, name: string): Projection | undefined {
  if (systemId === undefined || systemId <= 0) return undefined;
  const system = [...file.rows('gpkg_spatial_ref_sys')].find(({ srs_id: id }) => Number(id) === systemId);
  if (!system) throw new Error(`it does not define its coordinate system ${systemId}`);
  const wkt = String(system.definition).trim();
  if (/^(undefined|LOCAL_CS\["Undefined)/i.test(wkt) && !/^epsg$/i.test(String(system.organization)))
    return undefined;
  return wkt.includes('[')
    ? projectionOfWkt(wkt, name)
    : projectionOfEpsg(Number(system.organization_coordsys_id), name);
}

function recordOf(row: SqlRow, { geometryColumn }: Layer, projection?: Projection): unknown {
  const properties = Object.fromEntries(
    Object.entries(row)
      .filter(([column, value]) => column !== geometryColumn && !ArrayBuffer.isView(value))
      .map(([column, value]) => [column, typeof value === 'bigint' ? String(value) : value]),
  );
  if (geometryColumn === undefined) return properties;
  const geometry = geometryOf(row[geometryColumn]);
  return {
    type: 'Feature',
    properties,
    geometry: projection ? unprojectGeometry(geometry, projection.toWgs84) : geometry,
  };
}

function geometryOf(blob: SqlRow[string]): Geometry | null {
  if (blob === null) return null;
  if (typeof blob !== 'object' || String.fromCharCode(blob[0], blob[1]) !== 'GP')
    throw new Error('a geometry has no header');
  const flags = blob[3];
  return flags & EMPTY_FLAG
    ? null
    : parseWkb(blob.subarray(HEADER_BYTES + (BOUNDS_BYTES.at((flags >> 1) & 7) ?? blob.length)));
}

const sizeOf = (row: SqlRow): number =>
  Object.values(row).reduce<number>(
    (sum, value) =>
      sum + (typeof value === 'string' || (value && typeof value === 'object') ? value.length : 8),
    0,
  );
