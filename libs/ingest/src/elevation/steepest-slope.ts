import type { Slope } from '../profiles/wheel-rules';

/** A slope counts as far as it keeps on for this long before and after. */
const SUSTAINED_METERS = 60;
/** A rise that falls away within this on both sides may be a roof or a tree. */
const BUMP_METERS = 90;
/** How much of a way before and after a part of it has a bearing on its slope. */
export const CONTEXT_METERS = SUSTAINED_METERS + BUMP_METERS;
/** Smoothing has spread any error over at least this much of a way. */
const LEAST_SPAN_METERS = 30;

/** By how much a difference of two smoothed heights may be wrong. Coarse cells take in the hillside beside a road. */
const errorMeters = (cellMeters: number): number => 2 + cellMeters / 15;

/** Evenly spaced heights along so many metres of a way. NaN is unknown. */
interface Section {
  heights: readonly number[];
  meters: number;
  /** Of the terrain. */
  cellMeters: number;
}

/** The steepest slope between two distances along a section. */
export function steepestSlope(
  { heights, meters, cellMeters }: Section,
  [fromMeters, toMeters]: [number, number],
): Slope {
  const steps = heights.length - 1;
  const stepMeters = meters / steps;
  const reach = Math.round(SUSTAINED_METERS / stepMeters);
  const ground = withoutBumps(heights, Math.round(BUMP_METERS / stepMeters));
  const steepest = { sure: 0, likely: 0 };
  for (
    let step = Math.floor(fromMeters / stepMeters);
    step < Math.min(steps, toMeters / stepMeters);
    step++
  ) {
    const [a, b] = [Math.max(0, step - reach), Math.min(steps, step + 1 + reach)];
    const slopeOf = (given: readonly number[]): number =>
      Math.min(Math.abs(given[step + 1] - given[step]), Math.abs(given[b] - given[a]) / (b - a)) /
        stepMeters || 0;
    const doubt = errorMeters(cellMeters) / Math.max(LEAST_SPAN_METERS, (b - a) * stepMeters);
    steepest.likely = Math.max(steepest.likely, slopeOf(heights));
    steepest.sure = Math.max(steepest.sure, Math.min(slopeOf(heights), slopeOf(ground)) - doubt);
  }
  return steepest;
}

/** Lowers each height to the higher of the lowest on its two sides. A steady climb stays as it is. */
function withoutBumps(heights: readonly number[], reach: number): number[] {
  return heights.map((_, i) =>
    Math.max(
      Math.min(...heights.slice(Math.max(0, i - reach), i + 1)),
      Math.min(...heights.slice(i, i + reach + 1)),
    ),
  );
}
