import { ImportError } from '@byway/formats';
import { METERS_PER_DEGREE, type Point } from '@byway/network';
import { GridTerrain, type Terrain } from './terrain';

/** Three and one seconds of arc. */
const SIDES = [1201, 3601];

/** The name of the tile that holds a point, such as N42E001. */
export function tileNameOf({ lat, lon }: Point): string {
  const digits = (degrees: number, count: number): string =>
    String(Math.abs(Math.floor(degrees))).padStart(count, '0');
  return `${lat < 0 ? 'S' : 'N'}${digits(lat, 2)}${lon < 0 ? 'W' : 'E'}${digits(lon, 3)}`;
}

/** The south-west corner of a tile, which only its name gives. */
export function cornerOfTile(fileName: string): Point | undefined {
  const match = /([NS])(\d\d)_?([EW])(\d\d\d)(?!\d)[^/]*$/.exec(fileName.toUpperCase());
  if (!match) return undefined;
  return {
    lat: (match[1] === 'S' ? -1 : 1) * Number(match[2]),
    lon: (match[3] === 'W' ? -1 : 1) * Number(match[4]),
  };
}

/** A tile is a square of big-endian 16-bit metres, from the north-west, with both of each pair of edges. */
export function readSrtm(name: string, bytes: Buffer): Terrain {
  const side = SIDES.find((count) => 2 * count * count === bytes.length);
  if (!side) {
    throw new ImportError(
      `${name} is neither a GeoTIFF nor a whole SRTM tile: it has ${bytes.length.toLocaleString('en')} bytes, ` +
        `and a tile has ${SIDES.map((count) => (2 * count * count).toLocaleString('en')).join(' or ')}. ` +
        'Convert another kind of grid with gdal_translate -a_srs EPSG:CODE FILE OUT.tif.',
    );
  }
  const corner = cornerOfTile(name);
  if (!corner) {
    throw new ImportError(`${name} must be named after its south-west corner, as N42E001.hgt is.`);
  }
  return new GridTerrain({
    cellOf: ({ lat, lon }) => [(lon - corner.lon) * (side - 1), (corner.lat + 1 - lat) * (side - 1)],
    cellMeters: METERS_PER_DEGREE / (side - 1),
    columns: side,
    rows: side,
    valueAt: (column, row) => bytes.readInt16BE(2 * (row * side + column)),
  });
}
