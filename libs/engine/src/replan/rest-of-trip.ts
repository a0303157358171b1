import {
  MAX_BUDGET_MINUTES,
  MAX_SKIPPED_SIGHTS,
  ProblemError,
  type ReplanRequest,
  type RouteRequest,
  routeRequestSchema,
  type RouteResult,
  validate,
} from '@byway/contracts';
import { encode } from '@googlemaps/polyline-codec';
import { LocalTime } from '../hours/local-time';
import type { RegionSummary } from '../region/region';
import { checkInside } from '../request/admission';
import { requestsByDay } from '../request/days';
import { HaltsLeft } from './halts-left';
import { PlannedLine } from './planned-line';

export interface PlannedTrip {
  id?: string;
  request: RouteRequest;
  result: RouteResult;
}

export interface Circumstances {
  region: RegionSummary;
  nowMs: number;
  /** The ids of the sights that the traveller has checked in at on this trip. */
  checkedIn: readonly string[];
}

/** The request for what is left of a trip, or of its day that is under way. It can be planned again in its turn. */
export function restOfTrip(
  trip: PlannedTrip,
  asked: ReplanRequest,
  { region, nowMs, checkedIn }: Circumstances,
): RouteRequest {
  checkInside(region, 'position', asked.position, trip.request.datum);
  const time = new LocalTime(region.timeZone, asked.at, nowMs);
  const { request, result, leftSeconds } = dayAt(trip, time);
  const endAt = time.format(leftSeconds);
  if (leftSeconds > MAX_BUDGET_MINUTES * 60)
    throw new ProblemError('invalid_request', `at: The trip ends at ${endAt}, more than a day after this`, {
      field: 'at',
    });

  const line = new PlannedLine(result);
  const meters = line.locate(asked.position, time.departMs, asked.heading);
  const over = new Set([...(asked.done ?? []), ...(asked.skip ?? []), ...checkedIn]);
  const ticksOff = asked.done !== undefined || checkedIn.length > 0;
  const { stops, wishlist, breaks, order, fromMeters } = new HaltsLeft(request, line.halts, {
    time,
    meters,
    over,
    ticksOff,
  });

  const [passedMs] = line.plannedAt(meters);
  const passed = result.sights.filter(({ passAt }) => Date.parse(passAt) <= passedMs).map(({ id }) => id);
  const skipped = new Set([
    ...over,
    ...result.stops.flatMap(({ sightId }) => sightId ?? []),
    ...passed,
    ...request.skipSights,
  ]);
  for (const { sightId } of [...stops, ...wishlist]) skipped.delete(sightId ?? '');
  const rest = line.slice(fromMeters, line.meters);
  const maxMeters = request.visits?.maxMeters;

  return validate(routeRequestSchema, {
    ...request,
    region: region.name,
    origin: asked.position,
    destination: rest.at(-1),
    departAt: time.format(0),
    heading: asked.heading,
    // A budget must be positive, even past the deadline.
    budgetMinutes: Math.max(1, leftSeconds) / 60,
    urgency: undefined,
    laterDays: undefined,
    // Less time, or a check-in on the way, must not turn it into another kind of trip.
    objective: result.objective,
    interests: result.interests,
    alternatives: 0,
    stops,
    breaks,
    visits: request.visits && { wishlist, maxMeters: maxMeters && Math.max(1, maxMeters - meters) },
    skipSights: [...skipped].slice(0, MAX_SKIPPED_SIGHTS),
    keepTo: {
      line: encode(
        rest.map(({ lat, lon }) => [lat, lon]),
        6,
      ),
      endAt,
      halts: order,
      source: { routeId: trip.id, ...asked },
    },
  });
}

/** The day that is nearest in time, and how long it is until its deadline. */
function dayAt(
  { request, result }: PlannedTrip,
  time: LocalTime,
): Omit<PlannedTrip, 'id'> & { leftSeconds: number } {
  const requests = requestsByDay(request);
  const days = [result, ...(result.laterDays ?? [])].map((day, i) => {
    const startSeconds = time.secondsUntil(day.departAt);
    const leftSeconds = request.keepTo
      ? time.secondsUntil(request.keepTo.endAt)
      : startSeconds + Math.ceil(day.budgetSeconds);
    return {
      request: requests[i],
      result: day,
      leftSeconds,
      offSeconds: Math.max(0, startSeconds, -leftSeconds),
    };
  });
  return days.reduce((nearest, day) => (day.offSeconds < nearest.offSeconds ? day : nearest));
}
