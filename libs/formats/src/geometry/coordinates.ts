import { MAX_NUMBER_LENGTH, parseDecimal } from '../table/decimal';
import { BadRow } from '../table/row';
import type { Position } from './position';

const SEXAGESIMAL =
  /^([NSEW])? ?(-)?(\d+(?:[.,]\d+)?) ?[°度]? ?(?:(\d+(?:[.,]\d+)?) ?['′’分] ?)?(?:(\d+(?:[.,]\d+)?) ?(?:"|″|”|''|秒) ?)?([NSEW])?$/i;

/** Decimal degrees, or a form such as 34°15′39.7″N. NaN for anything else. */
export function parseDegrees(text: string): number {
  const decimal = parseDecimal(text);
  const match = Number.isNaN(decimal) && text.length <= MAX_NUMBER_LENGTH ? SEXAGESIMAL.exec(text) : null;
  if (!match) return decimal;
  const [, before = '', minus = '', degrees, minutes = '0', seconds = '0', after = ''] = match;
  const sign = /[-SW]/i.test(before + minus + after) ? -1 : 1;
  return sign * (parseDecimal(degrees) + parseDecimal(minutes) / 60 + parseDecimal(seconds) / 3600);
}

/** Whether a cell is surely a coordinate: a count or a rating would pass as one, but has too few decimals. */
export const isDegrees = (text: string): boolean =>
  Math.abs(parseDegrees(text)) <= 180 && /[.,]\d\d|[°度]/.test(text);

/** The two numbers of a cell such as "108.9,34.2", "[108.9, 34.2]", or "34,2; 108,9". */
export function parsePair(text: string): [number, number] {
  const bare = text.replace(/^(POINT ?)?[[(]|[\])]$/gi, '').trim();
  const parts = [/ ?[;|，；] ?/, /, /, / /, /,/]
    .map((separator) => bare.split(separator))
    .find((split) => split.length === 2 || split.length === 3);
  return parts ? [parseDegrees(parts[0]), parseDegrees(parts[1])] : [NaN, NaN];
}

export const swap = ({ lat, lon }: Position): Position => ({ lat: lon, lon: lat });
export const isOnEarth = ({ lat, lon }: Position): boolean => Math.abs(lat) <= 90 && Math.abs(lon) <= 180;

/** Takes a point as stated, or swapped if only that is possible. Throws a BadRow if neither is. */
export function placeOnEarth(stated: Position, text: string): { point: Position; isSwapped: boolean } {
  if (Number.isNaN(stated.lat + stated.lon)) {
    throw new BadRow(text.trim() ? 'the coordinates are not two numbers' : 'no coordinates', text.trim());
  }
  if (isOnEarth(stated)) return { point: stated, isSwapped: false };
  if (isOnEarth(swap(stated))) return { point: swap(stated), isSwapped: true };
  throw new BadRow(
    'the coordinates are not degrees; if they are projected, convert them to WGS-84 (EPSG:4326)',
    text,
  );
}
