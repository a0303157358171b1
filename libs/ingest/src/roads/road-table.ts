import {
  BadRow,
  type FileReport,
  isDegrees,
  linesOfGeometry,
  mostly,
  NumberReader,
  parseDecimal,
  parseDegrees,
  parsePlace,
  placeOnEarth,
  type Row,
  type Source,
  Table,
  tableSchema,
  type TableSettings,
  toLabel,
} from '@byway/formats';
import {
  metersBetween,
  NetworkBuilder,
  type Point,
  type ProfileName,
  type RoadNetwork,
} from '@byway/network';

const NEEDED = ['from', 'to', 'from_lon', 'from_lat', 'to_lon', 'to_lat', 'seconds'] as const;
const holdsDegrees = mostly(isDegrees);

const SCHEMA = tableSchema({
  fields: {
    from: 'from from_id from_node source start_node start u 起点 起点id 起点编号',
    to: 'to to_id to_node target end_node end v 终点 终点id 终点编号',
    from_lon: 'from_lon from_lng from_longitude start_lon start_lng lon1 from_x x1 起点经度',
    from_lat: 'from_lat from_latitude start_lat lat1 from_y y1 起点纬度',
    to_lon: 'to_lon to_lng to_longitude end_lon end_lng lon2 to_x x2 终点经度',
    to_lat: 'to_lat to_latitude end_lat lat2 to_y y2 终点纬度',
    seconds: 'seconds travel_seconds time_s cost_s duration_s travel_time 秒',
    oneway: 'oneway is_oneway 单行 单向',
    score: 'score scenic_score 得分 分数',
    name: 'name street road_name 名称 道路名称',
    geometry: 'geometry wkt geom the_geom shape geo_shape',
    // These count only for lines, whose reader finds them.
    id: '',
    class: '',
    maxspeed: '',
  },
  required: NEEDED.map((field): [typeof field, 'geometry'] => [field, 'geometry']),
  tests: {
    from_lon: holdsDegrees,
    from_lat: holdsDegrees,
    to_lon: holdsDegrees,
    to_lat: holdsDegrees,
    seconds: mostly((cell) => parseDecimal(cell) >= 0),
    oneway: mostly((cell) => parseOneWay(cell) !== undefined),
    geometry: mostly((cell) => linesOfGeometry(parsePlace(cell)?.geometry, /LineString$/).length > 0),
  },
  guesses: { geometry: /^/ },
});
type Field = keyof typeof SCHEMA.fields;

/** Rows may round a junction's coordinates differently, but not put it somewhere else. */
const SAME_JUNCTION_METERS = 25;

/** A table whose rows are either roads between junctions, with their times, or lines. */
export const openRoadTable = (
  source: Source,
  report: FileReport,
  settings: TableSettings,
): Promise<Table<Field>> => Table.open(source, SCHEMA, report, settings);

export const hasTimedRoads = (table: Table<Field>): boolean => NEEDED.every((field) => table.has(field));

/** Roads with their times are taken as given: no time of day, turn delay or turn ban. */
export async function readRoadTable(table: Table<Field>, profiles: ProfileName[]): Promise<RoadNetwork[]> {
  const { report } = table;
  if (table.holds('geometry'))
    report.warn('The table has times, so its roads are straight and its geometry is not used.');
  table.disregard('geometry');
  const numbers = await NumberReader.of(table, ['from_lon', 'from_lat', 'seconds', 'score']);
  const builders = profiles.map((profile) => new NetworkBuilder(profile, null));
  const junctions = new Map<string, Point & { index: number }>();
  if (!table.has('oneway')) table.warnOfMissing('oneway', 'every road is two-way');

  function readEnd(row: Row<Field>, end: 'from' | 'to'): Point & { id: string } {
    const id = row.id(end);
    const [lat, lon] = [row.value(`${end}_lat`), row.value(`${end}_lon`)];
    const { point, isSwapped } = placeOnEarth(
      { lat: parseDegrees(lat), lon: parseDegrees(lon) },
      `${lat} ${lon}`,
    );
    if (isSwapped) report.warn('Latitude and longitude were swapped, and have been put right.');
    const known = junctions.get(id);
    if (known && metersBetween(known, point) > SAME_JUNCTION_METERS) {
      throw new BadRow('a junction lies elsewhere in an earlier row', id);
    }
    return { id, ...point };
  }

  function junctionAt({ id, lat, lon }: Point & { id: string }): number {
    const known = junctions.get(id);
    if (known) return known.index;
    for (const builder of builders) builder.addJunction({ id, lat, lon });
    junctions.set(id, { lat, lon, index: junctions.size });
    return junctions.size - 1;
  }

  function readAmount(row: Row<Field>, field: Field, fallback = ''): number {
    const amount = numbers.measure(row.value(field) || fallback, row.number);
    if (!(amount >= 0)) throw new BadRow(`${field} is not a number of 0 or more`, row.text(field));
    return amount;
  }

  await table.read((row) => {
    const ends = [readEnd(row, 'from'), readEnd(row, 'to')];
    if (ends[0].id === ends[1].id) throw new BadRow('a road from a junction to itself', ends[0].id);
    const [seconds, score] = [readAmount(row, 'seconds'), readAmount(row, 'score', '0')];
    const oneway = parseOneWay(row.value('oneway'));
    if (!oneway) throw new BadRow('oneway is not yes, no or -1', row.text('oneway'));
    const [from, to] = ends.map(junctionAt);
    const road = {
      from,
      to,
      score,
      name: toLabel(row.text('name')),
      roadClass: 'unclassified' as const,
      forwardSeconds: oneway === '-1' ? Infinity : seconds,
      backwardSeconds: oneway === 'yes' ? Infinity : seconds,
    };
    for (const builder of builders) builder.addRoad(road);
  });
  return builders.map((builder) => builder.build());
}

/** Gives OpenStreetMap's word for the ways in which tables say it. */
export function parseOneWay(cell: string): 'yes' | 'no' | '-1' | undefined {
  const text = cell.normalize('NFKC').toLowerCase().replace(/\.0?$/, '');
  if (/^(yes|y|true|t|1|ft|oui|si|sí|sì|sim|ja|是|单向|单行)$/.test(text)) return 'yes';
  if (/^(|no|n|false|f|0|b|both|non|não|nein|否|双向)$/.test(text)) return 'no';
  return /^(-1|reverse|tf)$/.test(text) ? '-1' : undefined;
}
