import type { RouteRequest } from '@byway/contracts';
import { metersBetween, PROFILES } from '@byway/network';
import { objectiveOf } from '@byway/planner';
import type { NewRoute } from '@byway/store';

/** Roughly in proportion to the time of a search. The fastest route costs 1. */
const COSTS: Record<RouteRequest['effort'], number> = { quick: 2, standard: 5, thorough: 50 };
/** The paper's algorithms do the same work at any effort. */
const PAPER_COST = 20;
const STOPS_A_COST = 3;
const LINE_CHARACTERS_A_COST = 20_000;
const AREA_POINTS_A_COST = 5000;

/** The queue that a request goes into, and how much of its client's share it uses. */
export function workloadOf(request: RouteRequest): Pick<NewRoute, 'isUrgent' | 'cost'> {
  const searchCost = searchCostOf(request);
  const days = [request, ...(request.laterDays ?? [])];
  const stopCount = days.reduce((sum, { stops = [] }) => sum + stops.length, 0);
  const areaCost = Math.floor(request.avoidAreas.flat().length / AREA_POINTS_A_COST);
  const cost = days.length * (Math.max(1, searchCost) + areaCost) + Math.floor(stopCount / STOPS_A_COST);
  return { isUrgent: searchCost === 0, cost };
}

/** Of one day. Choosing visits is a search of its own, and so is each alternative, even to the fastest route. */
function searchCostOf(request: RouteRequest): number {
  const { algorithm, effort, alternatives, visits, keepTo } = request;
  // Keeping to a plan seeks nothing new, and its traveller is standing in the street.
  if (keepTo) return (visits ? COSTS.quick : 0) + Math.floor(keepTo.line.length / LINE_CHARACTERS_A_COST);
  const choosing = visits ? COSTS[effort] : 0;
  if (algorithm !== 'tuned') return choosing + PAPER_COST * (1 + alternatives);
  return (
    choosing + (asksForFastest(request) ? COSTS.quick * alternatives : COSTS[effort] * (1 + alternatives))
  );
}

/**
 * Where a request gives a budget, this is an estimate, since only a planner knows the fastest time. It has no effect
 * on the route. A thorough search is too long to let into the urgent queue on a guess.
 */
function asksForFastest(request: RouteRequest): boolean {
  const { origin, destination = origin, budgetMinutes = Infinity, urgency, profile, speedKmh } = request;
  if (request.objective !== 'auto') return request.objective === 'fastest';
  if (urgency !== undefined) return objectiveOf(urgency) === 'fastest';
  const metersASecond = Math.max(PROFILES[profile].typicalMetersASecond, (speedKmh ?? 0) / 3.6);
  const fastestMinutes = metersBetween(origin, destination) / metersASecond / 60;
  return request.effort !== 'thorough' && objectiveOf(fastestMinutes / budgetMinutes) === 'fastest';
}
