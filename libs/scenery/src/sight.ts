import type { Point } from '@byway/network';
import type { Kind } from './kinds';

export const WHEELCHAIR_ACCESS = ['yes', 'limited', 'no'] as const;
export type WheelchairAccess = (typeof WHEELCHAIR_ACCESS)[number];

export interface Entrance {
  location: Point;
  main?: boolean;
  wheelchair?: WheelchairAccess;
}

/** A point of interest. Plain JSON, so it can be stored and sent as it is. */
export interface Sight {
  id: string;
  name: string;
  location: Point;
  types: string[];
  /** Ask `kindOf`, since a sight that was stored or sent without one has a kind too. */
  kind?: Kind;
  /** By language. */
  names?: Record<string, string>;
  links?: Partial<Record<'website' | 'wikipedia' | 'wikidata' | 'image', string>>;
  wheelchair?: WheelchairAccess;
  entrances?: Entrance[];
  /** A count from outside, such as of visitors. It leads the sight's other inputs. */
  popularity?: number;
  /** An editor's factor on its worth. */
  boost?: number;
  /** Local dates, as in 2027-05-05. */
  closedOn?: string[];
  /** Out of 5. */
  rating?: number;
  photos?: number;
  reviews?: number;
  /** An official grade or notability, from 0 to 5. */
  level?: number;
  /** Out of 5. Where a sight's fame is known and its ratings are not, it stands for the mean of those three. */
  estimatedRating?: number;
  /** The id of the sight that this one lies in or maps again. Only that one counts. */
  partOf?: string;
  /** In OpenStreetMap's `opening_hours` syntax. */
  openingHours?: string;
  /** It is also seen from every road within this distance. */
  radiusMeters?: number;
  /** The edges of an area, from which distances are measured. */
  outlines?: Point[][];
  /** How long people stay. Where this is not given, its kind and worth decide. */
  visitMinutes?: number;
  /** Worth passing even when closed. Where this is not given, its kind decides. */
  seenFromOutside?: boolean;
}

/** cos(a, b) of two 0/1 type vectors, each given as its distinct types. 0/0 is 0. */
export function typeCosine(a: readonly string[], b: readonly string[]): number {
  const common = a.filter((type) => b.includes(type)).length;
  return common === 0 ? 0 : common / Math.sqrt(a.length * b.length);
}

/** Orders by code unit, so that ties fall the same way in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

/** By sight: the one that counts in its place, which is usually itself. */
export function wholesOf(sights: readonly Sight[]): number[] {
  const indexById = new Map(sights.map(({ id }, index) => [id, index]));
  return sights.map(({ partOf }, index) => {
    const whole = partOf === undefined ? undefined : indexById.get(partOf);
    // Its whole may have been deleted since, or have been made a part in turn.
    return whole === undefined || sights[whole].partOf !== undefined ? index : whole;
  });
}
