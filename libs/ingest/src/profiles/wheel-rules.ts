import { lookUp, type Tags } from '@byway/formats';
import { each, isRide, Obstacle, type RoadClass } from '@byway/network';
import { isFord } from './obstacles';
import { hasPavement } from './pavements';
import { parseIncline, parseSizes } from './quantities';

/** Rises for each metre: what a stretch has at least, and what it probably has. */
export interface Slope {
  sure: number;
  likely: number;
}
export const LEVEL: Slope = { sure: 0, likely: 0 };
/** For `incline=steep`. */
const STEEP: Slope = { sure: 0, likely: 0.15 };

const { Uneven, Rough, Trackless } = Obstacle;
const GROUND: Record<string, Record<string, number>> = {
  surface: {
    ...each('sett cobblestone:flattened cobblestone:flatten compacted fine_gravel metal_grid stone', Uneven),
    ...each('cobblestone unhewn_cobblestone gravel pebblestone unpaved shells woodchips', Rough),
    ...each('dirt earth ground soil clay grass grass_paver', Rough),
    ...each('sand mud rock bare_rock scree stepping_stones snow ice', Trackless),
  },
  smoothness: {
    ...each('excellent good', 0),
    intermediate: Uneven,
    bad: Rough,
    ...each('very_bad horrible very_horrible impassable', Trackless),
  },
  tracktype: { grade1: 0, grade2: Uneven, grade3: Rough, grade4: Rough, grade5: Trackless },
};

const BARRIERS: Record<string, number> = {
  ...each(
    'stile horse_stile squeeze turnstile full-height_turnstile kissing_gate motorcycle_barrier',
    Obstacle.Stile,
  ),
  ...each('log fallen_tree debris', Obstacle.Stile),
  ...each('cycle_barrier chicane cattle_grid chain rope', Obstacle.Awkward),
};
const KERBS: Record<string, number> = {
  ...each('flush lowered no none', 0),
  ...each('raised high regular normal rolled', Obstacle.Step),
};
/** A kerb is no matter up to the first height, and a step above the second. */
const [LOW_KERB_METERS, HIGH_KERB_METERS] = [0.03, 0.06];
/** No kerb or doorstep is this high, so such a number is of centimetres. */
const TALLEST_KERB_METERS = 0.9;
const KERB_KEYS = ['kerb', 'kerb:both', 'kerb:left', 'kerb:right', 'curb'];
const KERB_HEIGHT_KEYS = ['kerb:height', 'step:height', 'wheelchair:step_height'];
/** A gap under each width is the obstacle beside it. */
const WIDTHS = [
  [0.6, Obstacle.VeryNarrow],
  [0.8, Obstacle.Narrow],
  [0.9, Obstacle.Awkward],
];

const isSet = (tags: Tags, key: string): boolean => (tags.get(key) ?? 'no') !== 'no';
const isYes = (tags: Tags, key: string): boolean => /^(yes|designated)$/.test(tags.get(key) ?? '');

const leastOf = (sizes: (string | undefined)[]): number =>
  Math.min(...sizes.flatMap((size) => parseSizes(size)));

export const mentionsKerb = (tags: Tags): boolean =>
  tags.get('barrier') === 'kerb' || [...KERB_KEYS, 'kerb:height', 'sloped_curb'].some((key) => tags.has(key));

export const isCrossing = (tags: Tags): boolean =>
  ['footway', 'cycleway', 'path'].some((key) => tags.get(key) === 'crossing');

/** A step or a flight that is mapped as a node, or on a way of another class. */
export const hasSteps = (tags: Tags): boolean =>
  ['highway', 'footway', 'barrier'].some((key) => /^(steps?|ladder)$/.test(tags.get(key) ?? '')) ||
  ['steps', 'ladder'].some((key) => tags.get(key) === 'yes') ||
  Number(tags.get('step_count')) > 0;

