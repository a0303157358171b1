import type { RouteRequest } from '@byway/contracts';
import { Prizes, staySecondsOf, timeLegs, travelSecondsOf } from '@byway/planner';
import { LocalTime } from '../hours/local-time';
import { dimmedSpans } from '../hours/opening-hours';
import { Region } from '../region/region';
import { chooseRegion } from '../request/admission';
import type { PlanOptions, WallClockPacer } from '../request/plan-options';
import { settleTerms, type Terms } from './budget';
import { type Travel, TravelPlanner } from './travel';
import { keepStopsOpen } from './waypoints';

/** A request in the planner's terms, and all that the later steps ask of it. */
export interface PreparedTrip extends Travel, Terms {
  region: Region;
  request: RouteRequest;
  options: PlanOptions;
  pacer: WallClockPacer;
  time: LocalTime;
  prizes: Prizes;
  /** Sights, by index, that the request rules out. */
  skipped: ReadonlySet<number>;
}

export function prepareTrip(
  region: Region,
  request: RouteRequest,
  options: PlanOptions,
  pacer: WallClockPacer,
): PreparedTrip {
  const { shares, nowMs, visitedSightIds = [] } = options;
  const { scenery, summary } = region;
  chooseRegion([summary], { ...request, region: undefined });
  const time = new LocalTime(summary.timeZone, request.departAt, nowMs);
  const travel = new TravelPlanner(region, request, time).plan();

  const wanted = request.landscape ? shares.slice() : shares.slice(0, scenery.sights.length);
  const skipped = new Set<number>();
  for (const id of [...request.skipSights, ...(request.skipVisited ? visitedSightIds : [])]) {
    // A sight that has been deleted since is as good as skipped.
    const sight = scenery.indexOf(id);
    if (sight !== undefined) skipped.add(scenery.wholes[sight]);
  }
  for (const sight of skipped) wanted[sight] = 0;
  const prizes = new Prizes(
    travel.router.network,
    scenery.views(request.profile),
    wanted,
    (sight, untilSeconds) => dimmedSpans(scenery.sights[sight], time, untilSeconds),
  );

  const trip = { ...travel, prizes };
  const legs = timeLegs(trip, travel.fastest);
  const terms = settleTerms(request, travelSecondsOf(legs), staySecondsOf(trip));
  keepStopsOpen(trip.waypoints, legs, time, terms.budgetSeconds);
  return { ...trip, ...terms, region, request, options, pacer, time, skipped };
}
