import { type Problem, ProblemError, type RouteRequest } from '@byway/contracts';
import { PROFILES } from '@byway/network';

/** A trip that is under way is never refused for lack of time. It gives up one thing after another, until it can be planned. */
export function conceding<Plan>(request: RouteRequest, plan: (request: RouteRequest) => Plan): Plan {
  try {
    return plan(request);
  } catch (error) {
    const humbler = request.keepTo && error instanceof ProblemError && humblerThan(request, error.problem);
    if (!humbler) throw error;
    return conceding(humbler, plan);
  }
}

function humblerThan(request: RouteRequest, { code, field = '' }: Problem): RouteRequest | undefined {
  if (code !== 'budget_too_small' && code !== 'schedule_conflict') return undefined;
  const { breaks = [], visits, stops, profile } = request;
  const missed = code === 'schedule_conflict' ? Number(/^stops\.(\d+)/.exec(field)?.[1]) : NaN;
  if (stops[missed]?.latest !== undefined) return hurryingTo(request, missed);
  if (breaks.length > 0) return { ...request, breaks: [] };
  if (code === 'schedule_conflict' && visits?.wishlist?.some(({ required }) => required))
    return {
      ...request,
      visits: { ...visits, wishlist: visits.wishlist.map((wish) => ({ ...wish, required: undefined })) },
    };
  if (request.urgency === 1) return undefined;
  return {
    ...request,
    budgetMinutes: undefined,
    urgency: 1,
    objective: 'fastest',
    algorithm: 'tuned',
    visits: undefined,
    heading: PROFILES[profile].turns.turnsOnTheSpot ? undefined : request.heading,
  };
}

/** Straight to a booking that cannot be met in time. */
function hurryingTo(request: RouteRequest, missed: number): RouteRequest {
  const { stops, visits, keepTo } = request;
  const halts = keepTo?.halts ?? [];
  const booking = halts.filter(({ kind }) => kind === 'stop')[missed];
  const before = new Set(halts.slice(0, Math.max(0, halts.indexOf(booking))).map(({ sightId }) => sightId));
  return {
    ...request,
    objective: 'fastest',
    algorithm: 'tuned',
    heading: undefined,
    stops: stops.with(missed, { ...stops[missed], latest: undefined }),
    visits: visits && { ...visits, wishlist: visits.wishlist?.filter(({ sightId }) => !before.has(sightId)) },
  };
}
