import { wktToGeoJSON } from 'betterknown';
import { parseLiteral } from '../json/literal';
import { isObject } from '../json/values';
import { parseDegrees, parsePair } from './coordinates';
import { isGeometry } from './geojson';

/** A place, as one cell gives it. */
export interface WrittenPlace {
  /** GeoJSON. A bare pair of numbers is a point with them in the order written. */
  geometry: unknown;
  /** Whether the text itself shows which number is the latitude. */
  hasOrder: boolean;
}

const NUMBER = String.raw`[-+]?\d+(?:\.\d+)?`;
const DECIMAL = String.raw`[-+]?\d{1,3}\.\d{2,}`;
const ANGLE = String.raw`\d{1,3}(?:[.,]\d+)? ?°?(?: ?\d\d?(?:[.,]\d+)? ?['′’])?(?: ?\d\d?(?:[.,]\d+)? ?(?:["″”]|''))?`;
const BEFORE_PAIR_IN_LINK = String.raw`(?:/@|/maps/(?:search|place)/|geo:|[?&](?:q|query|ll)=|#map=\d+/)`;
const labelled = (label: string): RegExp =>
  new RegExp(String.raw`(?<![a-z])(?:${label})['"]? ?[:=：] ?['"]?(${NUMBER})`, 'i');

/** Forms that name the latitude and the longitude, the most exact first. */
const ORDERED_FORMS: [lat: RegExp, lon: RegExp][] = [
  // Links to Google Maps: the place itself, then the middle of the view.
  [new RegExp(`!3d(${DECIMAL})`), new RegExp(`!4d(${DECIMAL})`)],
  [
    labelled('m?lat|latitud[eio]?|latitudine|breite|纬度|緯度'),
    labelled('m?lon|lng|long|longitud[eio]?|longitudine|länge|经度|経度'),
  ],
  [
    new RegExp(`${BEFORE_PAIR_IN_LINK}(${DECIMAL})`),
    new RegExp(`${BEFORE_PAIR_IN_LINK}${DECIMAL}(?:,\\+?|%2C|/)(${DECIMAL})`),
  ],
  [
    new RegExp(`(?<![\\d.])(${ANGLE} ?[NS])(?=[ ,;/]*${ANGLE} ?[EW]\\b)`),
    new RegExp(`[NS][ ,;/]*(${ANGLE} ?[EW])\\b`),
  ],
  [labelled('y'), labelled('x')],
];
const PAIR_IN_TEXT = new RegExp(`(?<![\\d.])(${DECIMAL})(?: ?[,;，] ?| )(${DECIMAL})`);
const WKT_START =
  /\b(?:SRID=\d+;)?(?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION) ?(?:ZM?|M)? ?\(/i;

/** Finds GeoJSON, WKT or a pair of coordinates, alone or within other text such as an address or a link. */
export function parsePlace(text: string): WrittenPlace | undefined {
  const geometry = parseGeoJson(text) ?? parseWkt(text);
  if (geometry) return { geometry, hasOrder: true };
  const point = (coordinates: number[], hasOrder: boolean): WrittenPlace | undefined =>
    coordinates.some(Number.isNaN) ? undefined : { geometry: { type: 'Point', coordinates }, hasOrder };

  for (const form of ORDERED_FORMS) {
    const [lat, lon] = form.map((pattern) => pattern.exec(text)?.[1]);
    if (lat && lon) return point([lon, lat].map(parseDegrees), true);
  }
  const inText = (): number[] => PAIR_IN_TEXT.exec(text)?.slice(1).map(Number) ?? [NaN];
  return point(parsePair(text), false) ?? point(inText(), false);
}

/** Whether a cell is surely a place. "4,5" and "1, 2" would pass as one, but are not proof of it. */
export function isPlace(text: string): boolean {
  const place = parsePlace(text);
  return place !== undefined && (place.hasOrder || (text.match(/\d[.,]\d{3}/g) ?? []).length >= 2);
}

function parseGeoJson(text: string): unknown {
  const value = text.startsWith('{') ? parseObject(text) : undefined;
  return isObject(value)
    ? [value, value.geometry].find((part) => isObject(part) && isGeometry(part))
    : undefined;
}

/** An outline can be long, and JSON.parse is far quicker. */
function parseObject(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return parseLiteral(text);
  }
}

function parseWkt(text: string): unknown {
  const start = text.search(WKT_START);
  if (start < 0) return undefined;
  // Other systems' coordinates are then refused for not being degrees.
  const wkt = text.slice(start, text.lastIndexOf(')') + 1).replace(/^SRID=\d+;/i, '');
  try {
    return wktToGeoJSON(wkt.toUpperCase());
  } catch {
    return undefined;
  }
}
