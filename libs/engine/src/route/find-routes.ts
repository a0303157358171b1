import { ProblemError } from '@byway/contracts';
import type { FastestLeg } from '@byway/network';
import { isLoop, measureRoute, planTrip, type Route, rulesFor, type SearchRules } from '@byway/planner';
import type { Itinerary } from '../itinerary/itinerary';
import { requireBudget } from '../trip/budget';

/** The best route through an itinerary's stops, then any alternatives. */
export function findRoutes(itinerary: Itinerary): Route[] {
  const { request, objective, budgetSeconds, pacer, options, fastest } = itinerary;
  const rules = rulesFor(itinerary, { ...request, objective });
  const quickest = isLoop(itinerary) ? shortestLoop(itinerary, rules) : fastest;
  if (!quickest) return [measureRoute(itinerary, fastest)];
  const settings = { ...request, ...options.experiment, objective, budgetSeconds, rules, pacer };
  return planTrip(itinerary, quickest, settings);
}

/** Undefined where staying put is the answer: in a hurry, or when the origin was given as the destination. */
function shortestLoop(
  { request, router, clock, waypoints, objective, budgetSeconds }: Itinerary,
  rules: SearchRules,
): FastestLeg[] | undefined {
  if (objective === 'fastest') return undefined;
  const loop = router.fastestLoop(waypoints[0].place, clock, rules.lastKind(true));
  if (request.destination) return loop && loop.arriveSeconds <= budgetSeconds ? [loop] : undefined;
  if (!loop)
    throw new ProblemError('no_route', `No legal route by ${request.profile} leads back to the origin`);
  requireBudget(budgetSeconds, loop.arriveSeconds, 'The shortest loop');
  return [loop];
}
