import type { Tags } from '@byway/formats';
import { ArcTrait, ROAD_CLASSES, type RoadClass } from '@byway/network';

export const [BRISK_KMH, FAST_KMH] = [60, 70];
const SIDE_KEYS = ['sidewalk', 'sidewalk:both', 'sidewalk:left', 'sidewalk:right'];

export interface Discomfort {
  /** `ArcTrait` bits. */
  traits: number;
  /** The surcharge, as a share of the time. */
  share: number;
}

const AT_EASE: Discomfort = { traits: 0, share: 0 };
const HAZARD = ArcTrait.NoPavement | ArcTrait.Hazard;

const sidesOf = (tags: Tags): string[] => SIDE_KEYS.flatMap((key) => tags.get(key) ?? []);

/** One that is mapped as a way of its own does not count. */
export const hasPavement = (tags: Tags): boolean =>
  sidesOf(tags).some((side) => !/^(no|none|separate)$/.test(side));

/** What it is like to walk along a road. */
export function discomfortOnFoot(tags: Tags, roadClass: RoadClass, limitKmh: number | undefined): Discomfort {
  const isAtLeast = (least: RoadClass): boolean =>
    ROAD_CLASSES.indexOf(roadClass) <= ROAD_CLASSES.indexOf(least);
  const sides = sidesOf(tags);
  if (!isAtLeast('residential') || hasPavement(tags) || tags.get('foot') === 'designated') return AT_EASE;

  const isInTunnel = tags.get('tunnel') === 'yes';
  const isFast = (limitKmh ?? 0) >= FAST_KMH;
  if (sides.includes('separate')) return { traits: 0, share: isInTunnel || isFast ? 3 : 1 };
  const hasNone = sides.length > 0;
  if (isInTunnel && (hasNone || isFast || (isAtLeast('tertiary') && !tags.has('foot'))))
    return { traits: HAZARD, share: 5 };
  if ((isFast && isAtLeast('secondary')) || (hasNone && isAtLeast('trunk')))
    return { traits: HAZARD, share: 2 };
  if ((isFast && (hasNone || isAtLeast('tertiary'))) || (hasNone && isAtLeast('secondary')))
    return { traits: ArcTrait.NoPavement, share: 0.7 };
  // A main road often has a pavement that is mapped beside it and not named in its tags.
  return { traits: 0, share: isAtLeast('trunk') ? 0.7 : isAtLeast('tertiary') ? 0.15 : 0 };
}
