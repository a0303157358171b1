import { lookUp, type Tags } from '@byway/formats';
import {
  type Access,
  ArcTrait,
  type ClassRule,
  isRide,
  type Profile,
  ROAD_CLASSES,
  type RoadClass,
  RoadFlag,
} from '@byway/network';
import { accessOf, hoursRuling, isPartTimeBusLane } from './access';
import { conditionalCases } from './conditions';
import { countryDefault } from './countries';
import { discomfortByBike } from './cycle-lanes';
import { isClosedToCars, isForCars, isPaid, paidTraits } from './fees';
import { fordSurchargeSeconds, isFord, isImpassable } from './obstacles';
import { isRoundabout, oneWayRuling } from './one-way';
import { type Direction, matches, type Passage } from './passage';
import { BRISK_KMH, discomfortOnFoot, FAST_KMH } from './pavements';
import { rideOrPush } from './pushing';
import { parseIncline, parseMaxspeed } from './quantities';
import {
  boardingSecondsOf,
  CAR_TRAIN_KMH,
  isCarTrain,
  rideClassOf,
  rideDefault,
  timetableTraitsOf,
} from './rides';
import { allOf } from './ruling';
import { hasSteps, LEVEL, obstaclesOfWay, type Slope, slopeOfWay } from './wheel-rules';

/** What a profile makes of a way. A direction that is always closed has no passage. */
export interface WayUse extends Partial<Record<Direction, Passage>> {
  roadClass: RoadClass;
  flags: number;
  /** From its `incline`, for where no heights are known. */
  slope: number;
  boardingSeconds: number;
  /** For a profile that takes a `mobility`. With no `slope`, the terrain decides. */
  onWheels?: { obstacles: number; slope?: Slope };
}

/** Values of `highway` that are not the name of a class. Those marked closed are open only to whom a tag names. */
const OTHER_HIGHWAYS: Record<string, { roadClass: RoadClass; isClosed?: boolean }> = {
  road: { roadClass: 'unclassified' },
  ford: { roadClass: 'unclassified' },
  corridor: { roadClass: 'footway' },
  platform: { roadClass: 'footway' },
  bridleway: { roadClass: 'path', isClosed: true },
  busway: { roadClass: 'service', isClosed: true },
};

/** A ramp is slower than the road that it serves. */
const LINK_SHARE = 0.7;
const ROUNDABOUT_KMH = 30;
/** A visitor who misreads the sign of a part-time bus lane is fined, so it must save this much. */
const BUS_LANE_SECONDS = 60;
const UNPAVED =
  /^(unpaved|compacted|(fine_)?gravel|pebblestone|dirt|earth|ground|soil|grass|grass_paver|sand|mud|rock|woodchips|shells|snow|ice|salt|clay)$/;
const BLIND_SERVICES = ['parking_aisle', 'driveway', 'drive-through'];

/** The keys that any rule reads. Ways that agree on them share one set of tags, which is judged once. */
export const ROAD_KEYS = new RegExp(
  '^(highway|route|railway|man_made|duration|interval|ferry|area|junction|service|tunnel|bridge|indoor|conveying|' +
    'surface|smoothness|tracktype|sac_scale|mtb:scale|via_ferrata_scale|sport|incline|(est_)?width|ford|depth|motorroad|hov|' +
    'impassable|ice_road|opening_hours|amenity|shop|(source|zone):maxspeed|sidewalk(:(both|left|right))?(:(surface|smoothness|width|wheelchair|incline))?|' +
    'aerialway(:duration)?|usage|disused|abandoned|construction|charge|lanes(:(forward|backward))?|covered|location|level|' +
    'footway(:(surface|smoothness|width))?|path|barrier|steps|ladder|step_count|stroller|(obstacle:)?wheelchair|' +
    'kerb(:(height|both|left|right))?|(sloped_)?curb)$|' +
    '^(access|vehicle|motor_vehicle|motorcar|bicycle|foot|bus|psv|oneway|cycleway|toll|fee|ramp|climbing|max(speed|height|width|length|weight))(:|$)',
);

