import { ProblemError, type RouteRequest } from '@byway/contracts';

/** A request for each day. A later one starts where the day before it ends, unless it says otherwise. */
export function requestsByDay(request: RouteRequest): RouteRequest[] {
  const days = [request];
  for (const day of request.laterDays ?? []) {
    const before = days[days.length - 1];
    const { origin = before.destination ?? before.origin, destination, stops = [], breaks } = day;
    days.push({
      ...request,
      ...day,
      origin,
      destination,
      stops,
      breaks,
      urgency: undefined,
      heading: undefined,
      laterDays: undefined,
    });
  }
  return days;
}

/** Does something for one day, and has any refusal name that day. */
export function onDay<Result>(day: number, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (day === 0 || !(error instanceof ProblemError)) throw error;
    const { code, detail, field, minimumBudgetMinutes } = error.problem;
    const name = `laterDays.${day - 1}`;
    throw new ProblemError(code, `${name}: ${detail}`, {
      field: field ? `${name}.${field}` : name,
      minimumBudgetMinutes,
    });
  }
}
