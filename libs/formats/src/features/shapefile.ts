import { openShp } from 'shapefile';
import { ByteQueue } from '../files/byte-queue';
import { headText } from '../files/encoding';
import type { Source } from '../files/source';
import { projectionOfWkt, unprojectGeometry, type Projection } from '../geometry/projection';
import { ImportError, unreadable } from '../import-error';
import type { JsonRecord } from '../json/json-records';
import { LIMITS, mebibytes } from '../limits';
import type { FileReport } from '../report';
import { Dbf } from './dbf';

// The offsets are those of Esri's Shapefile Technical Description. Lengths count 16-bit words.
const HEADER_BYTES = 100;
const RECORD_HEADER_BYTES = 8;
const BATCH_BYTES = 256 * 1024;

/** Streams a .shp as GeoJSON features on WGS-84, with the .dbf, .prj and .cpg that lie beside it. */
export async function* readShapefile(
  source: Source,
  report: FileReport,
  codePage?: string,
): AsyncIterable<JsonRecord[]> {
  const [dbf, prj, cpg] = [
    await source.sibling('.dbf'),
    await source.sibling('.prj'),
    await source.sibling('.cpg'),
  ];
  if (!dbf) report.warn('There is no .dbf beside the .shp, so its features have no attributes.');
  const projection = prj && projectionOfWkt(headText(prj.head).trim(), source.name);
  const attributes = dbf && Dbf.read(dbf, report, codePage, cpg && headText(cpg.head));
  const mismatch = (): ImportError =>
    new ImportError(
      `${source.name} and its .dbf differ in their number of records. One is damaged, or of another layer.`,
    );

  let number = 0;
  try {
    for await (const shapes of readShapes(source, projection)) {
      const records: JsonRecord[] = [];
      for (const geometry of shapes) {
        const next = await attributes?.next();
        if (next?.done) throw mismatch();
        number++;
        if (!next || next.value)
          records.push({ number, value: { type: 'Feature', properties: next?.value, geometry } });
      }
      yield records;
    }
    if ((await attributes?.next())?.done === false) throw mismatch();
  } catch (error) {
    throw unreadable(source.name, `is a damaged shapefile, after record ${number}`, error);
  } finally {
    await attributes?.return();
  }
}

/** `shapefile` believes the lengths that it reads and passes over damage, so it gets only records that are whole. */
async function* readShapes(source: Source, projection?: Projection): AsyncIterable<unknown[]> {
  const file = new ByteQueue(source);
  try {
    const header = await file.take(HEADER_BYTES);
    const bounds = [36, 44, 52, 60].map((offset) => header.readDoubleLE(offset));
    if (!projection && bounds.some((side) => Math.abs(side) > 360)) {
      throw new ImportError(
        `${source.name} is not in degrees, and there is no .prj beside it to say what it is in. ` +
          'Add that, or convert it with GDAL: ogr2ogr -s_srs EPSG:CODE -t_srs EPSG:4326 out.geojson FILE.',
      );
    }
    const end = 2 * header.readUInt32BE(24);
    while (file.position < end) {
      const parts = [header];
      for (const start = file.position; file.position < Math.min(end, start + BATCH_BYTES);)
        parts.push(...(await takeRecord(file, header.readInt32LE(32), source.name)));
      const shapes = await openShp(Buffer.concat(parts));
      const batch: unknown[] = [];
      for (let next = await shapes.read(); !next.done; next = await shapes.read())
        batch.push(projection ? unprojectGeometry(next.value, projection.toWgs84) : next.value);
      yield batch;
    }
  } finally {
    await file.close();
  }
}

async function takeRecord(file: ByteQueue, shapeType: number, name: string): Promise<Buffer[]> {
  const header = await file.take(RECORD_HEADER_BYTES);
  const length = 2 * header.readUInt32BE(4);
  if (length > LIMITS.recordBytes)
    throw new ImportError(
      `${name} is damaged, or has a shape longer than the limit of ${mebibytes(LIMITS.recordBytes)}.`,
    );
  const content = await file.take(length);
  const type = length >= 4 ? content.readInt32LE() : NaN;
  if (type !== 0 && type !== shapeType) throw new Error('a shape is not of the type that the file declares');
  // Every type but a point has counts here, for which room would be made.
  const counts = type % 10 > 1 ? [36, ...(type % 10 === 8 ? [] : [40])] : [];
  if (counts.some((offset) => offset + 4 > length || content.readUInt32LE(offset) > length / 4))
    throw new Error('a shape counts more points than it holds');
  return [header, content];
}
