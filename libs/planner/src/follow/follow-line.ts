import type { Leg, Point } from '@byway/network';
import { measureRoute, metersOfLegs, type Route, timeLegs } from '../route/route';
import { leaveSeconds, ROUNDING_SECONDS, type Trip } from '../trip/trip';
import { guideOf } from './guide';
import { type Hop, LegHops } from './hops';

/** Of the routes to one place, only the best in each of this many parts of the budget is kept. */
const TIME_SLOTS = 400;

/** A route so far. */
interface Label {
  seconds: number;
  worth: number;
  last?: { hop: Hop; leg: number; before: Label };
}

/**
 * The route that keeps the most of an earlier one within the budget: all of it if that fits, and else with short cuts
 * past what is worth least. It never goes further for scenery. `fastest` must fit.
 */
export function followLine(
  trip: Trip,
  fastest: readonly Leg[],
  line: readonly Point[],
  budgetSeconds: number,
): Route {
  const guide = guideOf(trip, line);
  const hops = timeLegs(trip, fastest).map(
    (timed, leg) => new LegHops(trip, guide, leg, { ...fastest[leg], ...timed }),
  );
  const limits = trip.waypoints
    .slice(1)
    .map(({ arriveBySeconds = Infinity }) => Math.min(arriveBySeconds, budgetSeconds) + ROUNDING_SECONDS);
  const slotSeconds = budgetSeconds / TIME_SLOTS;
  // A hop was timed for when the plan gets to it, so only a route's own times can settle this.
  const isInTime = (label: Label): boolean => {
    const legs = timeLegs(trip, legsOf(label));
    return (
      legs.every(({ arriveSeconds }, leg) => arriveSeconds <= limits[leg]) &&
      metersOfLegs(trip.router.network, legs) <= (trip.mostMeters ?? Infinity)
    );
  };

  const whole = bestRoutes(trip, hops, [], slotSeconds).at(0);
  if (whole && !guide.legs.some(({ retraces }) => retraces) && isInTime(whole))
    return measureRoute(trip, legsOf(whole));

  for (const leg of hops) leg.addShortCuts();
  const best = bestRoutes(trip, hops, limits, slotSeconds).find(isInTime);
  return measureRoute(trip, best ? legsOf(best) : fastest);
}

/** The routes that no other beats in both time and worth, the worthiest first. Hops lead only onward, so one pass finds them. */
function bestRoutes(
  { waypoints }: Trip,
  legs: readonly LegHops[],
  limits: readonly number[],
  slotSeconds: number,
): Label[] {
  let arrived: Label[] = [{ seconds: 0, worth: 0 }];
  legs.forEach(({ from }, leg) => {
    const limitSeconds = limits.at(leg) ?? Infinity;
    const slots = Array.from({ length: from.length + 1 }, () => new Map<number, Label>());
    const leaving = arrived.map((label) => ({
      ...label,
      seconds: leaveSeconds(waypoints[leg], label.seconds),
    }));
    from.forEach((hops, node) => {
      for (const before of node === 0 ? leaving : unbeaten(slots[node].values())) {
        for (const hop of hops) {
          const [seconds, worth] = [before.seconds + hop.seconds, before.worth + hop.worth];
          const slot = Math.floor(seconds / slotSeconds);
          if (seconds > limitSeconds || worth <= (slots[hop.to].get(slot)?.worth ?? -Infinity)) continue;
          slots[hop.to].set(slot, { seconds, worth, last: { hop, leg, before } });
        }
      }
    });
    arrived = unbeaten(slots[from.length].values());
  });
  return arrived.reverse();
}

/** The soonest first. */
function unbeaten(labels: Iterable<Label>): Label[] {
  const kept: Label[] = [];
  for (const label of [...labels].sort((a, b) => a.seconds - b.seconds))
    if (label.worth > (kept.at(-1)?.worth ?? -Infinity)) kept.push(label);
  return kept;
}

function legsOf(label: Label): Leg[] {
  const legs: Leg[] = [];
  for (let step = label.last; step; step = step.before.last) {
    const { arcs, startFraction = 0, endFraction = 0 } = step.hop;
    const later = legs.at(step.leg) ?? { arcs: [], endFraction };
    legs[step.leg] = { arcs: [...arcs, ...later.arcs], startFraction, endFraction: later.endFraction };
  }
  return legs;
}
