import type { TurnKind } from '@byway/network';
import type { ArcChoice } from '../area/arc-choice';
import { NONE } from '../area/forks';
import type { Links } from '../area/links';
import type { Trip } from '../trip/trip';
import { scratch } from '../work/scratch';

/** What a route may repeat, and all that follows from that for the area that it is searched in. */
export interface SearchRules {
  /** How often a route may pass a spot beyond what is no repeat. */
  mostRepeats: number;
  /** Whether what the base route repeats is no repeat for any other. */
  heedsBase: boolean;
  /** The share of the profile's dislike of retracing that a repeat pays. */
  repeatShare: number;
  /** On the work of growing and editing. A route that may repeat nothing walls itself in, and needs more. */
  workFactor: number;
  /** The last kind of turn that a route may take, given whether the fastest has to turn round. */
  lastKind(turnsBack: boolean): TurnKind;
  /** The arcs that are worth searching. It takes the others out of `isChosen`. */
  narrow(choice: ArcChoice): Uint32Array;
  /** Marks the further junctions at which a link must end. */
  addForks(choice: ArcChoice, isFork: Uint8Array): void;
  spots(trip: Trip, links: Links): Spots;
  /** The last kind of turn that may follow each link. */
  lastKindAfter(choice: ArcChoice, links: Links, linkValue: Float64Array): (link: number) => TurnKind;
}

/** Numbers from 0 for what links have in common. */
export interface Spots {
  count: number;
  ofLink: Uint32Array;
}

/** A negative key stands for a spot that no other link has. */
export function numberSpots(links: Links, keyCount: number, keyOf: (link: number) => number): Spots {
  const spotOfKey = scratch(Int32Array, keyCount, NONE);
  const ofLink = scratch(Uint32Array, links.count);
  let count = 0;
  for (let link = 0; link < links.count; link++) {
    const key = keyOf(link);
    if (key >= 0 && spotOfKey[key] === NONE) spotOfKey[key] = count++;
    ofLink[link] = key < 0 ? count++ : spotOfKey[key];
  }
  return { count, ofLink };
}
