import type { RouteResult } from '@byway/contracts';
import {
  bearingDegrees,
  between,
  MeasuredLine,
  metersBetween,
  nearestShare,
  type Point,
  turnDegrees,
} from '@byway/network';
import { pointNearest } from '@byway/planner';

/** Where a route passes twice, these settle which pass is meant, as so many metres of distance. Being late is the likelier. */
const MOST_LATE_METERS = 25;
const MOST_EARLY_METERS = 150;
const FACING_AWAY_METERS = 15;
/** Being this far off the timetable costs half of the most. */
const HALF_COST_MS = 15 * 60_000;

/** When a route is so far along. */
interface Moment {
  meters: number;
  arriveMs: number;
  departMs: number;
}

/** A stop or a break, as it was planned. */
export interface Halt extends Moment {
  location: Point;
  /** A break has none. */
  stop?: RouteResult['stops'][number];
}

/** A planned route as a line with a timetable. */
export class PlannedLine extends MeasuredLine {
  /** In order. */
  readonly halts: Halt[];
  /** The halts, and the two ends. */
  private readonly moments: Moment[];

  constructor({ geometry, departAt, arriveAt, stops, breaks }: RouteResult) {
    super(geometry.coordinates.map(([lon, lat]) => ({ lat, lon })));
    const moment = (from: string, until: string, meters = 0): Moment => ({
      meters,
      arriveMs: Date.parse(from),
      departMs: Date.parse(until),
    });
    this.halts = [
      ...stops.map((stop) => ({ ...moment(stop.arriveAt, stop.departAt), location: stop.location, stop })),
      ...breaks.map(({ startAt, endAt, location }) => ({ ...moment(startAt, endAt), location })),
    ].sort((a, b) => a.arriveMs - b.arriveMs);
    let point = 0;
    for (const halt of this.halts)
      halt.meters = this.along[(point = pointNearest(this.points, halt.location, point))];
    this.moments = [moment(departAt, departAt), ...this.halts, moment(arriveAt, arriveAt, this.meters)];
  }

  /** How far along the route a traveller has come, who is at a point at a time. */
  locate(position: Point, atMs: number, heading?: number): number {
    const { points, along } = this;
    const part = (ms: number): number => Math.max(0, ms) / (Math.abs(ms) + HALF_COST_MS);
    let [bestMeters, leastCost] = [0, Infinity];
    for (let i = 1; i < points.length; i++) {
      const [from, to] = [points[i - 1], points[i]];
      const share = nearestShare(position, from, to);
      const offMeters = metersBetween(position, between(from, to, share));
      if (offMeters >= leastCost) continue;
      const meters = along[i - 1] + share * (along[i] - along[i - 1]);
      const [firstMs, lastMs] = this.plannedAt(meters);
      const facesAway =
        heading !== undefined && Math.abs(turnDegrees(heading, bearingDegrees(from, to))) > 90;
      const cost =
        offMeters +
        MOST_LATE_METERS * part(atMs - lastMs) +
        MOST_EARLY_METERS * part(firstMs - atMs) +
        (facesAway ? FACING_AWAY_METERS : 0);
      if (cost < leastCost) [bestMeters, leastCost] = [meters, cost];
    }
    return bestMeters;
  }

  /** From when until when the traveller was meant to be so far along. The two differ at a halt. */
  plannedAt(meters: number): [firstMs: number, lastMs: number] {
    const here = this.moments.filter((moment) => Math.abs(moment.meters - meters) < 1);
    if (here.length > 0) return [here[0].arriveMs, here[here.length - 1].departMs];
    const next = this.moments.findIndex((moment) => moment.meters > meters);
    const [from, to] = this.moments.slice(next - 1, next + 1);
    const ms =
      from.departMs + ((to.arriveMs - from.departMs) * (meters - from.meters)) / (to.meters - from.meters);
    return [ms, ms];
  }
}
