import type { Point } from '@byway/network';
import { IdIndex } from './id-index';
import { NumberList } from './number-list';

const UNITS_PER_DEGREE = 1e7;

/** Every node of a file, in 16 bytes each. */
export class NodeTable {
  readonly ids = new IdIndex();
  private readonly lats = new NumberList(Int32Array);
  private readonly lons = new NumberList(Int32Array);

  add(id: number, lat: number, lon: number): number {
    this.lats.push(Math.round(lat * UNITS_PER_DEGREE));
    this.lons.push(Math.round(lon * UNITS_PER_DEGREE));
    return this.ids.add(id);
  }

  point(node: number): Point {
    return { lat: this.lats.at(node) / UNITS_PER_DEGREE, lon: this.lons.at(node) / UNITS_PER_DEGREE };
  }
}