/** The `Obstacle` bits of a way. */
export function obstaclesOfWay(tags: Tags, roadClass: RoadClass): number {
  if (isRide(roadClass))
    return withVerdicts(tags, tags.get('aerialway') === 'chair_lift' ? Obstacle.MovingSeat : 0);
  // Of two pavements, the better will do.
  const widthMeters = hasPavement(tags)
    ? Math.max(...ofPavements(tags, 'width').map((width) => leastOf([width])))
    : leastOf(
        ['width', 'footway:width', 'est_width', 'maxwidth', 'maxwidth:physical'].map((key) => tags.get(key)),
      );
  const hasUnfitPavements =
    hasPavement(tags) && ofPavements(tags, 'wheelchair').every((value) => value === 'no');
  return withVerdicts(
    tags,
    (hasUnfitPavements ? Obstacle.NoWheelchair : 0) |
      stepsOf(tags) |
      groundOf(tags, roadClass) |
      narrownessOf(widthMeters) |
      (isCrossing(tags) ? kerbOf(tags) : 0),
  );
}

/** The `Obstacle` bits of a barrier, a kerb, a door, a lift or a ford. */
export function obstaclesOfNode(tags: Tags): number {
  const gaps = ['width', 'maxwidth', 'maxwidth:physical', 'door:width', 'opening', 'spacing'].map((key) =>
    tags.get(key),
  );
  const kinds = ['barrier', 'highway', 'obstacle'].flatMap((key) => tags.get(key)?.split(';') ?? []);
  // The `width` of a bollard or a kerb is its own, and not that of the gap beside it.
  const isSolid = /^(bollard|block|planter|kerb)$/.test(tags.get('barrier') ?? '') || tags.has('kerb');
  return withVerdicts(
    tags,
    stepsOf(tags) |
      kinds.reduce((bits, kind) => bits | (lookUp(BARRIERS, kind.trim()) ?? 0), 0) |
      (tags.get('door') === 'revolving' ? Obstacle.Stile : 0) |
      (isFord(tags) ? Trackless : 0) |
      kerbOf(tags) |
      narrownessOf(leastOf(gaps.slice(isSolid ? 1 : 0))),
  );
}

/** Undefined where the tags do not settle it, and the terrain must. */
export function slopeOfWay(tags: Tags, roadClass: RoadClass): Slope | undefined {
  // The `incline` of steps is not that of their ramp.
  if (isRide(roadClass) || roadClass === 'steps') return LEVEL;
  const incline = parseIncline(tags.get('incline') ?? tags.get('sidewalk:both:incline'));
  if (incline !== undefined) return { sure: Math.abs(incline), likely: Math.abs(incline) };
  if (tags.get('incline')?.includes('steep')) return STEEP;
  return isYes(tags, 'wheelchair') || tags.get('man_made') === 'pier' ? LEVEL : undefined;
}

/** Whoever has surveyed a place for wheelchairs or prams knows better than its other tags. */
function withVerdicts(tags: Tags, found: number): number {
  const wheelchair = tags.get('wheelchair') ?? (isYes(tags, 'obstacle:wheelchair') ? 'no' : undefined);
  const forPrams = tags.get('stroller') === 'no' ? Obstacle.NoPram : 0;
  if (isYes(tags, 'wheelchair')) return forPrams;
  const isRamped = isYes(tags, 'stroller') && found & Obstacle.Steps;
  return (
    (isRamped ? (found & ~Obstacle.Steps) | Obstacle.StepsWithRails : found) |
    (wheelchair === 'no'
      ? Obstacle.NoWheelchair
      : /^(limited|bad)$/.test(wheelchair ?? '')
        ? Obstacle.LimitedWheelchair
        : 0) |
    forPrams
  );
}

