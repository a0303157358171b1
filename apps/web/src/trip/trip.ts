import type { RegionInfo, RegionMap, RouteRequestInput } from '@byway/client';
import type { Pace } from '@byway/contracts';
import { type Point, PROFILES } from '@byway/network';
import { OWN_TYPES, spellingsIn } from '@byway/scenery';

/** What belongs to the traveller, and so goes with them to another region. */
export type Tastes = Pick<
  RouteRequestInput,
  'userId' | 'interests' | 'dislikes' | 'mobility' | 'language'
> & {
  pace?: Pace;
};

/** All that the address holds: what to plan, and which of the answer to show. */
export interface Trip
  extends
    Tastes,
    Pick<
      RouteRequestInput,
      'region' | 'origin' | 'destination' | 'profile' | 'departAt' | 'avoid' | 'alternatives' | 'skipSights'
    > {
  budgetMinutes: number;
  /** Nobody chose the departure: it is when the trip was made. */
  leavesNow?: boolean;
  /** How many days of visits. A scenic route has none. */
  days?: number;
  stops?: Stop[];
  /** From 0, as is `routeIndex` among that day's routes. */
  dayIndex?: number;
  routeIndex?: number;
  underWay?: UnderWay;
}

export interface Stop {
  sightId: string;
  stayMinutes: number;
  /** As `HH:MM`. */
  bookedFor?: string;
  dayIndex?: number;
}

/** Where and when the traveller goes on with a route that has been planned. */
export interface UnderWay {
  routeId: string;
  position: Point;
  at: string;
  skip?: string[];
}

export type End = 'origin' | 'destination';
export type Sight = RegionMap['sights'][number];

/** The moves of one gesture, such as a drag of the slider, make one step in the browser's history. */
export type HistoryStep = 'new' | 'same';

export interface TripProps {
  trip: Trip;
  onChange: (changes: Partial<Trip>, step?: HistoryStep) => void;
}

export const DEFAULT_BUDGET_MINUTES = 30;
/** The API's limits. Its own constants would bring every schema into the page. */
export const MAX_DAYS = 7;
export const MAX_STOPS = 30;

export function openingTrip(
  { bounds, profiles, types }: RegionInfo,
  { example }: RegionMap,
  tastes: Tastes,
): Trip {
  const middle = { lat: (bounds.south + bounds.north) / 2, lon: (bounds.west + bounds.east) / 2 };
  const onWheels = tastes.mobility && profiles.find((profile) => PROFILES[profile].takesMobility);
  // The gateway refuses a type that only another region has.
  const known = (chosen: string[] = []): string[] =>
    chosen.flatMap((type) => spellingsIn([...types, ...OWN_TYPES], [type]).slice(0, 1));
  return {
    ...tastes,
    userId: tastes.userId ?? example?.userId,
    interests: known(tastes.interests),
    dislikes: known(tastes.dislikes),
    origin: example?.origin ?? middle,
    // The example's time would not get anyone there on foot.
    destination: onWheels ? undefined : example?.destination,
    profile: onWheels ?? example?.profile ?? profiles[0],
    budgetMinutes: example?.budgetMinutes ?? DEFAULT_BUDGET_MINUTES,
    departAt: example?.departAt,
  };
}

/** A link may name a profile that does not exist. */
export const profileOf = ({ profile }: Trip): (typeof PROFILES)[keyof typeof PROFILES] | undefined =>
  profile && Object.hasOwn(PROFILES, profile) ? PROFILES[profile] : undefined;

/** What was meant for a day that the trip no longer has falls on its last. */
export const dayWithin = ({ days = 1 }: Trip, dayIndex = 0): number => Math.min(dayIndex, days - 1);

export function parsePoint(text: string): Point | undefined {
  const match = /^\s*(-?\d+(?:\.\d+)?)\s*[,\s]\s*(-?\d+(?:\.\d+)?)\s*$/.exec(text);
  return match ? { lat: Number(match[1]), lon: Number(match[2]) } : undefined;
}

export const formatPoint = ({ lat, lon }: Point, separator = ','): string =>
  [lat, lon].map((degrees) => Number(degrees.toFixed(6))).join(separator);
