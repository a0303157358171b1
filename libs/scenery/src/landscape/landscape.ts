import type { Point } from '@byway/network';

export const LANDSCAPE_TYPES = [
  'sea',
  'river',
  'lake',
  'park',
  'wood',
  'reserve',
  'scenic-road',
  'trail',
  'cycle-route',
] as const;
export type LandscapeType = (typeof LANDSCAPE_TYPES)[number];

/** What a stretch of road runs beside, through or along. */
export interface Landscape {
  type: LandscapeType;
  /** Empty where the map gives none. */
  name: string;
}

export interface LandscapeShape extends Landscape {
  /** The sea's are coastlines, with the land on their left. */
  lines: Point[][];
  /** Whether the lines are the edges of an area. */
  isArea: boolean;
}

/** A landscape as a map gives it. Water and green have `lines`, and a signed route has `wayIds`. */
export interface MappedLandscape extends LandscapeShape {
  wayIds: string[];
  /** It is too small or too incomplete to score. */
  isOnlyDrawn?: boolean;
}

interface Nature {
  /** T(i) of formula (18). */
  interests: string[];
  /** What it is worth beside a seafront. */
  appeal: number;
  /** For water: how far off it is still enjoyed. */
  besideMeters?: number;
  /** It counts only for the profile that it is meant for. */
  isSignedRoute?: boolean;
}

const WATER = ['waterfront'];
const GREEN = ['nature', 'park'];

export const NATURE_OF: Record<LandscapeType, Nature> = {
  sea: { interests: WATER, appeal: 1, besideMeters: 75 },
  river: { interests: WATER, appeal: 0.9, besideMeters: 60 },
  lake: { interests: WATER, appeal: 0.9, besideMeters: 60 },
  park: { interests: GREEN, appeal: 0.8 },
  wood: { interests: GREEN, appeal: 0.7 },
  // Its boundary often takes in fields and villages.
  reserve: { interests: GREEN, appeal: 0.5 },
  'scenic-road': { interests: [], appeal: 0.8 },
  // A signed route has to cross dull ground too.
  trail: { interests: [], appeal: 0.3, isSignedRoute: true },
  'cycle-route': { interests: [], appeal: 0.3, isSignedRoute: true },
};
