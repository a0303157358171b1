import { lookUp, type Tags } from '@byway/formats';
import { ArcTrait, type Profile, RoadFlag } from '@byway/network';
import { accessOf, hoursRuling } from './access';
import { always, conditionalCases, timesOf } from './conditions';
import { isPaid, mentionsFee, paidTraits } from './fees';
import { fordSurchargeSeconds, isFord, isImpassable } from './obstacles';
import { matches, type Spot } from './passage';
import { isStation } from './rides';
import { allOf, CLOSED, closedAt, OPEN, type Ruling } from './ruling';
import { hasSteps, mentionsKerb, obstaclesOfNode } from './wheel-rules';

export interface NodeUse extends Ruling {
  delaySeconds: number;
  /** `ArcTrait` bits and a surcharge, for each arc that leaves the node. */
  traits: number;
  surchargeSeconds: number;
  /** A step, a fee, or an obstacle to wheels. */
  spot?: Spot;
}

/** For a barrier that only its access tags let a profile pass, such as a rising bollard. */
const OTHER_BARRIER_SECONDS = 10;
const FORD_SECONDS = 10;
const RULE_KEY =
  /^(access|vehicle|motor_vehicle|motorcar|bicycle|foot|locked|max(height|width|length|weight))(:|$)/;
/** On these, access tags are about the crossing or the facility, not about the road that the node lies on. */
const FACILITY_KEYS = [
  'crossing',
  'amenity',
  'shop',
  'tourism',
  'leisure',
  'public_transport',
  'information',
  'traffic_sign',
];
const FACILITY_VALUE = /crossing|stop|traffic_signals|give_way/;

export const mayHinder = (tags: Tags): boolean =>
  isGateway(tags) ||
  isFord(tags) ||
  isStation(tags) ||
  (isPassage(tags) && (hasSteps(tags) || mentionsFee(tags) || obstaclesOfNode(tags) !== 0)) ||
  tags.get('crossing') === 'traffic_signals' ||
  tags.get('railway') === 'level_crossing' ||
  ['traffic_signals', 'stop', 'elevator', 'toll_gantry', 'mini_roundabout'].includes(
    tags.get('highway') ?? '',
  );

const isDoor = (tags: Tags): boolean =>
  tags.has('entrance') ||
  tags.has('door') ||
  tags.get('highway') === 'elevator' ||
  tags.get('amenity') === 'parking_entrance';

/** Whether a traveller goes through or over it. What a shop or a bus stop on the way says of wheelchairs is its own affair. */
const isPassage = (tags: Tags): boolean =>
  tags.has('barrier') ||
  isDoor(tags) ||
  isFord(tags) ||
  /^(crossing|steps|stile|ladder)$/.test(tags.get('highway') ?? '') ||
  tags.get('railway') === 'crossing' ||
  ((mentionsKerb(tags) || hasSteps(tags) || ['wheelchair', 'obstacle', 'fee'].some((key) => tags.has(key))) &&
    !['highway', 'railway', 'aerialway', 'name', ...FACILITY_KEYS.slice(1)].some((key) => tags.has(key)));

/** Whether a node's access tags and hours say who may pass it. */
export function isGateway(tags: Tags): boolean {
  if (tags.has('barrier')) return true;
  if (isDoor(tags) && tags.has('opening_hours')) return true;
  for (const key of tags.keys()) {
    if (!RULE_KEY.test(key)) continue;
    const kinds = `${tags.get('highway') ?? ''} ${tags.get('railway') ?? ''}`;
    return (
      isDoor(tags) || !(FACILITY_KEYS.some((facility) => tags.has(facility)) || FACILITY_VALUE.test(kinds))
    );
  }
  return false;
}

