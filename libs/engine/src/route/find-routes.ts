import { ProblemError } from '@byway/contracts';
import { type FastestLeg, unlessInterrupted } from '@byway/network';
import {
  during,
  followLine,
  isLoop,
  measureRoute,
  type Pacer,
  planTrip,
  type Route,
  rulesFor,
  type SearchRules,
} from '@byway/planner';
import type { Itinerary } from '../itinerary/itinerary';
import { plannedLine } from '../replan/kept-plan';
import { requireBudget } from '../trip/budget';
import { prizesOf } from '../trip/prepare-trip';

/** A day's best route, then any alternatives. */
export interface RoutedDay {
  itinerary: Itinerary;
  routes: Route[];
}

/** What an earlier day has passed scores nothing on a later one, unless it is visited then, so each takes other streets. */
export function findRoutes(itineraries: readonly Itinerary[]): RoutedDay[] {
  const passed = new Set<number>();
  return itineraries.map((given, day) => {
    const { sights } = given.region.scenery;
    const isSeen = (prize: number): boolean =>
      prize < sights.length && !given.waypoints.some(({ sight }) => sight === sights[prize]);
    const itinerary =
      day === 0
        ? given
        : { ...given, prizes: prizesOf(given, [...given.skipped, ...[...passed].filter(isSeen)]) };
    const routes = routesThrough(
      itinerary,
      during(given.pacer, day / itineraries.length, (day + 1) / itineraries.length),
    );
    for (const { prize } of routes[0].sightings) passed.add(prize);
    return { itinerary, routes };
  });
}

function routesThrough(itinerary: Itinerary, pacer: Pacer): Route[] {
  const { request, objective, budgetSeconds, options, fastest } = itinerary;
  const line = plannedLine(request);
  if (line) {
    const kept =
      objective !== 'fastest' && unlessInterrupted(() => followLine(itinerary, fastest, line, budgetSeconds));
    return [kept || measureRoute(itinerary, fastest)];
  }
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
