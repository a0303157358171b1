import { lookUp, type Tags } from '@byway/formats';
import type { Ruling } from './ruling';

export type Direction = 'forward' | 'backward';

/** One direction of a way. */
export interface Passage extends Ruling {
  /** On an empty, level road. */
  kmh: number;
  /** The signed limit, or infinite. */
  limitKmh: number;
  /** `ArcTrait` bits. */
  traits: number;
  /** The surcharge is this share of its time, and these seconds for each of its roads. */
  surchargeShare: number;
  surchargeSeconds: number;
}

/** What a small part of a way has, and the rest lacks. */
export interface Spot {
  /** `RoadFlag`, `ArcTrait` and `Obstacle` bits. */
  flags: number;
  traits: number;
  obstacles: number;
}

/** The entries of a table by key and value that some tags match. */
export function matches(table: Record<string, Record<string, number>>, tags: Tags): number[] {
  return Object.entries(table).flatMap(([key, values]) => lookUp(values, tags.get(key)) ?? []);
}
