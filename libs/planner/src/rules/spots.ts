import { NONE } from '../area/forks';
import type { Links } from '../area/links';
import { scratch } from '../work/scratch';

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