function stepsOf(tags: Tags): number {
  if (!hasSteps(tags)) return 0;
  if (isSet(tags, 'conveying')) return Obstacle.MovingSeat;
  if (isYes(tags, 'ramp:wheelchair') || tags.get('ramp') === 'wheelchair') return 0;
  const count = Number(tags.get('step_count') ?? (tags.get('barrier') === 'step' ? 1 : Infinity));
  if (count <= 1) return Obstacle.Step;
  // A ramp of no stated kind may be no more than two rails.
  const isOfNoKind =
    isYes(tags, 'ramp') && !['stroller', 'bicycle', 'luggage'].some((kind) => tags.has(`ramp:${kind}`));
  return isYes(tags, 'ramp:stroller') || isOfNoKind ? Obstacle.StepsWithRails : Obstacle.Steps;
}

function kerbOf(tags: Tags): number {
  const isKerb = tags.get('barrier') === 'kerb';
  const height =
    [...KERB_HEIGHT_KEYS, ...(isKerb ? ['height'] : [])].map((key) => tags.get(key)).find(Boolean) ?? '';
  if (/^0+([.,]0*)? ?[a-z]*$/.test(height)) return 0;
  const sizes = parseSizes(height).map((size) => (size > TALLEST_KERB_METERS ? size / 100 : size));
  // "Over 3 cm" is what surveys say of a kerb that is not lowered.
  const meters = Math.max(...sizes) * (height.startsWith('>') ? Infinity : 1);
  if (sizes.length > 0)
    return meters > HIGH_KERB_METERS ? Obstacle.Step : meters > LOW_KERB_METERS ? Obstacle.Kerb : 0;
  if (tags.get('sloped_curb') === 'no') return Obstacle.Step;
  const kinds = KERB_KEYS.flatMap((key) => tags.get(key)?.split(';') ?? []);
  if (kinds.length === 0 && isKerb) return Obstacle.Kerb;
  return kinds.reduce((bits, kind) => bits | (lookUp(KERBS, kind.trim()) ?? Obstacle.Kerb), 0);
}

/** A road's own surface is not that of its pavements. A surveyed `smoothness` comes before what a surface suggests. */
function groundOf(tags: Tags, roadClass: RoadClass): number {
  if (isFord(tags) || (tags.get('sac_scale') ?? 'hiking').includes('_hiking')) return Trackless;
  const byKey = Object.entries(GROUND).map(([key, table]) => {
    const values = hasPavement(tags) ? ofPavements(tags, key) : [tags.get(`footway:${key}`) ?? tags.get(key)];
    const given = values.flatMap((value) => (value === undefined ? [] : worstOf(table, value)));
    return given.length > 0 ? Math.min(...given) : undefined;
  });
  const [surface, smoothness, tracktype] = byKey;
  if (smoothness === Uneven) return surface ? Math.min(surface, Rough) : 0;
  const isWild = roadClass === 'track' || (roadClass === 'path' && tags.get('bicycle') !== 'designated');
  return smoothness ?? surface ?? tracktype ?? (isWild ? Uneven : 0);
}

/** A sort that the table lacks, such as `cobblestone:rounded`, counts as its kind. */
function worstOf(table: Record<string, number>, list: string): number {
  const obstacleOf = (words: string[]): number =>
    words.length === 0 ? 0 : (lookUp(table, words.join(':')) ?? obstacleOf(words.slice(0, -1)));
  return Math.max(...list.split(';').map((value) => obstacleOf(value.trim().toLowerCase().split(':'))));
}

/** What each pavement of a road has for a key. */
function ofPavements(tags: Tags, key: string): (string | undefined)[] {
  const sides = ['left', 'right'].filter(
    (side) =>
      tags.get('sidewalk') !== (side === 'left' ? 'right' : 'left') &&
      !/^(no|none|separate)$/.test(tags.get(`sidewalk:${side}`) ?? ''),
  );
  return sides.map(
    (side) =>
      tags.get(`sidewalk:${side}:${key}`) ?? tags.get(`sidewalk:both:${key}`) ?? tags.get(`sidewalk:${key}`),
  );
}

const narrownessOf = (meters: number): number => WIDTHS.find(([least]) => meters < least)?.[1] ?? 0;
