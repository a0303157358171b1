import { ProblemError, type RouteRequest, type RouteResult } from '@byway/contracts';
import { interruptibly, unlessInterrupted } from '@byway/network';
import { planItineraries } from './itinerary/plan-itineraries';
import { Region } from './region/region';
import { conceding } from './replan/concessions';
import { onDay, requestsByDay } from './request/days';
import { type PlanOptions, WallClockPacer } from './request/plan-options';
import { describingMsOf } from './result/describing-time';
import { describeRoutes } from './result/report';
import { findRoutes, type RoutedDay } from './route/find-routes';
import { prepareTrip } from './trip/prepare-trip';

/** Answers one request, or throws a `ProblemError`. It keeps the thread busy until it is done. */
export function planRoute(region: Region, request: RouteRequest, options: PlanOptions): RouteResult {
  const pacer = new WallClockPacer(options);
  const planDays = (asked: RouteRequest): RoutedDay[] => {
    const trips = requestsByDay(asked).map((one, day) =>
      onDay(day, () => prepareTrip(region, one, options, pacer)),
    );
    pacer.reserve(trips.reduce((sum, trip) => sum + describingMsOf(trip), 0));
    return findRoutes(planItineraries(trips));
  };
  const days = before(
    () => pacer.mustAbandon(),
    pacer,
    () => conceding(request, planDays),
  );
  const [result, ...laterDays] = before(
    () => pacer.isOverdue(),
    pacer,
    () => days.map(({ itinerary, routes }) => describeRoutes(itinerary, routes)),
  );
  return request.laterDays ? { ...result, laterDays } : result;
}

/** A step that has a route to give catches its own interruption. One that gets here had none. */
function before<Found extends object>(
  hasEnded: () => boolean,
  pacer: WallClockPacer,
  find: () => Found,
): Found {
  const found = unlessInterrupted(() => interruptibly(hasEnded, find));
  if (found) return found;
  const detail = `No route was found within the time limit of ${pacer.timeLimitMs / 1000} s. Ask for fewer stops, or a shorter trip`;
  throw new ProblemError('out_of_time', detail);
}