/** Undefined for a way that is no road, or not yet or no longer one. */
export function roadClassOf(tags: Tags): RoadClass | undefined {
  const ride = rideClassOf(tags);
  if (ride) return ride;
  const highway = tags.get('highway')?.replace(/_link$/, '');
  if (!highway)
    return tags.get('man_made') === 'pier' || tags.get('railway') === 'platform' ? 'footway' : undefined;
  return (
    ROAD_CLASSES.find((name) => name === highway && (name === 'ferry' || !isRide(name))) ??
    lookUp(OTHER_HIGHWAYS, highway)?.roadClass
  );
}

export function judgeWay(rules: Profile, tags: Tags, country?: string): WayUse | undefined {
  const roadClass = roadClassOf(tags);
  if (!roadClass) return undefined;
  const [forward, backward] = (['forward', 'backward'] as const).map((direction) => {
    const [ridden, walked] = [rules, rules.walker].map(
      (own) => own && passageOf(own, tags, roadClass, direction, country),
    );
    return rules.walker ? rideOrPush(rules, { tags, roadClass, direction, ridden, walked }) : ridden;
  });
  if (!forward && !backward) return undefined;
  const isRestricted = forward?.access === 'ends' || backward?.access === 'ends';
  return {
    roadClass,
    forward,
    backward,
    flags:
      flagsOf(roadClass, tags) |
      (isRestricted ? RoadFlag.Restricted : 0) |
      (isFast(tags, roadClass) ? RoadFlag.Fast : 0),
    slope: parseIncline(tags.get('incline')) ?? 0,
    boardingSeconds: isRide(roadClass) ? boardingSecondsOf(rules, tags, roadClass) : 0,
    onWheels: rules.takesMobility
      ? {
          obstacles: obstaclesOfWay(tags, roadClass),
          // The terrain says little of the ends of a bridge or a tunnel, and nothing of its middle.
          slope: slopeOfWay(tags, roadClass) ?? (isOffGround(tags) ? LEVEL : undefined),
        }
      : undefined,
  };
}

function passageOf(
  rules: Profile,
  tags: Tags,
  roadClass: RoadClass,
  direction: Direction,
  country: string | undefined,
): Passage | undefined {
  const rule = rules.classes[roadClass];
  if (!rule || isImpassable(rules, tags, direction)) return undefined;
  const isAboard = isRide(roadClass);
  const byDefault = isAboard
    ? rideDefault(rules, tags, roadClass)
    : defaultAccess(rules, rule, tags, country);
  const question = { byDefault, direction, sellsTickets: isAboard && roadClass !== 'lift' };
  const { access, closures } = allOf(
    accessOf(rules, tags, question),
    oneWayRuling(rules, tags, direction),
    hoursRuling(tags),
  );
  const limitKmh = limitOf(tags, direction);
  const kmh = isAboard ? (isCarTrain(tags) ? CAR_TRAIN_KMH : rule.kmh) : kmhOf(rules, rule, tags, direction);
  if (access === 'closed' || kmh === 0) return undefined;

  const discomfort = rules.isMotorVehicle
    ? undefined
    : (rules.isVehicle ? discomfortByBike : discomfortOnFoot)(tags, roadClass, limitKmh);
  return {
    access,
    // Whoever is aboard when the service ends is still taken across.
    closures: isAboard ? closures.map((closure) => ({ ...closure, atEntry: true })) : closures,
    kmh,
    limitKmh: (rules.isVehicle && !isAboard ? limitKmh : undefined) ?? Infinity,
    traits: traitsOf(rules, tags, roadClass) | (discomfort?.traits ?? 0),
    surchargeShare: discomfort?.share ?? 0,
    surchargeSeconds:
      fordSurchargeSeconds(rules, tags) + (isPartTimeBusLane(rules, tags, question) ? BUS_LANE_SECONDS : 0),
  };
}

function defaultAccess(rules: Profile, rule: ClassRule, tags: Tags, country: string | undefined): Access {
  const isClosed = lookUp(OTHER_HIGHWAYS, tags.get('highway'))?.isClosed;
  if (
    Object.entries(rules.closedBy).some(([key, values]) => tags.has(key) && values.test(tags.get(key) ?? ''))
  )
    return 'closed';
  return countryDefault(rules, tags, country) ?? (isClosed ? 'closed' : (rule.access ?? 'open'));
}

