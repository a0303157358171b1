import type { Closure, TimedCurve, Timetable } from './closure';
import { CURVE_HOURS, STEADY_CURVE } from './road';

/** Every zone's offset, and every clock change, is a whole number of these. */
const SLOT_SECONDS = 900;

/** The pace of a road that stays closed. It is finite so that no part of a road, however small, takes NaN seconds. */
const CLOSED_PACE = 1e9;

/** The entry of a speed curve that holds at an instant: the local hour, plus 24 at weekends. */
export type CurveHourAt = (epochSeconds: number) => number;

/** Travel times for one departure. Every time is in seconds since that departure. */
export class TrafficClock {
  private readonly hourOfSlot: number[] = [];
  private readonly pacesOfHour: (Float64Array | undefined)[] = [];
  private readonly secondsIntoSlot: number;
  private readonly timedCurves: readonly (TimedCurve | null)[];

  constructor(
    private readonly speedCurves: Float32Array,
    private readonly departEpochSeconds: number,
    private readonly curveHourAt: CurveHourAt,
    private readonly timetable?: Timetable,
  ) {
    this.timedCurves = timetable?.timedCurves ?? [];
    this.secondsIntoSlot = departEpochSeconds - Math.floor(departEpochSeconds / SLOT_SECONDS) * SLOT_SECONDS;
  }

  /** When a stretch of road entered at `enterSeconds` is left; infinite if it is closed then. Nobody waits for it to open. */
  exitSeconds(enterSeconds: number, freeFlowSeconds: number, curve: number): number {
    const steadySeconds = enterSeconds + freeFlowSeconds;
    if (curve === STEADY_CURVE || steadySeconds === Infinity) return steadySeconds;
    const timed = curve < this.timedCurves.length ? this.timedCurves[curve] : null;
    return timed
      ? this.driveIfOpen(enterSeconds, freeFlowSeconds, curve, timed)
      : this.drive(enterSeconds, freeFlowSeconds, curve);
  }

  /** Over 1 while a bike must be pushed where it is ridden at other times. */
  slowdownAt(curve: number, seconds: number): number {
    const pushing = this.timedCurves
      .at(curve)
      ?.closures.find((closure) => closure.effect === 'pushed' && this.holds(closure, seconds, seconds));
    return pushing?.slowdown ?? 1;
  }

  /** The curve that holds for a traveller whose trip begins or ends behind the road. */
  curveAtEnds(curve: number): number {
    return this.timedCurves.at(curve)?.curveAtEnds ?? curve;
  }

  /** Whether a curve's roads are closed at any time between two moments. */
  isEverClosed(curve: number, fromSeconds: number, untilSeconds: number): boolean {
    const closures = this.timedCurves.at(curve)?.closures ?? [];
    return closures.some(
      (closure) => closure.effect !== 'pushed' && this.holds(closure, fromSeconds, untilSeconds),
    );
  }

  /** For each curve, what a free-flow second takes at a moment. NaN where that is not all, as the road may be closed. */
  pacesAt(seconds: number): Float64Array {
    const hour = this.hourOf(this.slotAt(seconds));
    return (this.pacesOfHour[hour] ??= new Float64Array(this.speedCurves.length / CURVE_HOURS).map(
      (_, curve) => (this.timedCurves.at(curve) ? NaN : 1 / this.speedCurves[curve * CURVE_HOURS + hour]),
    ));
  }

  /** For each curve, the least that a free-flow second can take before `horizonSeconds`. */
  bestPaces(horizonSeconds: number): Float64Array {
    const slots = Array(this.slotAt(horizonSeconds) + 1).keys();
    const hours = new Set([...slots].map((slot) => this.hourOf(slot)));
    const staysClosed = (closure: Closure): boolean =>
      closure.effect !== 'pushed' &&
      this.timetable?.calendar.holdsThroughout(closure, 0, horizonSeconds) === true;
    return new Float64Array(this.speedCurves.length / CURVE_HOURS).map((_, curve) => {
      if (this.timedCurves.at(curve)?.closures.some(staysClosed)) return CLOSED_PACE;
      let speedShare = 0;
      for (const hour of hours)
        speedShare = Math.max(speedShare, this.speedCurves[curve * CURVE_HOURS + hour]);
      return 1 / speedShare;
    });
  }

  /** Apart from `exitSeconds`, which would otherwise allocate the callback's scope for every road. */
  private driveIfOpen(
    enterSeconds: number,
    freeFlowSeconds: number,
    curve: number,
    timed: TimedCurve,
  ): number {
    const exitSeconds = this.drive(
      enterSeconds,
      freeFlowSeconds * this.slowdownAt(curve, enterSeconds),
      curve,
    );
    const blocks = (closure: Closure): boolean =>
      closure.atEntry
        ? this.holds(closure, enterSeconds, enterSeconds)
        : closure.effect !== 'pushed' &&
          freeFlowSeconds > 0 &&
          this.holds(closure, enterSeconds, exitSeconds);
    return timed.closures.some(blocks) ? Infinity : exitSeconds;
  }

  private holds(closure: Closure, fromSeconds: number, untilSeconds: number): boolean {
    return this.timetable?.calendar.holdsAtSomeTime(closure, fromSeconds, untilSeconds) === true;
  }

  /** Where the speed changes on the way, the rest is driven at the new speed, so nobody overtakes by leaving later. */
  private drive(enterSeconds: number, freeFlowSeconds: number, curve: number): number {
    let nowSeconds = enterSeconds;
    let leftSeconds = freeFlowSeconds;
    for (let slot = this.slotAt(nowSeconds); ; slot++) {
      const speedShare = this.speedCurves[curve * CURVE_HOURS + this.hourOf(slot)];
      const slotEndSeconds = (slot + 1) * SLOT_SECONDS - this.secondsIntoSlot;
      const exitSeconds = nowSeconds + leftSeconds / speedShare;
      if (exitSeconds <= slotEndSeconds) return exitSeconds;
      leftSeconds -= (slotEndSeconds - nowSeconds) * speedShare;
      nowSeconds = slotEndSeconds;
    }
  }

  private slotAt(seconds: number): number {
    return Math.floor((seconds + this.secondsIntoSlot) / SLOT_SECONDS);
  }

  private hourOf(slot: number): number {
    while (this.hourOfSlot.length <= slot) {
      const startSeconds = this.hourOfSlot.length * SLOT_SECONDS - this.secondsIntoSlot;
      this.hourOfSlot.push(this.curveHourAt(this.departEpochSeconds + startSeconds));
    }
    return this.hourOfSlot[slot];
  }
}
