import type { Tags } from '@byway/formats';
import type { Profile } from '@byway/network';
import { readTimes } from '../profiles/conditions';
import { isPaid, paidTraits } from '../profiles/fees';
import { closedAt, OPEN } from '../profiles/ruling';
import type { AreaRuling } from './zones';

const KINDS: Record<string, RegExp> = {
  tourism: /^(zoo|aquarium|theme_park|museum|attraction)$/,
  leisure: /^(?!marina$)./,
  landuse: /^(cemetery|recreation_ground|religious|allotments)$/,
  amenity: /^(grave_yard|place_of_worship|monastery|university|college)$/,
  historic: /^(?!no$|district$|city_?walls$)./,
};

/** A zoo, a garden or the like that is shut at times, or charges. Whether it has a fence is known only later. */
export function mayBeGrounds(tags: Tags): boolean {
  if (!(tags.has('opening_hours') || tags.has('fee')) || tags.has('building') || tags.has('highway'))
    return false;
  // A fence may bear the hours itself.
  const isBareFence = isFence(tags) && !Object.keys(KINDS).some((key) => tags.has(key));
  return isBareFence || Object.entries(KINDS).some(([key, values]) => values.test(tags.get(key) ?? ''));
}

export const isFence = (tags: Tags): boolean =>
  /^(hedge|railing|.*fence|(city_)?wall)$/.test(tags.get('barrier') ?? '');

/** While they are shut, their paths serve only a trip that begins or ends there. Hours that cannot be read shut nothing. */
export function judgeGrounds(rules: Profile, tags: Tags): AreaRuling {
  const hours = tags.get('opening_hours');
  const times = hours && hours !== '24/7' ? readTimes(hours) : undefined;
  const shut = times && [
    { when: [times], holds: false },
    { when: [], holds: true },
  ];
  return {
    ...(shut ? closedAt(shut, 'ends') : OPEN),
    traits: isPaid(rules, tags, false) ? paidTraits(rules) : 0,
  };
}
