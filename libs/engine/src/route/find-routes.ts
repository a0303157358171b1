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

/** What an earlier day has passed, or another day visits, scores nothing unless it is visited then. So each day shows something new. */
export function findRoutes(itineraries: readonly Itinerary[]): RoutedDay[] {
  const { scenery } = itineraries[0].region;
  const stops = itineraries.flatMap(({ waypoints }) => waypoints);
  const known = new Set(stops.flatMap(({ sight }) => (sight && scenery.indexOf(sight.id)) ?? []));
  return itineraries.map((given, day) => {
    const isSeen = (prize: number): boolean =>
      given.prizes.isSight(prize) && !given.waypoints.some(({ sight }) => sight === scenery.sights[prize]);
    const itinerary =
      itineraries.length === 1
        ? given
        : { ...given, prizes: prizesOf(given, [...given.skipped, ...[...known].filter(isSeen)]) };
    const routes = routesThrough(
      itinerary,
      during(given.pacer, day / itineraries.length, (day + 1) / itineraries.length),
    );
    for (const { prize } of routes[0].sightings) known.add(prize);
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
