import { lookUp, type Tags } from '@byway/formats';
import { each, isRide, Obstacle, type RoadClass } from '@byway/network';
import { isFord } from './obstacles';
import { hasPavement } from './pavements';
import { parseIncline, parseSize } from './quantities';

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
    ...each('sett cobblestone:flattened compacted fine_gravel metal_grid stone', Uneven),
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
    'stile horse_stile turnstile full-height_turnstile kissing_gate motorcycle_barrier',
    Obstacle.Stile,
  ),
  ...each('log fallen_tree debris', Obstacle.Stile),
  ...each('cycle_barrier chicane cattle_grid chain rope', Obstacle.Awkward),
  step: Obstacle.Step,
  steps: Obstacle.Steps,
};
const KERBS: Record<string, number> = {
  ...each('flush lowered no none', 0),
  ...each('raised regular normal rolled', Obstacle.Step),
};
/** A kerb is no matter up to the first height, and a step above the second. */
const [LOW_KERB_METERS, HIGH_KERB_METERS] = [0.03, 0.06];
/** A gap under each width is the obstacle beside it. */
const WIDTHS = [
  [0.6, Obstacle.VeryNarrow],
  [0.8, Obstacle.Narrow],
  [0.9, Obstacle.Awkward],
];

const isSet = (tags: Tags, key: string): boolean => (tags.get(key) ?? 'no') !== 'no';
const isYes = (tags: Tags, key: string): boolean => /^(yes|designated)$/.test(tags.get(key) ?? '');

export const isCrossing = (tags: Tags): boolean =>
  ['footway', 'cycleway', 'path'].some((key) => tags.get(key) === 'crossing');

/** A step or a flight that is mapped as a node, or on a way of another class. */
export const hasSteps = (tags: Tags): boolean =>
  tags.get('highway') === 'steps' ||
  /^steps?$/.test(tags.get('barrier') ?? '') ||
  Number(tags.get('step_count')) > 0;

/** The `Obstacle` bits of a way. */
export function obstaclesOfWay(tags: Tags, roadClass: RoadClass): number {
  if (isRide(roadClass))
    return withVerdicts(tags, tags.get('aerialway') === 'chair_lift' ? Obstacle.MovingSeat : 0);
  const gaps = hasPavement(tags)
    ? ofPavements(tags, 'width')
    : ['width', 'est_width', 'maxwidth'].map((key) => tags.get(key));
  // Of two pavements, the wider will do.
  const widthMeters = (hasPavement(tags) ? Math.max : Math.min)(...gaps.map((gap) => parseSize(gap)));
  return withVerdicts(
    tags,
    stepsOf(tags) |
      groundOf(tags, roadClass) |
      narrownessOf(widthMeters) |
      (isCrossing(tags) ? kerbOf(tags) : 0),
  );
}

/** The `Obstacle` bits of a barrier, a kerb, a door, a lift or a ford. */
export function obstaclesOfNode(tags: Tags): number {
  const gaps = ['width', 'maxwidth', 'maxwidth:physical', 'door:width', 'opening'].map((key) =>
    parseSize(tags.get(key)),
  );
  // The `width` of a bollard or a kerb is its own, and not that of the gap beside it.
  const isSolid = /^(bollard|block|planter|kerb)$/.test(tags.get('barrier') ?? '') || tags.has('kerb');
  return withVerdicts(
    tags,
    (stepsOf(tags) || (lookUp(BARRIERS, tags.get('barrier')) ?? 0)) |
      (tags.get('door') === 'revolving' ? Obstacle.Stile : 0) |
      (isFord(tags) ? Trackless : 0) |
      kerbOf(tags) |
      narrownessOf(Math.min(...gaps.slice(isSolid ? 1 : 0))),
  );
}

/** Undefined where the tags do not settle it, and the terrain must. */
export function slopeOfWay(tags: Tags, roadClass: RoadClass): Slope | undefined {
  // The `incline` of steps is not that of their ramp.
  if (isRide(roadClass) || roadClass === 'steps') return LEVEL;
  const incline = parseIncline(tags.get('incline'));
  if (incline !== undefined) return { sure: Math.abs(incline), likely: Math.abs(incline) };
  if (tags.get('incline')?.includes('steep')) return STEEP;
  return isYes(tags, 'wheelchair') || tags.get('man_made') === 'pier' ? LEVEL : undefined;
}

/** Whoever has surveyed a place for wheelchairs or prams knows better than its other tags. */
function withVerdicts(tags: Tags, found: number): number {
  const wheelchair = tags.get('wheelchair');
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
  if (isYes(tags, 'ramp:wheelchair')) return 0;
  const count = Number(tags.get('step_count') ?? (tags.get('barrier') === 'step' ? 1 : Infinity));
  if (count <= 1) return Obstacle.Step;
  // A ramp of no stated kind may be no more than two rails.
  const isOfNoKind =
    isYes(tags, 'ramp') && !['stroller', 'bicycle', 'luggage'].some((kind) => tags.has(`ramp:${kind}`));
  return isYes(tags, 'ramp:stroller') || isOfNoKind ? Obstacle.StepsWithRails : Obstacle.Steps;
}

function kerbOf(tags: Tags): number {
  const isKerb = tags.get('barrier') === 'kerb';
  const height = tags.get('kerb:height') ?? (isKerb ? tags.get('height') : undefined);
  const meters = /^0+([.,]0*)? ?c?m?$/.test(height ?? '') ? 0 : parseSize(height);
  if (meters < Infinity)
    return meters > HIGH_KERB_METERS ? Obstacle.Step : meters > LOW_KERB_METERS ? Obstacle.Kerb : 0;
  const kinds = tags.get('kerb')?.split(';') ?? (isKerb ? ['yes'] : []);
  return kinds.reduce((bits, kind) => bits | (lookUp(KERBS, kind.trim()) ?? Obstacle.Kerb), 0);
}

/** A road's own surface is not that of its pavements. A surveyed `smoothness` comes before what a surface suggests. */
function groundOf(tags: Tags, roadClass: RoadClass): number {
  if (isFord(tags) || (tags.get('sac_scale') ?? 'hiking').includes('_hiking')) return Trackless;
  const byKey = Object.entries(GROUND).map(([key, table]) => {
    const values = hasPavement(tags) ? ofPavements(tags, key) : [tags.get(key)];
    const given = values.flatMap((value) => (value === undefined ? [] : worstOf(table, value)));
    return given.length > 0 ? Math.min(...given) : undefined;
  });
  const [surface, smoothness, tracktype] = byKey;
  if (smoothness === Uneven) return surface ? Math.min(surface, Rough) : 0;
  const isWild = roadClass === 'track' || (roadClass === 'path' && tags.get('bicycle') !== 'designated');
  return smoothness ?? surface ?? tracktype ?? (isWild ? Uneven : 0);
}

const worstOf = (table: Record<string, number>, list: string): number =>
  Math.max(...list.split(';').map((value) => lookUp(table, value.trim()) ?? 0));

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
