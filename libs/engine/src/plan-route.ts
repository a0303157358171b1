import type { RouteRequest, RouteResult } from '@byway/contracts';
import { planItinerary } from './itinerary/plan-day';
import { Region } from './region/region';
import type { PlanOptions } from './request/plan-options';
import { describeRoutes } from './result/report';
import { findRoutes } from './route/find-routes';
import { prepareTrip } from './trip/prepare-trip';

/** Answers one request, or throws a `ProblemError`. It keeps the thread busy until it is done. */
export function planRoute(region: Region, request: RouteRequest, options: PlanOptions): RouteResult {
  const trip = prepareTrip(region, request, options);
  const itinerary = planItinerary(trip);
  const routes = findRoutes(itinerary);
  return describeRoutes(itinerary, routes);
}