function kmhOf(rules: Profile, rule: ClassRule, tags: Tags, direction: Direction): number {
  const limitKmh = rules.isVehicle ? limitOf(tags, direction) : undefined;
  const classShare = rules.isMotorVehicle && isLink(tags) ? LINK_SHARE : 1;
  return Math.min(
    classShare * (limitKmh ? (rule.maxKmh ?? rule.kmh) : rule.kmh),
    // A limit that holds only at times must not raise the speed.
    rules.shareOfLimit *
      Math.min(limitKmh ?? Infinity, ...(rules.isVehicle ? passingLimits(rules, tags, direction) : [])),
    isRoundabout(tags) ? ROUNDABOUT_KMH : Infinity,
    ...matches(rules.capsKmh, tags),
  );
}

function traitsOf(rules: Profile, tags: Tags, roadClass: RoadClass): number {
  const surface = tags.get('surface')?.split(/[;:]/)[0];
  const isRough =
    roadClass === 'track'
      ? tags.get('tracktype') !== 'grade1'
      : /^grade[2-5]$/.test(tags.get('tracktype') ?? '') ||
        (roadClass === 'path' && tags.get('bicycle') !== 'designated');
  return (
    (isPaid(rules, tags, isForCars(roadClass) && !isClosedToCars(tags)) ? paidTraits(rules) : 0) |
    ((surface ? UNPAVED.test(surface) : isRough) ? ArcTrait.Unpaved : 0) |
    (isFord(tags) ? ArcTrait.Ford : 0) |
    (tags.get('motorroad') === 'yes' ? ArcTrait.Motorroad : 0) |
    (isCarTrain(tags) ? ArcTrait.Train : 0) |
    timetableTraitsOf(tags, roadClass)
  );
}

function limitOf(tags: Tags, direction: Direction): number | undefined {
  return [`maxspeed:${direction}`, 'maxspeed', 'maxspeed:type', 'zone:maxspeed', 'source:maxspeed']
    .map((key) => parseMaxspeed(tags.get(key)))
    .find((limit) => limit !== undefined);
}

function passingLimits({ size }: Profile, tags: Tags, direction: Direction): number[] {
  const cases = ['maxspeed', `maxspeed:${direction}`].flatMap((key) => conditionalCases(tags, key, size));
  return [tags.get('maxspeed:advisory'), ...cases.map(({ value }) => value)].flatMap(
    (value) => parseMaxspeed(value) ?? [],
  );
}

/** Whether a way keeps its own level, whatever the ground does. */
export const isOffGround = (tags: Tags): boolean =>
  ['tunnel', 'bridge', 'indoor', 'covered'].some((key) => (tags.get(key) ?? 'no') !== 'no') ||
  tags.get('highway') === 'corridor' ||
  /^(underground|indoor|underwater)$/.test(tags.get('location') ?? '') ||
  /^-\d/.test(tags.get('level') ?? '');

function isFast(tags: Tags, roadClass: RoadClass): boolean {
  const isExpressway = roadClass === 'motorway' || roadClass === 'trunk';
  const limitKmh = limitOf(tags, 'forward');
  return limitKmh ? limitKmh >= (isExpressway ? BRISK_KMH : FAST_KMH) : isExpressway;
}

const isLink = (tags: Tags): boolean => tags.get('highway')?.endsWith('_link') ?? false;

function flagsOf(roadClass: RoadClass, tags: Tags): number {
  const isSet = (key: string): boolean => (tags.get(key) ?? 'no') !== 'no';
  const isIndoors =
    isSet('indoor') || tags.get('highway') === 'corridor' || tags.get('railway') === 'platform';
  return (
    // A passage through a building is at street level, so an address may well lie on it.
    (isSet('tunnel') && tags.get('tunnel') !== 'building_passage' ? RoadFlag.Tunnel : 0) |
    (isSet('bridge') ? RoadFlag.Bridge : 0) |
    (isRoundabout(tags) ? RoadFlag.Roundabout : 0) |
    (isLink(tags) ? RoadFlag.Link : 0) |
    (isRide(roadClass) ? RoadFlag.Ferry : 0) |
    (hasSteps(tags) ? RoadFlag.Steps : 0) |
    (isIndoors || BLIND_SERVICES.includes(tags.get('service') ?? '') ? RoadFlag.NoView : 0)
  );
}
