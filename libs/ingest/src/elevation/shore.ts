import {
  METERS_PER_DEGREE,
  metersPerLonDegree,
  type Point,
  RoadShapes,
  type ShapeColumns,
  sideOf,
  boundsOf,
  widen,
} from '@byway/network';
import type { Terrain } from './terrain';

/** How far a map's shore and a terrain's may lie apart. */
const SHORE_METERS = 120;
/** The length of a long pier. */
const OFFSHORE_METERS = 1000;
/** Lower than any polder. */
const DEEP_METERS = -8;
const DIRECTIONS = Array.from({ length: 8 }, (_, i) => (i * Math.PI) / 4);

/**
 * Tells the depth of the sea, which some terrains hold, from land that lies below sea level. A stretch of roads below
 * zero is a quay or a pier if it keeps to the shore, and low land if it leads away from there.
 */
export class Shore {
  private readonly coast?: RoadShapes;
  /** The points whose height owes something to a measurement below zero. */
  private readonly sunken = new Map<number, { dryMeters: number; isByShore: boolean }>();

  constructor(coast?: ShapeColumns | null) {
    this.coast = coast ? new RoadShapes(coast) : undefined;
  }

  /** Call for each height that is taken from a terrain. */
  note(point: number, place: Point, meters: number, terrain: Terrain): void {
    const dryMeters = Math.max(0, terrain.heightAt(place, 0) ?? NaN);
    if (dryMeters > meters)
      this.sunken.set(point, { dryMeters, isByShore: this.isAtSea(place) || dropsOff(place, terrain) });
    else this.sunken.delete(point);
  }

  /** `ends` lists the pairs of points that a road joins. */
  liftOutOfSea(heights: Float64Array, ends: ArrayLike<number>): void {
    const { sunken } = this;
    const neighbours = new Map([...sunken.keys()].map((point): [number, number[]] => [point, []]));
    for (let end = 0; end < ends.length; end++) {
      if (sunken.has(ends[end ^ 1])) neighbours.get(ends[end])?.push(ends[end ^ 1]);
    }
    for (const first of neighbours.keys()) {
      const stretch = new Set([first]);
      for (const point of stretch) {
        for (const other of neighbours.get(point) ?? []) stretch.add(other);
        neighbours.delete(point);
      }
      const byShore = [...stretch].filter((point) => sunken.get(point)?.isByShore);
      if (2 * byShore.length <= stretch.size) continue;
      for (const point of stretch) heights[point] = sunken.get(point)?.dryMeters ?? 0;
    }
  }

  /** Whether a place is by the map's coastline, or on its right, where the water is. */
  private isAtSea(place: Point): boolean {
    const { coast } = this;
    const nearest = coast
      ?.roadsWithin(widen(boundsOf([place]), OFFSHORE_METERS))
      .map((piece) => ({ piece, ...coast.nearestPoint(piece, place) }))
      .sort((a, b) => a.distanceMeters - b.distanceMeters)
      .at(0);
    if (!coast || !nearest) return false;
    const [before, after] = [-0.01, 0.01].map((step) =>
      coast.pointAt(nearest.piece, Math.max(0, nearest.fraction + step)),
    );
    return nearest.distanceMeters < SHORE_METERS / 2 || sideOf(before, after, place) < 0;
  }
}

/** Whether dry ground and deep water both lie close by. */
function dropsOff({ lat, lon }: Point, terrain: Terrain): boolean {
  const meters = Math.max(SHORE_METERS, 1.5 * terrain.cellMeters);
  const around = DIRECTIONS.flatMap((angle) =>
    [meters / 2, meters].map((reach) => {
      const north = (reach * Math.cos(angle)) / METERS_PER_DEGREE;
      return (
        terrain.heightAt({
          lat: lat + north,
          lon: lon + (reach * Math.sin(angle)) / metersPerLonDegree(lat),
        }) ?? NaN
      );
    }),
  );
  return around.some((height) => height >= 0) && around.some((height) => height < DEEP_METERS);
}
