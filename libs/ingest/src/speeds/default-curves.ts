import type { RoadClass } from '@byway/network';

/**
 * How congested a city is in each hour, from 0 (empty) to 1 (its worst). These are assumptions with the
 * usual shape, not measurements: two weekday peaks, and one broad hump at the weekend.
 */
// prettier-ignore
const CONGESTION = [
  // Weekdays, from midnight and from noon
  0,    0,    0,    0,    0,    0.05, 0.25, 0.75, 1,    0.7,  0.5,  0.5,
  0.55, 0.5,  0.5,  0.6,  0.8,  1,    0.9,  0.55, 0.3,  0.2,  0.1,  0.05,
  // Weekends
  0.05, 0,    0,    0,    0,    0,    0.05, 0.1,  0.2,  0.35, 0.45, 0.55,
  0.55, 0.5,  0.5,  0.5,  0.5,  0.5,  0.45, 0.35, 0.25, 0.15, 0.1,  0.05,
];

/** The share of its speed that a class loses in the worst hour. */
const PEAK_LOSS: Partial<Record<RoadClass, number>> = {
  motorway: 0.35,
  trunk: 0.4,
  primary: 0.4,
  secondary: 0.35,
  tertiary: 0.3,
  unclassified: 0.15,
  residential: 0.15,
};

/** Shares of a car's free-flow speed: 24 weekday hours, then 24 weekend hours. */
export const defaultCurve = (roadClass: RoadClass): number[] =>
  CONGESTION.map((congestion) => 1 - congestion * (PEAK_LOSS[roadClass] ?? 0));
