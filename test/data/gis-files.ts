import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { Database } from 'node-sqlite3-wasm';

type Position = [x: number, y: number];
export interface Shape {
  /** One position for a point. */
  positions: Position[];
  attributes: Record<string, string | Buffer>;
  isDeleted?: boolean;
}

const SHAPE_TYPES = { point: 1, line: 3, polygon: 5 };

const int32s = (...values: number[]) => Buffer.from(Int32Array.from(values).buffer);
const doubles = (...values: number[]) => Buffer.from(Float64Array.from(values).buffer);
const bigEndian = (...values: number[]) => int32s(...values).swap32();

function boundsOf(positions: Position[]): Buffer {
  const [xs, ys] = [0, 1].map((axis) => positions.map((position) => position[axis]));
  return doubles(Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys));
}

export function toShp(kind: keyof typeof SHAPE_TYPES, shapes: Shape[]): Buffer {
  const records = shapes.flatMap(({ positions }, i) => {
    const counts = kind === 'point' ? [] : [boundsOf(positions), int32s(1, positions.length, 0)];
    const content = Buffer.concat([int32s(SHAPE_TYPES[kind]), ...counts, doubles(...positions.flat())]);
    return [bigEndian(i + 1, content.length / 2), content];
  });
  const body = Buffer.concat(records);
  return Buffer.concat([
    bigEndian(9994, 0, 0, 0, 0, 0, 50 + body.length / 2),
    int32s(1000, SHAPE_TYPES[kind]),
    boundsOf(shapes.flatMap(({ positions }) => positions)),
    Buffer.alloc(32),
    body,
  ]);
}

/** Every field is text, except those whose name ends in ID. */
export function toDbf(shapes: Shape[]): Buffer {
  const WIDTH = 40;
  const names = Object.keys(shapes[0].attributes);
  const header = Buffer.alloc(33 + 32 * names.length);
  header[0] = 3;
  header.writeUInt32LE(shapes.length, 4);
  header.writeUInt16LE(header.length, 8);
  header.writeUInt16LE(1 + WIDTH * names.length, 10);
  names.forEach((name, i) => {
    header.write(name, 32 + 32 * i);
    header.write(name.endsWith('ID') ? 'N' : 'C', 43 + 32 * i);
    header[48 + 32 * i] = WIDTH;
  });
  header[header.length - 1] = 0x0d;
  const cell = (value: string | Buffer) =>
    Buffer.concat([Buffer.from(value), Buffer.alloc(WIDTH, ' ')], WIDTH);
  const records = shapes.flatMap(({ attributes, isDeleted }) => [
    Buffer.from(isDeleted ? '*' : ' '),
    ...names.map((name) => cell(attributes[name])),
  ]);
  return Buffer.concat([header, ...records]);
}

export const toZip = (files: Record<string, string | Uint8Array>, level: 0 | 6 = 6) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([path, content]) => [
        path,
        typeof content === 'string' ? strToU8(content) : content,
      ]),
    ),
    { level, mtime: '2024-01-31' },
  );

export const toKml = (content: string) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document>${content}</Document></kml>`;

/** Layers of points, of lines, or with no positions of plain rows. `sql` is run last. */
export function toGeoPackage(layers: Record<string, Shape[]>, { epsg = 4326, sql = '' } = {}): Buffer {
  const folder = mkdtempSync(join(tmpdir(), 'byway-test-'));
  const database = new Database(join(folder, 'file'));
  database.exec(`PRAGMA page_size = 512; PRAGMA synchronous = OFF;
    CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
    INSERT INTO gpkg_spatial_ref_sys VALUES (7, 'EPSG', ${epsg}, 'undefined');
    CREATE TABLE gpkg_contents (table_name, data_type);
    CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id)`);
  for (const [name, shapes] of Object.entries(layers)) {
    const columns = Object.keys(shapes[0].attributes);
    const isTable = shapes[0].positions.length === 0;
    database.exec(`CREATE TABLE "${name}" (fid INTEGER PRIMARY KEY, geom, ${columns.join()})`);
    database.run('INSERT INTO gpkg_contents VALUES (?, ?)', [name, isTable ? 'attributes' : 'features']);
    if (!isTable) database.run(`INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', 7)`, name);
    for (const { positions, attributes } of shapes) {
      const type = positions.length === 1 ? int32s(1) : int32s(2, positions.length);
      const blob = Buffer.concat([
        Buffer.from('GP\0\x01'),
        int32s(7),
        Buffer.of(1),
        type,
        doubles(...positions.flat()),
      ]);
      const values = [isTable ? null : blob, ...Object.values(attributes)];
      database.run(`INSERT INTO "${name}" VALUES (NULL, ${values.map(() => '?').join()})`, values);
    }
  }
  database.exec(sql);
  database.close();
  const content = readFileSync(join(folder, 'file'));
  rmSync(folder, { recursive: true });
  return content;
}
