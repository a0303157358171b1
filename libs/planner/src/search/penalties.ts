import { checkpoint, TurnKind } from '@byway/network';
import type { Area } from '../area/area';
import type { EffectiveArcs } from '../area/effective-arcs';
import { NONE } from '../area/forks';
import type { RoadValues } from '../area/road-values';
import { staySecondsOf } from '../trip/trip';

/** What the search, and only the search, takes off a route's score. */
export interface Penalties {
  link: Float64Array;
  /** By link: added where its ground has been covered before. */
  retrace: Float64Array;
  /** By `TurnKind`. */
  turn: Float64Array;
}

/** Doubling back, as round the end of a divided road, costs this many turns. */
const SHARP_TURN_FACTOR = 5;

/** However few the sights, the unit of charge times this for each kilometre in the budget is no more than their worth. */
const UNITS_A_KILOMETER = 2;
const SHORTEST_TRIP_KILOMETERS = 3;

export function noPenalties(area: Area): Penalties {
  const link = new Float64Array(area.linkCount);
  return { link, retrace: link, turn: turnPenalties(0) };
}

/** Makes a route pay for turns and back streets, so that it does not zigzag for a trifle. */
export function comfortPenalties(area: Area, unit: number): Penalties {
  if (unit === 0) return noPenalties(area);
  const { costing } = area.trip;
  const { dislikes } = costing.network.profile;
  const linkMeters = area.sumAlongLinks((_road, meters) => meters);
  const turn = turnPenalties(dislikes.turn * unit);
  const { kind } = area.trip.router.network.columns.turnsOut;
  const link = area.sumAlongLinks(
    (_road, meters, innerTurn, arc) =>
      unit * costing.dislikeOf(arc, meters) + (innerTurn === NONE ? 0 : turn[kind[innerTurn]]),
  );
  const retracedMeter = (area.rules.repeatShare * unit * dislikes.retracedKilometer) / 1000;
  return { link, retrace: linkMeters.map((meters) => retracedMeter * meters), turn };
}

/** By `TurnKind`, from that of an ordinary turn. */
export function turnPenalties(ordinary: number): Float64Array {
  const byKind = new Float64Array(Object.keys(TurnKind).length).fill(SHARP_TURN_FACTOR * ordinary);
  byKind[TurnKind.Onward] = 0;
  byKind[TurnKind.Turn] = ordinary;
  return byKind;
}

/** What a typical sight is worth, or less where charges at that rate would outweigh all that there is to see. */
export function chargingUnit(
  { trip, arcs, budgetSeconds, leastSeconds }: EffectiveArcs,
  values: RoadValues,
): number {
  const {
    router: { network },
    prizes,
  } = trip;
  let [total, weightedLogs] = [0, 0];
  for (const prize of values.prizes) {
    // A sight's hours are worked out here, and landscape has none.
    if (prizes.isSight(prize)) checkpoint();
    // Where most sights are closed, charges set by their full values would outweigh them all.
    const value = prizes.valueAt(prize, budgetSeconds / 2);
    total += value;
    weightedLogs += value * Math.log(value / prizes.sizeOf(prize));
  }
  // The geometric mean weighted by value, which neither a thousand plaques nor one landmark can sway.
  const typical = total && Math.exp(weightedLogs / total);
  let [meters, seconds] = [0, 0];
  for (let i = 0; i < arcs.length; i++) {
    // A road that stays closed has no pace to speak of.
    if (leastSeconds[arcs[i]] > budgetSeconds) continue;
    meters += network.shapes.meters(network.roadOf(arcs[i]));
    seconds += leastSeconds[arcs[i]];
  }
  const kilometers = ((meters / seconds || 0) * (budgetSeconds - staySecondsOf(trip))) / 1000;
  return Math.min(typical, total / (UNITS_A_KILOMETER * Math.max(SHORTEST_TRIP_KILOMETERS, kilometers)));
}
