import { bearingDegrees, between, metersBetween, nearestShare, type Point, turnDegrees } from './geo';

export type Side = 'left' | 'right';

/** A line's direction is taken over twice this, so that a kerb's curve does not decide it. */
const BEARING_METERS = 4;

/** A line whose places are given in metres from its start. */
export class MeasuredLine {
  /** By point. */
  protected readonly along: number[] = [0];

  constructor(readonly points: readonly Point[]) {
    for (let i = 1; i < points.length; i++)
      this.along.push(this.along[i - 1] + metersBetween(points[i - 1], points[i]));
  }

  get meters(): number {
    return this.along[this.along.length - 1];
  }

  pointAt(meters: number): Point {
    const { points, along } = this;
    const next = this.indexAfter(meters);
    if (next === 0 || next === points.length) return points[Math.max(0, next - 1)];
    return between(
      points[next - 1],
      points[next],
      (meters - along[next - 1]) / (along[next] - along[next - 1]),
    );
  }

  /** At least two points. */
  slice(fromMeters: number, toMeters: number): Point[] {
    // Sums of lengths differ in their last digits, and a corner at either end should not come twice.
    const inner = this.points.slice(this.indexAfter(fromMeters + 0.05), this.indexAfter(toMeters - 0.05));
    return [this.pointAt(fromMeters), ...inner, this.pointAt(toMeters)];
  }

  /** Where a part of the line first comes nearest to a point. */
  nearest(
    point: Point,
    fromMeters = 0,
    toMeters = this.meters,
  ): { atMeters: number; distanceMeters: number } {
    const part = this.slice(fromMeters, toMeters);
    let [atMeters, distanceMeters, passedMeters] = [fromMeters, Infinity, fromMeters];
    for (let i = 1; i < part.length; i++) {
      const share = nearestShare(point, part[i - 1], part[i]);
      const distance = metersBetween(point, between(part[i - 1], part[i], share));
      const stepMeters = metersBetween(part[i - 1], part[i]);
      if (distance < distanceMeters - 0.01)
        [atMeters, distanceMeters] = [passedMeters + share * stepMeters, distance];
      passedMeters += stepMeters;
    }
    return { atMeters, distanceMeters };
  }

  /** How far someone at a place on the line must turn to face a point. To the right is positive. */
  degreesToward(point: Point, atMeters: number): number {
    const heading = bearingDegrees(
      this.pointAt(atMeters - BEARING_METERS),
      this.pointAt(atMeters + BEARING_METERS),
    );
    return turnDegrees(heading, bearingDegrees(this.pointAt(atMeters), point));
  }

  sideOf(point: Point, atMeters: number): Side {
    return this.degreesToward(point, atMeters) < 0 ? 'left' : 'right';
  }

  /** Of the first point that lies further along. */
  private indexAfter(meters: number): number {
    let [low, high] = [0, this.along.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.along[middle] > meters) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
