import type { Tags } from '@byway/formats';
import type { Profile } from '@byway/network';
import type { Direction } from './passage';
import { parseSize, parseSizes } from './quantities';

export const isFord = (tags: Tags): boolean =>
  (tags.get('ford') ?? 'no') !== 'no' || tags.get('highway') === 'ford';

/** What stops a traveller whatever the access tags allow: a gap too small, water too deep, a climb, or ice that may be gone. */
export function isImpassable(rules: Profile, tags: Tags, direction?: Direction): boolean {
  const suffixes = ['', ':physical', ...(direction ? [`:${direction}`] : [])];
  const isTooSmall = Object.entries(rules.size).some(([key, size]) =>
    suffixes.some((suffix) => parseSize(tags.get(key + suffix)) < size),
  );
  // A path may be narrower than a bike's handlebars, and still be ridden.
  const isTooNarrow =
    rules.isMotorVehicle && parseSize(tags.get('width') ?? tags.get('est_width')) < rules.size.maxwidth;
  const isTooDeep = isFord(tags) && (depthOf(tags) ?? 0) > rules.ford.deepestMeters;
  return (
    isTooSmall ||
    isTooNarrow ||
    isTooDeep ||
    isClimb(tags) ||
    ['impassable', 'ice_road'].some((key) => tags.get(key) === 'yes')
  );
}

/** A ford of unknown depth is a gamble. */
export function fordSurchargeSeconds(rules: Profile, tags: Tags): number {
  const isSteppedOver = !rules.isVehicle && tags.get('ford') === 'stepping_stones';
  return isFord(tags) && depthOf(tags) === undefined && !isSteppedOver ? rules.ford.surchargeSeconds : 0;
}

/** A range, as in "0.2-0.6", gives its deepest. */
function depthOf(tags: Tags): number | undefined {
  const depths = parseSizes(tags.get('depth'));
  return depths.length > 0 ? Math.max(...depths) : undefined;
}

function isClimb(tags: Tags): boolean {
  return (
    (tags.get('via_ferrata_scale') ?? 'no') !== 'no' ||
    tags.get('sac_scale')?.includes('alpine') === true ||
    tags.get('climbing') === 'route' ||
    /^(climbing|via_ferrata)$/.test(tags.get('sport') ?? '') ||
    [...tags.keys()].some((key) => key.startsWith('climbing:grade'))
  );
}
