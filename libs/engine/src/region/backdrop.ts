import { deflateSync, inflateSync } from 'node:zlib';
import type { Point } from '@byway/network';
import { type Backdrop, backdropIn, type LandscapeShape } from '@byway/scenery';

/** About a decimetre. */
const STEPS_PER_DEGREE = 1e6;

/** A line is its steps east and north from each point to the next, starting at 0, 0. Those compress well. */
type StoredShape = Omit<LandscapeShape, 'lines'> & { lines: number[][] };

export function packBackdrop(shapes: readonly LandscapeShape[]): Backdrop {
  const stored = shapes
    .filter(({ lines }) => lines.length > 0)
    .map(({ type, name, isArea, lines }): StoredShape => ({ type, name, isArea, lines: lines.map(stepsOf) }));
  // A Buffer would be packed as JSON.
  return new Uint8Array(deflateSync(JSON.stringify(stored)));
}

/** The water and green in a region's `views`. A region that 0.1.0 stored has none. */
export function landscapeShapesOf(views: ArrayBufferLike): LandscapeShape[] {
  const backdrop = backdropIn(views);
  if (backdrop.length === 0) return [];
  const stored = JSON.parse(inflateSync(backdrop).toString()) as StoredShape[];
  return stored.map((shape) => ({ ...shape, lines: shape.lines.map(pointsOf) }));
}

function stepsOf(line: Point[]): number[] {
  const places = line
    .flatMap(({ lon, lat }) => [lon, lat])
    .map((part) => Math.round(part * STEPS_PER_DEGREE));
  return places.map((place, i) => (i < 2 ? place : place - places[i - 2]));
}

function pointsOf(steps: number[]): Point[] {
  let [east, north] = [0, 0];
  return Array.from({ length: steps.length / 2 }, (_, i) => {
    east += steps[2 * i];
    north += steps[2 * i + 1];
    return { lat: north / STEPS_PER_DEGREE, lon: east / STEPS_PER_DEGREE };
  });
}
