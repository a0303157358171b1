import { Obstacle, type ObstacleName } from '../obstacles';

export const MOBILITY_NAMES = ['wheelchair', 'pram'] as const;
export type MobilityName = (typeof MOBILITY_NAMES)[number];

/** What something that is hard, but can be passed, costs. */
export interface Hardship {
  /** A factor on the time. */
  slowdown?: number;
  /** The surcharge is this share of the time, and these seconds for each road. */
  share?: number;
  seconds?: number;
}

/** All that sets someone on wheels apart from a walker. */
export interface Mobility {
  name: MobilityName;
  /** On the flat. */
  kmh: number;
  /** Unless the request gives its own. */
  maxInclinePercent: number;
  /** At the steepest slope, it takes this many times as long as a walker of the same speed would. */
  slopeSlowdown: number;
  /** `Obstacle` bits. */
  forbidden: number;
  hard: Partial<Record<ObstacleName, Hardship>>;
  /** Whether a sight must be accessible by wheelchair. */
  needsAccessibleSights: boolean;
}

const STOPS_ALL_WHEELS =
  Obstacle.Steps | Obstacle.Stile | Obstacle.MovingSeat | Obstacle.VeryNarrow | Obstacle.Trackless;

export const MOBILITIES: Record<MobilityName, Mobility> = {
  wheelchair: {
    name: 'wheelchair',
    kmh: 4,
    maxInclinePercent: 8,
    slopeSlowdown: 1.25,
    forbidden:
      STOPS_ALL_WHEELS | Obstacle.StepsWithRails | Obstacle.Step | Obstacle.Narrow | Obstacle.NoWheelchair,
    hard: {
      Kerb: { seconds: 30 },
      Awkward: { slowdown: 1.3, share: 0.5, seconds: 30 },
      Uneven: { slowdown: 1.25, share: 0.5 },
      Rough: { slowdown: 2, share: 2 },
      LimitedWheelchair: { slowdown: 1.25, share: 1, seconds: 30 },
    },
    needsAccessibleSights: true,
  },
  pram: {
    name: 'pram',
    kmh: 4.3,
    maxInclinePercent: 12,
    slopeSlowdown: 1.1,
    forbidden: STOPS_ALL_WHEELS | Obstacle.NoPram,
    hard: {
      StepsWithRails: { slowdown: 1.5, share: 1, seconds: 30 },
      Step: { seconds: 20 },
      Narrow: { slowdown: 1.2, share: 0.5, seconds: 10 },
      Rough: { slowdown: 1.4, share: 1 },
      NoWheelchair: { share: 1, seconds: 30 },
    },
    needsAccessibleSights: false,
  },
};
