import { type FastestLeg, isSamePlace } from '@byway/network';
import { leaveSeconds, ROUNDING_SECONDS } from '@byway/planner';
import type { PreparedTrip } from '../trip/prepare-trip';
import type { Itinerary, Stop } from './itinerary';
import { choosesFreely } from './pace';

/** In a day that Byway chooses, a scenic leg takes at most this share of the fastest one more, and these seconds. */
const [DETOUR_SHARE, DETOUR_SECONDS] = [0.8, 420];
/** A detour may be quicker by the metre than the day's fastest legs. */
const SPEED_MARGIN = 0.9;

interface Day {
  waypoints: Stop[];
  fastest: FastestLeg[];
  meters: number;
}

/** Says how long the scenic legs may be, so that they share out the length that is left and none is a march. */
export function withLegLimits(
  trip: PreparedTrip,
  { waypoints, fastest, meters }: Day,
  mostMeters: number | undefined,
): Pick<Itinerary, 'waypoints' | 'fastest' | 'mostMeters'> {
  const legSeconds = fastest.map(
    ({ arriveSeconds }, leg) =>
      arriveSeconds - leaveSeconds(waypoints[leg], leg === 0 ? 0 : fastest[leg - 1].arriveSeconds),
  );
  const isOuting = waypoints.some(({ reasons }) => reasons) && choosesFreely(trip.request);
  const wishedSeconds = legSeconds.map((seconds, leg) => {
    const [from, to] = [waypoints[leg], waypoints[leg + 1]];
    // Nobody takes the car round the block between two sights that they walk to, or strolls off between a visit and lunch there.
    const staysPut =
      leg > 0 &&
      leg < legSeconds.length - 1 &&
      isSamePlace(from.place, to.place) &&
      (from.reasons ?? from.isBreak ?? to.reasons ?? to.isBreak);
    if (staysPut) return 0;
    return isOuting || mostMeters ? DETOUR_SHARE * seconds + DETOUR_SECONDS : Infinity;
  });

  const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
  const metersASecond = Math.max(
    meters / sum(legSeconds) || 0,
    trip.router.network.profile.typicalMetersASecond,
  );
  const spareSeconds =
    mostMeters === undefined ? Infinity : (SPEED_MARGIN * (mostMeters - meters)) / metersASecond;
  const share =
    mostMeters === undefined ? 1 : Math.min(isOuting ? 1 : Infinity, spareSeconds / sum(wishedSeconds));
  return {
    waypoints: waypoints.map((stop, i) =>
      i === 0
        ? stop
        : { ...stop, legSeconds: legSeconds[i - 1] + share * wishedSeconds[i - 1] + ROUNDING_SECONDS },
    ),
    fastest,
    mostMeters,
  };
}
