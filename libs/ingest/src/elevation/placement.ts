import { ImportError, projectionOfGeoKeys } from '@byway/formats';
import { type Bounds, boundsOf, metersBetween, type Point, widen } from '@byway/network';
import type { GeoTIFFImage } from 'geotiff' with { 'resolution-mode': 'import' };

/** A code of the GeoTIFF standard. */
const PIXEL_IS_POINT = 2;
/** A straight edge bends when it is projected, so a box is converted as a lattice of this many points a side. */
const LATTICE_POINTS = 9;

/** Where the cells of a GeoTIFF lie. Columns and rows count from the middle of the first cell. */
export interface Placement {
  bounds: Bounds;
  cellMeters: number;
  /** Of its coordinates, unless they are angles. */
  unitMeters?: number;
  cellOf(point: Point): number[];
  cellsWithin(bounds: Bounds): Record<'left' | 'top' | 'right' | 'bottom', number> | undefined;
}

export async function placementOf(name: string, image: GeoTIFFImage): Promise<Placement> {
  const [xByColumn, xByRow, x0, yByColumn, yByRow, y0] = await affineOf(name, image);
  const keys = image.getGeoKeys() ?? {};
  const { toWgs84, fromWgs84, unitMeters } = projectionOfGeoKeys(keys, name);
  if (unitMeters === undefined && Math.abs(y0) > 91) {
    throw new ImportError(
      `${name} is not in degrees, and does not say what it is in. Say so with gdal_translate -a_srs EPSG:CODE FILE OUT.`,
    );
  }
  const half = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5;
  const determinant = xByColumn * yByRow - xByRow * yByColumn;
  const pointOf = ([column, row]: number[]): Point => {
    const [across, down] = [column + half, row + half];
    const [lon, lat] = toWgs84([
      x0 + across * xByColumn + down * xByRow,
      y0 + across * yByColumn + down * yByRow,
    ]);
    return { lat, lon };
  };
  const cellOf = ({ lat, lon }: Point): number[] => {
    const [x, y] = fromWgs84([lon, lat]);
    return [
      ((x - x0) * yByRow - (y - y0) * xByRow) / determinant - half,
      ((y - y0) * xByColumn - (x - x0) * yByColumn) / determinant - half,
    ];
  };

  const [width, height] = [image.getWidth(), image.getHeight()];
  const cellMeters = metersBetween(pointOf([width / 2, height / 2]), pointOf([width / 2, height / 2 - 1]));
  if (!(cellMeters > 0)) throw new Error('its cells lie nowhere on earth');
  // The edge of a grid of the whole world may lie just beyond a pole.
  const places = lattice(0, 0, width - 1, height - 1)
    .map(pointOf)
    .filter(({ lat, lon }) => !Number.isNaN(lat + lon));
  const own = widen(boundsOf(places), cellMeters * (2 + Math.max(width, height) / 100));
  return {
    bounds: own,
    cellMeters,
    unitMeters,
    cellOf,
    cellsWithin(bounds) {
      // Far from its own area, a projection gives nonsense.
      const [west, south] = [Math.max(own.west, bounds.west), Math.max(own.south, bounds.south)];
      const [east, north] = [Math.min(own.east, bounds.east), Math.min(own.north, bounds.north)];
      if (west > east || south > north) return undefined;
      const cells = lattice(west, south, east, north).map(([lon, lat]) => cellOf({ lat, lon }));
      const [columns, rows] = [0, 1].map((axis) => cells.map((cell) => cell[axis]).filter(Number.isFinite));
      return {
        left: Math.min(...columns),
        top: Math.min(...rows),
        right: Math.max(...columns),
        bottom: Math.max(...rows),
      };
    },
  };
}

/** From columns and rows to the file's coordinates: the two rows of a matrix. */
async function affineOf(name: string, image: GeoTIFFImage): Promise<number[]> {
  const numbers = async (
    tag: 'ModelTransformation' | 'ModelTiepoint' | 'ModelPixelScale',
  ): Promise<number[]> => Array.from<number>((await image.fileDirectory.loadValue(tag)) ?? []);
  const matrix = await numbers('ModelTransformation');
  if (matrix.length > 0) return [0, 1, 3, 4, 5, 7].map((index) => matrix[index]);
  const [tie, scale] = [await numbers('ModelTiepoint'), await numbers('ModelPixelScale')];
  if (tie.length === 0 || scale.length === 0) {
    throw new ImportError(`${name} is a TIFF that does not say where on earth it lies.`);
  }
  return [scale[0], 0, tie[3] - tie[0] * scale[0], 0, -scale[1], tie[4] + tie[1] * scale[1]];
}

function lattice(fromX: number, fromY: number, toX: number, toY: number): number[][] {
  const shares = Array.from({ length: LATTICE_POINTS }, (_, i) => i / (LATTICE_POINTS - 1));
  return shares.flatMap((x) => shares.map((y) => [fromX + x * (toX - fromX), fromY + y * (toY - fromY)]));
}
