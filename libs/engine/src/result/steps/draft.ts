import type { Point } from '@byway/network';
import type { Wording } from '../language/phrasebook';

/** A step before it is put into words. */
export interface Draft extends Wording {
  location: Point;
  bearingBefore: number;
  /** How far along the route it begins. */
  atMeters: number;
  /** Until the next step. Those of an `arrive` are the wait and the stay. */
  seconds: number;
  meters: number;
}
