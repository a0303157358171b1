import type { RoadLines } from '@byway/contracts';
import Flatbush from 'flatbush';
import { type Bounds, CRS, latLng } from 'leaflet';

/** The roads of one class, projected once to the pixels of zoom 0 and indexed by where they lie. */
export class RoadIndex {
  private readonly firstPoint: Uint32Array;
  private readonly xs: Float64Array;
  private readonly ys: Float64Array;
  private readonly tree: Flatbush;

  constructor({ pointCounts, steps }: RoadLines, stepsPerDegree: number) {
    this.firstPoint = new Uint32Array(pointCounts.length + 1);
    this.xs = new Float64Array(steps.length / 2);
    this.ys = new Float64Array(steps.length / 2);
    this.tree = new Flatbush(pointCounts.length);

    let [point, east, north] = [0, 0, 0];
    pointCounts.forEach((count, line) => {
      let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
      for (const end = point + count; point < end; point++) {
        east += steps[2 * point];
        north += steps[2 * point + 1];
        const { x, y } = CRS.EPSG3857.latLngToPoint(latLng(north / stepsPerDegree, east / stepsPerDegree), 0);
        this.xs[point] = x;
        this.ys[point] = y;
        left = Math.min(left, x);
        top = Math.min(top, y);
        right = Math.max(right, x);
        bottom = Math.max(bottom, y);
      }
      this.firstPoint[line + 1] = point;
      this.tree.add(left, top, right, bottom);
    });
    this.tree.finish();
  }

  /** The lines in and just around a tile, in its own pixels. Points that share a pixel are drawn as one. */
  pathWithin(tile: Bounds, zoom: number, marginPixels: number): Path2D {
    const scale = 2 ** zoom;
    const [corner, far] = [tile.getTopLeft(), tile.getBottomRight()];
    const [left, top] = [corner.x - marginPixels, corner.y - marginPixels];
    const [right, bottom] = [far.x + marginPixels, far.y + marginPixels];
    const path = new Path2D();
    for (const line of this.tree.search(left / scale, top / scale, right / scale, bottom / scale)) {
      const [first, last] = [this.firstPoint[line], this.firstPoint[line + 1] - 1];
      let [penX, penY] = [0, 0];
      for (let point = first; point <= last; point++) {
        const x = this.xs[point] * scale - corner.x;
        const y = this.ys[point] * scale - corner.y;
        if (point === first) path.moveTo(x, y);
        else if (point === last || Math.abs(x - penX) + Math.abs(y - penY) > 1) path.lineTo(x, y);
        else continue;
        penX = x;
        penY = y;
      }
    }
    return path;
  }
}
