import { ArcTrait, type Profile } from '@byway/network';
import type { Passage } from './passage';

/** Steeper ground is an error of the heights, or has steps. */
const STEEPEST = 0.7;

/** A leisure rider with bike and bags. */
const RIDER = { kilograms: 90, climbingWatts: 105, rolling: 0.01, dragSquareMeters: 0.55 };
const GRAVITY = 9.81;
const AIR_KILOGRAMS_A_CUBIC_METER = 1.2;
/** Downhill on a good road, the brakes hold a rider to this. */
const FASTEST_DESCENT_KMH = 25;
/** Down anything steeper, a rider creeps. */
const STEEPEST_DESCENT = 0.2;

/** The speed up a slope, or down a negative one. */
export function kmhOnSlope(profile: Profile, passage: Passage, slope: number): number {
  const { onSlopes, flatKmh = passage.kmh, walker = profile } = profile;
  if (!slope || !onSlopes) return passage.kmh;
  if (onSlopes === 'walks') return walkingKmh(passage, flatKmh, slope);
  if (!(passage.traits & ArcTrait.Pushed)) return cyclingKmh(passage, flatKmh, slope);
  const pushingKmh = slope > 0 ? kmhAt(RIDER.climbingWatts, slope) : passage.kmh;
  return Math.min(walkingKmh(passage, walker.flatKmh ?? flatKmh, slope), pushingKmh);
}

/** Tobler's hiking function, scaled to the speed on the flat. A rough surface or steps may be slower still. */
function walkingKmh({ kmh }: Passage, flatKmh: number, slope: number): number {
  const bounded = Math.max(-STEEPEST, Math.min(STEEPEST, slope));
  const toblerKmh = flatKmh * Math.exp(-3.5 * (Math.abs(bounded + 0.05) - 0.05));
  return kmh < flatKmh ? Math.min(kmh, toblerKmh) : toblerKmh;
}

/** The balance of power in Martin et al. (1998). The rider works harder uphill, and downhill as on the flat. */
function cyclingKmh({ kmh, limitKmh }: Passage, flatKmh: number, slope: number): number {
  if (slope >= 0) return Math.min(kmh, kmhAt(RIDER.climbingWatts, slope));
  if (slope < -STEEPEST_DESCENT) return Math.min(kmh, flatKmh / 2);
  return Math.min(
    kmhAt(wattsAt(kmh / 3.6, 0), slope),
    kmh * (FASTEST_DESCENT_KMH / flatKmh),
    Math.max(kmh, limitKmh),
  );
}

const AIR = (AIR_KILOGRAMS_A_CUBIC_METER * RIDER.dragSquareMeters) / 2;

function wattsAt(metersPerSecond: number, slope: number): number {
  const weightNewtons = (RIDER.kilograms * GRAVITY * (RIDER.rolling + slope)) / Math.sqrt(1 + slope * slope);
  return metersPerSecond * (weightNewtons + AIR * metersPerSecond * metersPerSecond);
}

/** Newton's method, from above, where power grows with speed. */
function kmhAt(watts: number, slope: number): number {
  const bounded = Math.min(STEEPEST, slope);
  let speed = 30;
  for (let change = Infinity; change > 0.001; speed -= change) {
    const needed = wattsAt(speed, bounded);
    change = (needed - watts) / (needed / speed + 2 * AIR * speed * speed);
  }
  return 3.6 * speed;
}
