import type { FileInput } from '@byway/formats';
import type { Point } from '@byway/network';

/** The height of the ground. */
export interface Terrain {
  /** The distance between its measurements. A finer terrain is preferred, and smoothed less. */
  cellMeters: number;
  /** In metres. NaN in a void, and undefined beyond its edge. A measurement below `floorMeters` counts as that. */
  heightAt(point: Point, floorMeters?: number): number | undefined;
}

/** A file, a folder of files, or heights that a program works out. */
export type ElevationInput = FileInput | Terrain;

/** Measurements in rows and columns. */
export interface Grid {
  /** Where a point lies, in columns and rows from the first measurement. NaN if it is far outside. */
  cellOf(point: Point): number[];
  cellMeters: number;
  columns: number;
  rows: number;
  /** In metres; NaN for no data. */
  valueAt(column: number, row: number): number;
}

/** No road lies outside these, so any other value marks a void, declared or not. */
const [LOWEST_METERS, HIGHEST_METERS] = [-450, 8900];
const LEAST_SPIKE_METERS = 20;

/** Interpolates between the four nearest measurements. A spike counts as a void. */
export class GridTerrain implements Terrain {
  readonly cellMeters: number;

  constructor(private readonly grid: Grid) {
    this.cellMeters = grid.cellMeters;
  }

  heightAt(point: Point, floorMeters = -Infinity): number | undefined {
    const { columns, rows } = this.grid;
    const [x, y] = this.grid.cellOf(point);
    if (!(x >= -0.5 && x <= columns - 0.5 && y >= -0.5 && y <= rows - 0.5)) return undefined;
    let [sum, weights] = [0, 0];
    for (let column = Math.floor(x); column <= Math.floor(x) + 1; column++) {
      for (let row = Math.floor(y); row <= Math.floor(y) + 1; row++) {
        const meters = this.soundValueAt(column, row, floorMeters);
        if (Number.isNaN(meters)) continue;
        const weight = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
        sum += weight * meters;
        weights += weight;
      }
    }
    return weights >= 0.5 ? sum / weights : NaN;
  }

  private soundValueAt(column: number, row: number, floorMeters: number): number {
    const meters = Math.max(floorMeters, this.valueAt(column, row));
    const around = [
      this.valueAt(column - 1, row),
      this.valueAt(column + 1, row),
      this.valueAt(column, row - 1),
      this.valueAt(column, row + 1),
    ].map((other) => Math.max(floorMeters, other));
    const spikeMeters = Math.max(LEAST_SPIKE_METERS, this.cellMeters / 2);
    const isSpike = meters > Math.max(...around) + spikeMeters || meters < Math.min(...around) - spikeMeters;
    return isSpike ? NaN : meters;
  }

  private valueAt(column: number, row: number): number {
    const { grid } = this;
    const meters = grid.valueAt(
      Math.max(0, Math.min(grid.columns - 1, column)),
      Math.max(0, Math.min(grid.rows - 1, row)),
    );
    return meters >= LOWEST_METERS && meters <= HIGHEST_METERS ? meters : NaN;
  }
}
