import { CURVE_HOURS, STEADY_CURVE } from './road';

/** Every zone's offset, and every clock change, is a whole number of these. */
const SLOT_SECONDS = 900;

/** The entry of a speed curve that holds at an instant: the local hour, plus 24 at weekends. */
export type CurveHourAt = (epochSeconds: number) => number;

/** Travel times for one departure. Every time is in seconds since that departure. */
export class TrafficClock {
  private readonly hourOfSlot: number[] = [];
  private readonly secondsIntoSlot: number;

  constructor(
    private readonly speedCurves: Float32Array,
    private readonly departEpochSeconds: number,
    private readonly curveHourAt: CurveHourAt,
  ) {
    this.secondsIntoSlot = departEpochSeconds - Math.floor(departEpochSeconds / SLOT_SECONDS) * SLOT_SECONDS;
  }

  /**
   * When a stretch of road entered at `enterSeconds` is left. Where the speed changes on the way, the
   * rest is driven at the new speed, so leaving later never arrives earlier.
   */
  exitSeconds(enterSeconds: number, freeFlowSeconds: number, curve: number): number {
    if (curve === STEADY_CURVE || freeFlowSeconds === Infinity) return enterSeconds + freeFlowSeconds;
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

  /** For each curve, the least that a free-flow second can take before `horizonSeconds`. */
  bestPaces(horizonSeconds: number): Float64Array {
    const slots = Array(this.slotAt(horizonSeconds) + 1).keys();
    const hours = new Set([...slots].map((slot) => this.hourOf(slot)));
    return new Float64Array(this.speedCurves.length / CURVE_HOURS).map((_, curve) => {
      let speedShare = 0;
      for (const hour of hours)
        speedShare = Math.max(speedShare, this.speedCurves[curve * CURVE_HOURS + hour]);
      return 1 / speedShare;
    });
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
