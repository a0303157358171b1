import type { Tags } from '@byway/formats';
import { ArcTrait, isRide, type Profile, type RoadClass } from '@byway/network';
import { accessOf } from './access';
import { always, conditionalCases, timesOf } from './conditions';
import { isImpassable } from './obstacles';
import { isRoundabout } from './one-way';
import type { Direction, Passage } from './passage';
import { allOf, type UnplacedClosure } from './ruling';

const PUSHING_KMH = 4.5;
const CARRYING_KMH = 2;
/** Surcharges, as shares of the time. A rider would rather ride a little longer, and much rather than carry. */
const SHARE = { onPath: 0.5, alongStreet: 1.5, onSteps: 4 };

export interface Choice {
  tags: Tags;
  roadClass: RoadClass;
  direction: Direction;
  ridden?: Passage;
  walked?: Passage;
}

/** A bike is ridden where it may be, and else pushed where one may walk, unless a tag shuts out bikes by name. */
export function rideOrPush(rules: Profile, choice: Choice): Passage | undefined {
  const { tags, roadClass, ridden } = choice;
  if (isRide(roadClass)) return ridden;
  const dismounts = timesOf(
    [...conditionalCases(tags, 'bicycle', rules.size), always(tags.get('bicycle') ?? '')],
    (value) => value === 'dismount',
  );
  if (ridden && (dismounts === true || roadClass === 'steps')) return asPushed(ridden, choice);

  const pushed = pushedPassage(rules, choice);
  const isPublicOnFootOnly = ridden?.access === 'ends' && pushed?.access === 'open' && !tags.has('vehicle');
  if (!ridden || isPublicOnFootOnly) return pushed;

  const slowdown = Math.max(1.01, ridden.kmh / PUSHING_KMH);
  const pushedAt = ({ clauses }: Pick<UnplacedClosure, 'clauses'>): UnplacedClosure => ({
    clauses,
    effect: 'pushed',
    slowdown,
  });
  const mayAlwaysPush = pushed?.access === 'open' && pushed.closures.length === 0;
  return {
    ...ridden,
    closures: [
      ...(mayAlwaysPush ? ridden.closures.map(pushedAt) : ridden.closures),
      ...(Array.isArray(dismounts) ? [pushedAt({ clauses: dismounts })] : []),
    ],
  };
}

function pushedPassage(rules: Profile, choice: Choice): Passage | undefined {
  const { tags, direction, walked } = choice;
  const isUnfit =
    isRoundabout(tags) ||
    isImpassable(rules, tags, direction) ||
    (tags.get('conveying') ?? 'no') !== 'no' ||
    (tags.get('sac_scale') ?? 'hiking') !== 'hiking' ||
    tags.get('smoothness') === 'impassable';
  if (!walked || isUnfit || walked.traits & ArcTrait.NoPavement) return undefined;
  const ruling = allOf(walked, accessOf(rules, tags, { byDefault: 'open', direction, keys: ['bicycle'] }));
  return ruling.access === 'closed' ? undefined : asPushed({ ...walked, ...ruling }, choice);
}

function asPushed(passage: Passage, { roadClass, tags }: Choice): Passage {
  const isAgainstTraffic = tags.has('oneway') && !/^(footway|pedestrian|path)$/.test(roadClass);
  const share = roadClass === 'steps' ? SHARE.onSteps : isAgainstTraffic ? SHARE.alongStreet : SHARE.onPath;
  return {
    ...passage,
    kmh: Math.min(passage.kmh, roadClass === 'steps' ? CARRYING_KMH : PUSHING_KMH),
    traits: passage.traits | ArcTrait.Pushed,
    surchargeShare: passage.surchargeShare + share,
  };
}
