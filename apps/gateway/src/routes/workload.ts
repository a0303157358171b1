import type { RouteRequest } from '@byway/contracts';
import { metersBetween, PROFILES } from '@byway/network';
import { objectiveOf } from '@byway/planner';
import type { NewRoute } from '@byway/store';

/** Roughly in proportion to the time of a search. */
const COSTS: Record<RouteRequest['effort'], number> = { quick: 2, standard: 5, thorough: 50 };

/** The queue that a request goes into, and how much of its client's share it uses. Choosing visits is a search of its own. */
export function workloadOf(request: RouteRequest): Pick<NewRoute, 'isUrgent' | 'cost'> {
  const choosesVisits = request.visits !== undefined;
  const isFastest = asksForFastest(request);
  if (isFastest && !choosesVisits) return { isUrgent: true, cost: 1 };
  const searches = Number(choosesVisits) + (isFastest ? 0 : 1 + request.alternatives);
  return { isUrgent: false, cost: COSTS[request.effort] * searches };
}

/**
 * Whether a request is for the fastest route, which takes no long search. Where it gives a budget, this is
 * an estimate, since only a planner knows the fastest time. It picks the queue and has no effect on the route.
 */
function asksForFastest(request: RouteRequest): boolean {
  const { origin, destination = origin, budgetMinutes = Infinity, profile } = request;
  if (request.objective !== 'auto') return request.objective === 'fastest';
  const fastestMinutes = metersBetween(origin, destination) / PROFILES[profile].typicalMetersASecond / 60;
  return objectiveOf(request.urgency ?? fastestMinutes / budgetMinutes) === 'fastest';
}
