import type { RouteRequest } from '@byway/contracts';
import { Prizes, timeLegs } from '@byway/planner';
import { LANDSCAPE_TYPES, NATURE_OF, type Sight, spellingsIn, suits } from '@byway/scenery';
import { LocalTime } from '../hours/local-time';
import { dimmedSpans } from '../hours/opening-hours';
import { Region } from '../region/region';
import { chooseRegion } from '../request/admission';
import type { PlanOptions, WallClockPacer } from '../request/plan-options';
import { requireBookings } from './bookings';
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
  const { nowMs, visitedSightIds = [] } = options;
  const { scenery, summary } = region;
  chooseRegion([summary], { ...request, region: undefined });
  const time = new LocalTime(summary.timeZone, request.departAt, nowMs);
  const travel = new TravelPlanner(region, request, time).plan();

  const skipped = new Set<number>();
  for (const id of [...request.skipSights, ...(request.skipVisited ? visitedSightIds : [])]) {
    // A sight that has been deleted since is as good as skipped.
    const sight = scenery.indexOf(id);
    if (sight !== undefined) skipped.add(scenery.wholes[sight]);
  }

  const trip = { ...travel, prizes: prizesOf({ ...travel, region, request, options, time }, skipped) };
  const legs = timeLegs(trip, travel.fastest);
  requireBookings(trip.waypoints, legs, time);
  const terms = settleTerms(request, trip, legs);
  keepStopsOpen(trip.waypoints, legs, time, terms.budgetSeconds);
  return { ...trip, ...terms, region, request, options, pacer, time, skipped };
}

export const isDisliked = (sight: Sight, { dislikes = [] }: RouteRequest): boolean =>
  dislikes.some((type) => suits(sight, type));

/** What a trip can earn, where some sights and whatever the request dislikes score nothing. */
export function prizesOf(
  {
    region: { scenery },
    request,
    options,
    router,
    time,
  }: Pick<PreparedTrip, 'region' | 'request' | 'options' | 'router' | 'time'>,
  skipped: Iterable<number>,
): Prizes {
  const { sights } = scenery;
  const wanted = options.shares.slice(0, request.landscape ? undefined : sights.length);
  for (const sight of skipped) wanted[sight] = 0;
  if (request.dislikes?.length) {
    sights.forEach((sight, i) => (wanted[i] *= Number(!isDisliked(sight, request))));
    LANDSCAPE_TYPES.forEach((type, i) => {
      if (spellingsIn(NATURE_OF[type].interests, request.dislikes ?? []).length > 0)
        wanted.fill(0, sights.length + i, sights.length + i + 1);
    });
  }
  return new Prizes(router.network, scenery.views(request.profile), wanted, (sight, untilSeconds) =>
    dimmedSpans(sights[sight], time, untilSeconds),
  );
}
