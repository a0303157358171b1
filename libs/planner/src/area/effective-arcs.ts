import { accessArcs, arrivals, departures, type FastestLeg, isSamePlace, RoadFlag } from '@byway/network';
import type { Trip } from '../trip';

const { Restricted } = RoadFlag;

/** Keeps rounding from cutting off a route that takes exactly the budget. */
export const ROUNDING_SECONDS = 1e-6;

export interface EffectiveArcs {
  arcs: number[];
  /** By arc: 1 if it is effective. */
  isEffective: Uint8Array;
  /** By leg: whether an arc is open to it. */
  isOpen: ((arc: number) => boolean)[];
  mayTurnBack: boolean;
  /** By speed curve: the least that a free-flow second takes during the trip. */
  bestPaces: Float64Array;
}

/**
 * Section 3.5.1: the arcs e with time(origin → e) + time(e) + time(e → destination) within the budget,
 * by two bounded searches a leg on lower-bound times. Searching over turns also leaves out dead ends.
 */
export function findEffectiveArcs(trip: Trip, fastest: FastestLeg[], budgetSeconds: number): EffectiveArcs {
  const { network, search } = trip.router;
  const { arcs: columns, turnsOut, turnsIn } = network.columns;
  const bestPaces = trip.clock.bestPaces(budgetSeconds);
  const leastSeconds = (arc: number): number => columns.seconds[arc] * bestPaces[columns.curve[arc]];
  const spareSeconds = budgetSeconds - fastest[fastest.length - 1].arriveSeconds + ROUNDING_SECONDS;
  const mayTurnBack = fastest.some((leg) => leg.turnsBack);

  const isEffective = new Uint8Array(network.arcCount);
  const onwardSeconds = new Float64Array(network.arcCount);

  const isOpen = fastest.map((leg, i) => {
    const [from, to] = [trip.waypoints[i], trip.waypoints[i + 1]];
    const startSeconds = (i === 0 ? 0 : fastest[i - 1].arriveSeconds) + from.staySeconds;
    const limitSeconds = leg.arriveSeconds - startSeconds + spareSeconds;
    // Private roads serve only to get out and in, and the fastest way does that already.
    const permitted = isSamePlace(from.place, to.place)
      ? accessArcs(network, search, from.place, to.place)
      : new Set(leg.arcs);
    const isLegOpen = (arc: number): boolean =>
      !network.has(network.roadOf(arc), Restricted) || permitted.has(arc);

    search.begin({ turns: turnsIn, limitSeconds, mayTurnBack });
    for (const { arc, fraction } of arrivals(network, to.place)) {
      search.addSource(arc, leastSeconds(arc) * fraction);
    }
    search.run((arc, seconds) => (isLegOpen(arc) ? seconds + leastSeconds(arc) : Infinity));
    onwardSeconds.set(search.enterSeconds);

    search.begin({ turns: turnsOut, limitSeconds, mayTurnBack });
    for (const { arc, fraction } of departures(network, from.place)) {
      search.addSource(arc, leastSeconds(arc) * (1 - fraction));
    }
    search.run((arc, seconds) => {
      const exitSeconds = seconds + leastSeconds(arc);
      if (exitSeconds + onwardSeconds[arc] > limitSeconds || !isLegOpen(arc)) return Infinity;
      isEffective[arc] = 1;
      return exitSeconds;
    });
    return isLegOpen;
  });
  const arcs: number[] = [];
  for (let arc = 0; arc < isEffective.length; arc++) if (isEffective[arc]) arcs.push(arc);
  return { arcs, isEffective, isOpen, mayTurnBack, bestPaces };
}