/** What a barrier, a door, a ford or a signal means for a profile. Undefined where it changes nothing. */
export function judgeNode(rules: Profile, tags: Tags): NodeUse | undefined {
  const kind = tags.get('barrier');
  const takesToll =
    kind === 'toll_booth' ||
    (kind !== undefined && isPaid(rules, tags, true)) ||
    tags.get('highway') === 'toll_gantry';
  const use: NodeUse = {
    ...(isImpassable(rules, tags) && (isGateway(tags) || isFord(tags)) ? CLOSED : passingOf(rules, tags)),
    delaySeconds:
      Math.max(0, ...matches(rules.waitSeconds, tags)) +
      (kind ? (barrierSecondsOf(rules, kind) ?? OTHER_BARRIER_SECONDS) : 0) +
      (isFord(tags) ? FORD_SECONDS : 0),
    traits:
      (tags.get('highway') === 'mini_roundabout' && rules.isVehicle ? ArcTrait.AfterMiniRoundabout : 0) |
      (isFord(tags) ? ArcTrait.AfterFord : 0) |
      (takesToll && rules.isMotorVehicle ? ArcTrait.Toll : 0),
    surchargeSeconds: fordSurchargeSeconds(rules, tags),
    spot: rules.isMotorVehicle || !isPassage(tags) ? undefined : spotOf(rules, tags),
  };
  const changesNothing = use.access === 'open' && use.closures.length + use.delaySeconds + use.traits === 0;
  return changesNothing && !use.spot ? undefined : use;
}

function spotOf(rules: Profile, tags: Tags): Spot | undefined {
  const isPaidAtBooth =
    tags.get('barrier') === 'toll_booth' && ![tags.get('fee'), tags.get('toll')].includes('no');
  const spot = {
    flags: hasSteps(tags) ? RoadFlag.Steps : 0,
    traits: isPaidAtBooth || isPaid(rules, tags, false) ? paidTraits(rules) : 0,
    obstacles: rules.takesMobility ? obstaclesOfNode(tags) : 0,
  };
  return spot.flags + spot.traits + spot.obstacles > 0 ? spot : undefined;
}

function passingOf(rules: Profile, tags: Tags): Ruling {
  if (!isGateway(tags)) return OPEN;
  const kind = tags.get('barrier');
  const isHighKerb =
    rules.isMotorVehicle && tags.get('kerb') === 'raised' && tags.get('highway') !== 'crossing';
  // `access=yes` opens a barrier of unknown kind, but takes no car past a bollard.
  const isOpened = kind === 'yes' && tags.has('access');
  const isPassable = (!kind || barrierSecondsOf(rules, kind) !== undefined || isOpened) && !isHighKerb;
  const byDefault = isPassable ? 'open' : 'closed';

  let ruling = accessOf(rules, tags, { byDefault });
  if (rules.walker && isPassable && (ruling.access !== 'open' || ruling.closures.length > 0)) {
    ruling = allOf(
      accessOf(rules.walker, tags, { byDefault }),
      accessOf(rules, tags, { byDefault, keys: ['bicycle'] }),
    );
  }
  // A toll booth's hours are those of its staff.
  return allOf(ruling, lockRuling(rules, tags), kind === 'toll_booth' ? OPEN : hoursRuling(tags));
}

/** Whom a tag names has a key, or a gap beside the gate. */
function lockRuling({ grantingModes, size }: Profile, tags: Tags): Ruling {
  if (grantingModes.some((mode) => tags.has(mode) || tags.has(`${mode}:conditional`))) return OPEN;
  const cases = [...conditionalCases(tags, 'locked', size), always(tags.get('locked') ?? 'no')];
  return closedAt(
    timesOf(
      cases.filter(({ isForVisitors }) => !isForVisitors),
      (value) => value === 'yes',
    ),
  );
}

function barrierSecondsOf({ barrierSeconds, walls }: Profile, kind: string): number | undefined {
  return lookUp(barrierSeconds, kind) ?? (walls && !walls.test(kind) ? OTHER_BARRIER_SECONDS : undefined);
}
