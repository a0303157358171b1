import { type ExportQuery, ProblemError, type RouteResult } from '@byway/contracts';

/** The one route that is asked for, or else the whole result. */
export function exportedPart(result: RouteResult, query: ExportQuery): RouteResult {
  if (query.day === undefined && query.alternative === undefined) return result;
  const { day = 1, alternative = 0 } = query;
  const best = [result, ...(result.laterDays ?? [])].at(day - 1);
  if (!best) throw new ProblemError('not_found', `This route has no day ${day}`, { field: 'day' });
  const route = [best, ...best.alternatives].at(alternative);
  if (!route)
    throw new ProblemError('not_found', `This route has no alternative ${alternative}`, {
      field: 'alternative',
    });
  return { ...route, alternatives: [], laterDays: undefined };
}
