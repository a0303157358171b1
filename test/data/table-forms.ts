import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { toCsv, toXlsx } from './files';

type Rows = string[][];

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?$/;
const typed = (cell: string) => (NUMBER.test(cell) && cell.length < 16 ? Number(cell) : cell);

function toRecords([header, ...rows]: Rows) {
  return rows.map((cells) =>
    Object.fromEntries(cells.flatMap((cell, i) => (cell === '' ? [] : [[header[i], typed(cell)] as const]))),
  );
}

/** Changes the body's cells in the named columns. */
const restyle = ([header, ...rows]: Rows, columns: RegExp, change: (cell: string) => string): Rows => [
  header,
  ...rows.map((cells) => cells.map((cell, i) => (cell && columns.test(header[i]) ? change(cell) : cell))),
];
const rename = ([header, ...rows]: Rows, names: Record<string, string>): Rows => [
  header.map((name) => names[name] ?? name),
  ...rows,
];
const scaled = (factor: number) => (cell: string) => String(Math.round(10 * factor * Number(cell)) / 10);

function withOneCoordinateColumn(rows: Rows, join: (lat: string, lon: string) => string): Rows {
  const [lat, lon] = ['lat', 'lon'].map((name) => rows[0].indexOf(name));
  return rows.map((cells, row) => [
    ...cells.filter((_, i) => i !== lat && i !== lon),
    row === 0 ? 'coordinates' : join(cells[lat], cells[lon]),
  ]);
}

/** Ways to save any table, all of which mean the same. */
export const TABLE_FORMS: Record<string, (rows: Rows) => string | Uint8Array> = {
  TSV: (rows) => toCsv(rows, '\t'),
  semicolons: (rows) => toCsv(rows, ';'),
  bars: (rows) => toCsv(rows, '|'),
  'Windows line ends': (rows) => toCsv(rows, ',', '\r\n'),
  'old Mac line ends': (rows) => toCsv(rows, ',', '\r'),
  'UTF-8 with a BOM': (rows) => `\ufeff${toCsv(rows)}`,
  'UTF-16 with tabs': (rows) => iconv.encode(toCsv(rows, '\t', '\r\n'), 'utf-16le', { addBOM: true }),
  'UTF-16BE with no BOM': (rows) => iconv.encode(toCsv(rows), 'utf-16be'),
  gzip: (rows) => gzipSync(toCsv(rows)),
  'titles and empty rows': ([header, ...rows]) =>
    toCsv(
      [
        ['Export, 3 May'],
        [],
        ['Source', 'survey'],
        header,
        ...rows.flatMap((cells) => [cells, header.map(() => '')]),
      ],
      ';',
    ),
  "Excel's sep line": (rows) => `sep=;\n${toCsv(rows, ';')}`,
  'stray spaces': (rows) => toCsv(rows.map((cells) => cells.map((cell) => ` ${cell}\u00a0`))),
  'headers in capitals': ([header, ...rows]) =>
    toCsv([header.map((name) => name.toUpperCase().replace('_', ' ')), ...rows]),
  'columns reversed': (rows) => toCsv(rows.map((cells) => cells.toReversed())),
  'decimal commas': (rows) =>
    toCsv(
      restyle(rows, /./, (cell) => (NUMBER.test(cell) ? cell.replace('.', ',') : cell)),
      ';',
    ),
  xlsx: (rows) =>
    toXlsx({ Notes: [['Read me']], Data: [['Title'], [], ...rows.map((cells) => cells.map(typed))] }),
  JSON: (rows) => JSON.stringify(toRecords(rows), null, 2),
  'JSON in a wrapper': (rows) =>
    JSON.stringify({ total: rows.length, fields: rows[0], data: toRecords(rows) }),
  'gzipped JSON Lines': (rows) =>
    gzipSync(
      toRecords(rows)
        .map((record) => `${JSON.stringify(record)}\n`)
        .join(''),
    ),
};

/** Further ways to save `id,name,lat,lon,types,rating,reviews,level`. */
export const SIGHT_FORMS: typeof TABLE_FORMS = {
  ...TABLE_FORMS,
  GBK: (rows) => iconv.encode(toCsv(rows), 'gb18030'),
  GeoJSON: (rows) =>
    JSON.stringify({
      type: 'FeatureCollection',
      features: toRecords(rows).map(({ id, lat, lon, types, ...rest }) => ({
        type: 'Feature',
        id,
        properties: { ...rest, types: String(types).split('|') },
        geometry: { type: 'Point', coordinates: [lon, lat] },
      })),
    }),
  'nested JSON': (rows) =>
    JSON.stringify(
      toRecords(rows).map(({ lat, lon, ...rest }) => ({ ...rest, location: { lat, lng: lon } })),
    ),
  'Chinese headers': (rows) =>
    toCsv(
      rename(rows, {
        id: '编号',
        name: '景点名称',
        lat: '纬度',
        lon: '经度',
        types: '类型',
        rating: '评分',
        reviews: '点评数',
        level: '等级',
      }),
    ),
  'latitude and longitude swapped': (rows) => toCsv(rename(rows, { lat: 'lon', lon: 'lat' })),
  'one column, longitude first': (rows) =>
    toCsv(withOneCoordinateColumn(rows, (lat, lon) => `${lon},${lat}`)),
  'one column, latitude first': (rows) =>
    toCsv(withOneCoordinateColumn(rows, (lat, lon) => `(${lat}, ${lon})`)),
  'well-known text': (rows) => toCsv(withOneCoordinateColumn(rows, (lat, lon) => `POINT (${lon} ${lat})`)),
  'thousands commas': (rows) => toCsv(restyle(rows, /reviews/, (cell) => Number(cell).toLocaleString('en'))),
  'thousands points': (rows) =>
    toCsv(
      restyle(rows, /lat|lon|rating|reviews/, (cell) =>
        Number(cell).toLocaleString('de', { maximumFractionDigits: 7 }),
      ),
      ';',
    ),
  'counts in k': (rows) => toCsv(restyle(rows, /reviews/, (cell) => `${Number(cell) / 1000}k`)),
  'counts in 万': (rows) => toCsv(restyle(rows, /reviews/, (cell) => `${Number(cell) / 10_000}万`)),
  'levels as 5A': (rows) => toCsv(restyle(rows, /level/, (cell) => (cell === '0' ? cell : `${cell}A`))),
  'levels as AAAA': (rows) => toCsv(restyle(rows, /level/, (cell) => 'A'.repeat(Number(cell)) || cell)),
  'ratings out of 10': (rows) => toCsv(restyle(rows, /rating/, scaled(2))),
  'ratings out of 100': (rows) => toCsv(restyle(rows, /rating/, scaled(20))),
};
