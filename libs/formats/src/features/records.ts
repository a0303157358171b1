import { headText } from '../files/encoding';
import { formatOf, type Format } from '../files/format';
import type { Source } from '../files/source';
import { type Projection, projectionOfEpsg, unprojectGeometry } from '../geometry/projection';
import { isJsonLines, readJsonRecords, type JsonRecord } from '../json/json-records';
import { isObject, objectOf, scalarText } from '../json/values';
import type { FileReport } from '../report';
import { esriSystemIn, fromEsriFeature } from './esri-json';
import { readGeoPackage } from './geopackage';
import { readGpx } from './gpx';
import { readKml } from './kml';
import { readShapefile } from './shapefile';

const READERS = {
  json: readJson,
  kml: readKml,
  gpx: readGpx,
  shapefile: readShapefile,
  geopackage: readGeoPackage,
};
const NAMES: Partial<Record<Format, string>> = {
  kml: 'KML',
  gpx: 'GPX',
  shapefile: 'shapefile',
  geopackage: 'GeoPackage',
};
type RecordFormat = keyof typeof READERS;

export const holdsRecords = (format: Format): format is RecordFormat => format in READERS;

/** Streams the objects of JSON, or the features of another format as GeoJSON has them. Geometry is on WGS-84. */
export function readRecords(
  source: Source,
  report: FileReport,
  codePage?: string,
): AsyncIterable<JsonRecord[]> {
  const format = formatOf(source);
  return READERS[holdsRecords(format) ? format : 'json'](source, report, codePage);
}

export const isFeature = (value: unknown): boolean =>
  /^\s*feature\s*$/i.test(scalarText(objectOf(value).type));

/** As a report names it. */
export function recordFormatOf(source: Source, hasFeatures: boolean): string {
  const name = NAMES[formatOf(source)];
  if (name) return name;
  return hasFeatures ? 'GeoJSON' : isJsonLines(headText(source.head)) ? 'JSON Lines' : 'JSON';
}

/** Before 2016 GeoJSON could name a projection, and GDAL still does. Files also name one that they are not in. */
async function* readJson(source: Source, report: FileReport, codePage?: string): AsyncIterable<JsonRecord[]> {
  const head = headText(source.head);
  const code = /"crs"\s*:\s*\{[^}]{0,200}EPSG:[\d.]*?:?(\d+)"/.exec(head)?.[1] ?? esriSystemIn(head);
  let projection: Projection | undefined;
  const toWgs84 = (xy: number[]): number[] => {
    const isDegrees = Math.abs(xy[0]) <= 180 && Math.abs(xy[1]) <= 180;
    // The registry numbers its older geographic systems so, and some of those lie hundreds of metres off.
    if (isDegrees && !/^4[1-8]\d\d$/.test(code ?? '')) return xy;
    projection ??= projectionOfEpsg(Number(code), source.name);
    return isDegrees === (projection.unitMeters === undefined) ? projection.toWgs84(xy) : xy;
  };
  for await (const records of readJsonRecords(source, report, { codePage })) {
    for (const record of records) record.value = fromEsriFeature(record.value);
    for (const { value } of code && code !== '4326' ? records : []) {
      if (isObject(value)) value.geometry = unprojectGeometry(value.geometry, toWgs84);
    }
    yield records;
  }
}
