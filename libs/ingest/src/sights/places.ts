import {
  BadRow,
  columnFlag,
  ImportError,
  isOnEarth,
  linesOfGeometry,
  parseDegrees,
  parsePlace,
  placeOnEarth,
  printable,
  quote,
  type Row,
  swap,
  type Table,
} from '@byway/formats';
import { contains, widen, type Bounds, type Point } from '@byway/network';
import type { SightField } from './sight-fields';

const NEAR_ROADS_METERS = 50_000;
const PAIR_FIELDS = ['lon_lat', 'lat_lon', 'location'] as const;
/** As PostGIS and DuckDB print a geometry. */
const WELL_KNOWN_BINARY = /^(\\x|b'\\x)?0[01]([\da-f]{40}|\\x)/i;

/** Marks a place from a column other than the chosen one, so that it is not swapped along with those. */
const ELSEWHERE = 'geo:';

const isSomewhere = (point?: Point): point is Point =>
  point !== undefined && !Number.isNaN(point.lat + point.lon) && (point.lat !== 0 || point.lon !== 0);

/** Reads where the sights of one file lie, and works out whether it has latitude and longitude the right way round. */
export class PlaceReader {
  private readonly near: Bounds;
  /** Rows that are possible, or lie near the roads, in only one of the two readings. */
  private readonly votes = { stated: 0, swapped: 0 };
  private readonly pairField?: (typeof PAIR_FIELDS)[number];
  /** Whether some row's cell holds two numbers with nothing to say which is which. */
  private hasBarePairs = false;

  constructor(
    private readonly table: Pick<
      Table<SightField>,
      'has' | 'holds' | 'isChosen' | 'headerOf' | 'disregard' | 'report'
    >,
    roadBounds: Bounds,
  ) {
    this.near = widen(roadBounds, NEAR_ROADS_METERS);
    // Beside a geometry, cities often keep columns X and Y in their own projection.
    const merit = (fields: SightField[]): number =>
      fields.every((field) => table.has(field))
        ? 1 +
          Number(fields.every((field) => table.holds(field))) +
          2 * Number(fields.some((field) => table.isChosen(field)))
        : 0;
    const [best] = PAIR_FIELDS.toSorted((a, b) => merit([b]) - merit([a]));
    if (merit([best]) > merit(['lat', 'lon'])) this.pairField = best;
    for (const field of [...PAIR_FIELDS, 'lat', 'lon'] as const) {
      if (this.pairField ? field !== this.pairField : field !== 'lat' && field !== 'lon')
        table.disregard(field);
    }
  }

  /** A row's place as the file states it, as text that `linesOf` takes. Throws a BadRow if it has none. */
  read(row: Pick<Row<SightField>, 'value'>): string {
    const text = this.textOf(row);
    const points = this.statedLines(text).flat();
    const other = isSomewhere(points.at(0)) ? undefined : placeInOtherColumns(row);
    if (other) return `${ELSEWHERE}${other.lat.toFixed(7)},${other.lon.toFixed(7)}`;
    if (points.length === 0 && WELL_KNOWN_BINARY.test(text))
      throw new BadRow('the geometry is binary; export it as text, as with ST_AsText');
    const stated = points.at(0) ?? { lat: NaN, lon: NaN };
    for (const point of [stated, ...points]) placeOnEarth(point, text.replace(/^;$/, ''));
    if (stated.lat === 0 && stated.lon === 0) throw new BadRow('no coordinates', '0, 0');

    const merit = (point: Point): number => Number(isOnEarth(point)) + Number(contains(this.near, point));
    const lead = merit(stated) - merit(swap(stated));
    if (lead !== 0) this.votes[lead > 0 ? 'stated' : 'swapped']++;
    return text;
  }

  /** The place for an id. A shape is too long for one, so its first point stands for it. */
  briefly(text: string): string {
    const { lat, lon } = this.statedLines(text)[0][0];
    // Ids that were made from JSON keep their form, since check-ins name them.
    const isShape = /^\{|^[a-z ]*(line|poly|multi)/i.test(text) && !this.table.report.format.includes('JSON');
    return isShape ? `${+lat.toFixed(7)};${+lon.toFixed(7)}` : text;
  }

  /** Whether a row has a place that is far from the roads, whichever way round it is read. */
  isFar(row: Pick<Row<SightField>, 'value'>): boolean {
    const point = this.statedLines(this.textOf(row)).at(0)?.[0];
    if (!point || !isOnEarth(point) || (point.lat === 0 && point.lon === 0)) return false;
    return !contains(this.near, point) && !contains(this.near, swap(point));
  }

  /** Call once every row has been read. */
  settleOrder(): void {
    const { report } = this.table;
    const { stated, swapped } = this.votes;
    if (this.pairField !== 'location' || !this.hasBarePairs) {
      if (swapped > stated) report.warn('Latitude and longitude were swapped, and have been put right.');
    } else if (stated === swapped) {
      const header = printable(this.table.headerOf('location'), 200);
      throw new ImportError(
        `${report.file}: nothing shows whether ${quote(header)} has latitude or longitude first. ` +
          `Pass ${columnFlag(report.role, 'lat_lon', header)} or ${columnFlag(report.role, 'lon_lat', header)}.`,
      );
    }
  }

  linesOf(text: string, example: string): Point[][] {
    let lines = this.statedLines(text);
    if (this.votes.swapped > this.votes.stated && !text.startsWith(ELSEWHERE))
      lines = lines.map((line) => line.map(swap));
    if (lines.every((line) => line.every(isOnEarth))) return lines;
    this.table.report.note('latitude and longitude swapped, and put right', example);
    return lines.map((line) => line.map((point) => placeOnEarth(point, text).point));
  }

  private textOf(row: Pick<Row<SightField>, 'value'>): string {
    return this.pairField ? row.value(this.pairField) : `${row.value('lat')};${row.value('lon')}`;
  }

  private statedLines(text: string): Point[][] {
    if (!this.pairField && !text.startsWith(ELSEWHERE)) {
      const [lat, lon] = text.split(';').map(parseDegrees);
      return [[{ lat, lon }]];
    }
    const place = parsePlace(text);
    const lines = linesOfGeometry(place?.geometry);
    if (!place || place.hasOrder) return lines;
    this.hasBarePairs = true;
    return this.pairField === 'lat_lon' ? [[swap(lines[0][0])]] : lines;
  }
}

/** An export may give a place in several ways, and leave any of them empty or zero. */
function placeInOtherColumns(row: Pick<Row<SightField>, 'value'>): Point | undefined {
  const written = PAIR_FIELDS.map((field) => parsePlace(row.value(field))).filter((place) => place?.hasOrder);
  return [
    ...written.map((place) => linesOfGeometry(place?.geometry).at(0)?.[0]),
    { lat: parseDegrees(row.value('lat')), lon: parseDegrees(row.value('lon')) },
  ].find((point) => isSomewhere(point) && isOnEarth(point));
}
