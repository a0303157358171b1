import type { Tags } from '@byway/formats';
import { isRide, ROAD_CLASSES } from '@byway/network';
import { isForCars } from '../profiles/fees';
import type { Spot } from '../profiles/passage';
import type { WayUse } from '../profiles/way-rules';
import { isCrossing, mentionsKerb } from '../profiles/wheel-rules';

/** A way, as it meets a node. */
export interface Touch {
  tags: Tags;
  use: WayUse;
}

/** A pavement is the main way where a path leaves it. */
const rankOf = ({ tags, use }: Touch): number =>
  ROAD_CLASSES.indexOf(use.roadClass) - (tags.get('footway') === 'sidewalk' ? 0.5 : 0);

/** What a node's spot means for one of the ways that meet there. `touches` has an entry for each segment at the node. */
export function spotOnWay(
  spot: Spot,
  nodeTags: Tags,
  way: Touch,
  touches: readonly Touch[],
): Spot | undefined {
  if (!hinders(nodeTags, way, touches)) return undefined;
  // A booth or a boom on a road for cars charges the cars.
  const isForOthers =
    isForCars(way.use.roadClass) && /^(toll_booth|lift_gate)$/.test(nodeTags.get('barrier') ?? '');
  const own = isForOthers ? { ...spot, traits: 0 } : spot;
  return own.flags + own.traits + own.obstacles > 0 ? own : undefined;
}

function hinders(nodeTags: Tags, way: Touch, touches: readonly Touch[]): boolean {
  // One goes round a point on a square.
  if (isRide(way.use.roadClass) || way.tags.get('area') === 'yes') return false;
  // The kerbs of a crossing are met by whoever crosses, and not along the road or the pavement.
  const isOfCrossing = nodeTags.get('highway') === 'crossing';
  const isKerb = isOfCrossing || mentionsKerb(nodeTags);
  if (isKerb && touches.some(({ tags }) => isCrossing(tags))) return isCrossing(way.tags);
  if (isOfCrossing) return !isForCars(way.use.roadClass);
  // At a fork it is meant for the lesser way, if there is one.
  const ranks = touches.map(rankOf).sort((a, b) => a - b);
  return !(ranks[0] === ranks[1] && ranks[0] === rankOf(way) && ranks[0] !== ranks.at(-1));
}
