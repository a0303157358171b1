import type { RouteResult } from '@byway/client';
import { between, metersBetween, type Point } from '@byway/network';

/** A route that passes a place twice is there the first time. */
const SAME_PLACE_METERS = 2;

/** Finds places on a route by how far along it they lie. */
export class MeasuredLine {
  private readonly points: Point[];
  private readonly alongMeters: number[];

  constructor({ geometry, distanceMeters }: RouteResult) {
    this.points = geometry.coordinates.map(([lon, lat]) => ({ lat, lon }));
    let drawnMeters = 0;
    this.alongMeters = this.points
      .map((point, i) => (drawnMeters += metersBetween(this.points[Math.max(0, i - 1)], point)))
      .map((meters) => (meters * distanceMeters) / (drawnMeters || 1));
  }

  at(meters: number): Point {
    const next = this.alongMeters.findIndex((along) => along > meters);
    if (next <= 0) return this.points[next === 0 ? 0 : this.points.length - 1];
    const [from, to] = [this.alongMeters[next - 1], this.alongMeters[next]];
    return between(this.points[next - 1], this.points[next], (meters - from) / (to - from));
  }

  /** How far along it comes nearest to a point, within a stretch. */
  locate(point: Point, fromMeters: number, toMeters: number): number {
    const gapAt = (meters: number): number => metersBetween(point, this.at(meters));
    return [...this.alongMeters.filter((along) => along > fromMeters && along < toMeters), toMeters].reduce(
      (nearest, along) => (gapAt(along) < gapAt(nearest) - SAME_PLACE_METERS ? along : nearest),
      fromMeters,
    );
  }

  between(fromMeters: number, toMeters: number): Point[] {
    const within = this.points.filter(
      (_, i) => this.alongMeters[i] > fromMeters && this.alongMeters[i] < toMeters,
    );
    return [this.at(fromMeters), ...within, this.at(toMeters)];
  }
}
