import { ProblemError, type RouteRequest, type RouteResult } from '@byway/contracts';
import { interruptibly, unlessInterrupted } from '@byway/network';
import { planItinerary } from './itinerary/plan-day';
import { Region } from './region/region';
import { type PlanOptions, WallClockPacer } from './request/plan-options';
import { describeRoutes } from './result/report';
import { findRoutes } from './route/find-routes';
import { prepareTrip } from './trip/prepare-trip';

/** Answers one request, or throws a `ProblemError`. It keeps the thread busy until it is done. */
export function planRoute(region: Region, request: RouteRequest, options: PlanOptions): RouteResult {
  const pacer = new WallClockPacer(options);
  const { itinerary, routes } = withinLimit(pacer, () => {
    const itinerary = planItinerary(prepareTrip(region, request, options, pacer));
    return { itinerary, routes: findRoutes(itinerary) };
  });
  return describeRoutes(itinerary, routes);
}

/** A step that has a route to give catches its own interruption. One that gets here had none. */
function withinLimit<Found extends object>(pacer: WallClockPacer, find: () => Found): Found {
  const found = unlessInterrupted(() => interruptibly(() => pacer.mustAbandon(), find));
  if (found) return found;
  const detail = `No route was found within the time limit of ${pacer.timeLimitMs / 1000} s. Ask for fewer stops, or a shorter trip`;
  throw new ProblemError('out_of_time', detail);
}
