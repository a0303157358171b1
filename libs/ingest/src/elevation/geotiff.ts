import { ImportError, unreadable, verticalUnitMeters } from '@byway/formats';
import { type Bounds, contains } from '@byway/network';
import type { GeoTIFFImage } from 'geotiff' with { 'resolution-mode': 'import' };
import { type Placement, placementOf } from './placement';
import { GridTerrain, type Terrain } from './terrain';

/** Of the part that holds the roads: 400 MB as 32-bit numbers. */
const MOST_CELLS = 100_000_000;
const LERC = 34887;
/** By their codes in TIFF: none, LZW, Deflate, PackBits, Deflate again, LERC and zstd. */
const READ_COMPRESSIONS = [1, 5, 8, 32773, 32946, LERC, 50000];
const OTHER_COMPRESSIONS: Partial<Record<number, string>> = {
  6: 'JPEG',
  7: 'JPEG',
  34925: 'LZMA',
  50001: 'WebP',
  50002: 'JPEG XL',
  52546: 'JPEG XL',
};
/** By TIFF's `SampleFormat`: the sizes in bits that are read. */
const NUMBER_TYPES: Partial<Record<number, { name: string; bits: number[] }>> = {
  1: { name: 'unsigned integers', bits: [8, 16, 32] },
  2: { name: 'integers', bits: [8, 16, 32] },
  3: { name: 'floats', bits: [16, 32, 64] },
};
const FOOT_METERS = 0.3048;
const REWRITE = 'Convert it with gdal_translate -ot Float32 -co COMPRESS=DEFLATE FILE OUT.';
/** Enough for interpolation and the test for spikes. */
const MARGIN_CELLS = 3;

export const isTiff = (head: Buffer): boolean => /^(II[*+]\0|MM\0[*+])/.test(head.toString('latin1', 0, 4));

/** The part of a GeoTIFF within `bounds`, or undefined if there is none. A path is read only in that part. */
export async function readGeoTiff(
  name: string,
  pathOrBytes: string | Buffer,
  bounds: Bounds,
): Promise<Terrain | undefined> {
  const { fromArrayBuffer, fromFile } = await import('geotiff');
  try {
    const tiff = await (typeof pathOrBytes === 'string'
      ? fromFile(pathOrBytes)
      : fromArrayBuffer(new Uint8Array(pathOrBytes).buffer));
    try {
      return await readWindow(name, await tiff.getImage(), bounds);
    } finally {
      await tiff.close();
    }
  } catch (error) {
    throw unreadable(name, 'is a cut-off or damaged GeoTIFF', error);
  }
}

async function readWindow(name: string, image: GeoTIFFImage, bounds: Bounds): Promise<Terrain | undefined> {
  await checkReadable(name, image);
  const placement = await placementOf(name, image);
  const covered = placement.cellsWithin(bounds);
  if (!covered) return undefined;
  const [left, top] = [covered.left, covered.top].map((cell) => Math.max(0, Math.round(cell) - MARGIN_CELLS));
  const right = Math.min(image.getWidth(), Math.round(covered.right) + MARGIN_CELLS);
  const bottom = Math.min(image.getHeight(), Math.round(covered.bottom) + MARGIN_CELLS);
  const [columns, rows] = [right - left, bottom - top];
  if (!(columns > 0 && rows > 0)) return undefined;
  if (Math.max(columns * rows, image.getTileWidth() * image.getTileHeight()) > MOST_CELLS) {
    throw new ImportError(
      `${name} has more than the limit of ${MOST_CELLS.toLocaleString('en')} cells where the roads lie. ` +
        'Make it coarser with gdalwarp -tr.',
    );
  }

  const noData = image.getGDALNoData() ?? NaN;
  // The decoder drops LERC's mask, and leaves zeros where it was.
  const masked = image.fileDirectory.getValue('Compression') === LERC ? 0 : NaN;
  const { SCALE = 1, OFFSET = 0, UNITTYPE } = (await image.getGDALMetadata(0)) ?? {};
  const unitMeters = unitOfHeight(name, image, placement, UNITTYPE);
  const [scale, offset] = [unitMeters * Number(SCALE), unitMeters * Number(OFFSET)];
  const values = await image.readRasters({
    window: [left, top, right, bottom],
    samples: [0],
    interleave: true,
  });
  return new GridTerrain({
    cellOf(point) {
      // A folder may hold hundreds of tiles, and projecting every road for each would take minutes.
      if (!contains(placement.bounds, point)) return [NaN, NaN];
      const [column, row] = placement.cellOf(point);
      return [column - left, row - top];
    },
    cellMeters: placement.cellMeters,
    columns,
    rows,
    valueAt(column, row) {
      const value = values[row * columns + column];
      return value === masked || Math.fround(value) === Math.fround(noData) ? NaN : value * scale + offset;
    },
  });
}

async function checkReadable(name: string, image: GeoTIFFImage): Promise<void> {
  if (image.getSamplesPerPixel() >= 3) {
    throw new ImportError(
      `${name} is a picture in ${image.getSamplesPerPixel()} bands, not one band of heights.`,
    );
  }
  const compression = image.fileDirectory.getValue('Compression') ?? 1;
  if (!READ_COMPRESSIONS.includes(compression)) {
    const method = OTHER_COMPRESSIONS[compression] ?? `the method ${compression}`;
    throw new ImportError(`${name} is compressed with ${method}, which is not read. ${REWRITE}`);
  }
  const [type, bits] = [NUMBER_TYPES[image.getSampleFormat()], image.getBitsPerSample()];
  if (!type?.bits.includes(bits)) {
    throw new ImportError(
      `${name} holds ${bits}-bit ${type?.name ?? 'complex numbers'}, which are not read. ${REWRITE}`,
    );
  }
  // The decoder gives wrong heights for the first, and fails at the second.
  const predictor = (await image.fileDirectory.loadValue('Predictor')) ?? 1;
  if ((predictor > 1 && !image.littleEndian) || (predictor === 2 && bits === 64)) {
    const numbers = image.littleEndian ? '64-bit' : 'big-endian';
    throw new ImportError(
      `${name} has predictor ${predictor} on ${numbers} numbers, which is not read. ${REWRITE}`,
    );
  }
}

/** In metres. A grid that is laid out in feet may have its heights in either. */
function unitOfHeight(
  name: string,
  image: GeoTIFFImage,
  { unitMeters = 1 }: Placement,
  bandUnit: unknown,
): number {
  const unit = typeof bandUnit === 'string' ? bandUnit : '';
  if (/f(oo|ee)?t/i.test(unit)) return FOOT_METERS;
  if (/^(m|met(er|re)s?)$/i.test(unit)) return 1;
  if (/^(cm|centimet)/i.test(unit)) return 0.01;
  const meters = verticalUnitMeters(image.getGeoKeys() ?? {});
  if (meters !== undefined || unitMeters === 1) return meters ?? 1;
  throw new ImportError(
    `${name} is not laid out in metres, and does not give the unit of its heights. Give it with gdal_edit -units ft FILE, or -units m.`,
  );
}
