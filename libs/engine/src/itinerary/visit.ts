import type { Reason } from '@byway/contracts';
import { checkpoint, type Place } from '@byway/network';
import type { Choice } from '@byway/planner';
import { type Sight, TOP_SCORE, usualMinutesOf } from '@byway/scenery';
import type { PreparedTrip } from '../trip/prepare-trip';
import { placeOfSight, type SightPlace } from '../trip/sight-place';
import { paceOf } from './pace';

/** A sight as something to go into, before it is known where one would stop for it. */
export interface Prospect extends Choice {
  sight: Sight;
  insideSeconds: number;
  reasons: Reason[];
}

export interface Visit extends Prospect, SightPlace {}

export const isWished = ({ reasons }: Prospect): boolean => reasons.includes('wished');

/** With what check-ins add to it. */
export function standingIn({ region: { scenery }, options }: PreparedTrip, index: number): number {
  const { score, lift } = scenery.plainScoreOf(index, options.interests);
  const gain = options.shares[index] / lift / (scenery.sights[index].boost || 1) - score;
  return Math.min(1, scenery.standingOf(index) + Math.max(0, gain) / TOP_SCORE);
}

/** At the traveller's pace, unless the data gives it. */
export function usualSecondsIn(trip: PreparedTrip, index: number): number {
  const sight = trip.region.scenery.sights[index];
  const minutes = usualMinutesOf(sight, standingIn(trip, index)) * paceOf(trip.request).stayFactor;
  return (
    60 *
    (trip.request.visits?.pace || sight.visitMinutes === undefined ? 5 * Math.round(minutes / 5) : minutes)
  );
}

/** Undefined if the traveller cannot get to it, or into it. */
export function visitOf(trip: PreparedTrip, prospect: Prospect): Visit | undefined {
  const {
    router: { network },
    costing,
    clock,
    waypoints,
    budgetSeconds,
  } = trip;
  checkpoint();
  if (costing.wheels?.mobility.needsAccessibleSights && prospect.sight.wheelchair === 'no') return undefined;
  // A car is not left in a street that closes that day.
  const accepts = ({ road }: Place): boolean =>
    network.profile.parkingSeconds === 0 ||
    [2 * road, 2 * road + 1].some(
      (arc) =>
        network.isOpen(arc) &&
        !clock.isEverClosed(clock.curveAtEnds(network.arcs.curve[arc]), 0, budgetSeconds),
    );
  const found = placeOfSight(network, costing, prospect.sight, { from: waypoints[0].given, accepts });
  return found && { ...prospect, ...found };
}
