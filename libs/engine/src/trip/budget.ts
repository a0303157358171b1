import { MAX_BUDGET_MINUTES, ProblemError, type RouteRequest } from '@byway/contracts';
import {
  budgetSecondsOf,
  type Objective,
  objectiveOf,
  ROUNDING_SECONDS,
  staySecondsOf,
  type TimedLeg,
  travelSecondsOf,
  type Trip,
  urgencyOf,
} from '@byway/planner';

export interface Terms {
  budgetSeconds: number;
  urgency: number;
  objective: Objective;
}

/** Settles the budget, the urgency and the objective from whichever of them the request gives. */
export function settleTerms(request: RouteRequest, trip: Trip, fastest: readonly TimedLeg[]): Terms {
  const fastestSeconds = travelSecondsOf(fastest);
  const staySeconds = (request.breaks ?? []).reduce(
    (sum, { minutes }) => sum + 60 * minutes,
    staySecondsOf(trip),
  );
  const waitSeconds = fastest.reduce(
    (sum, { arriveSeconds }, leg) =>
      sum + Math.max(0, (trip.waypoints[leg + 1].stayFromSeconds ?? 0) - arriveSeconds),
    0,
  );
  const budgetSeconds =
    request.urgency === undefined
      ? (request.budgetMinutes ?? 0) * 60
      : budgetSecondsOf(fastestSeconds, request.urgency, staySeconds + waitSeconds);
  if (budgetSeconds > MAX_BUDGET_MINUTES * 60) {
    const detail = `urgency: This sets a budget of ${Math.ceil(budgetSeconds / 60)} minutes; the limit is ${MAX_BUDGET_MINUTES}`;
    throw new ProblemError('invalid_request', detail, { field: 'urgency' });
  }
  requireBudget(
    budgetSeconds,
    fastestSeconds + Math.max(staySeconds, staySecondsOf(trip) + waitSeconds),
    'The fastest route',
  );
  const urgency =
    request.urgency ?? Number(urgencyOf(fastestSeconds, budgetSeconds, staySeconds).toFixed(12));
  const objective = request.objective === 'auto' ? objectiveOf(urgency) : request.objective;
  return { budgetSeconds, urgency, objective };
}

export function requireBudget(budgetSeconds: number, neededSeconds: number, what: string): void {
  if (neededSeconds <= budgetSeconds + ROUNDING_SECONDS) return;
  const minimumBudgetMinutes = Math.ceil(neededSeconds / 6) / 10;
  const detail = `${what} does not fit the budget. Allow at least ${minimumBudgetMinutes} minutes`;
  throw new ProblemError('budget_too_small', detail, { minimumBudgetMinutes });
}
