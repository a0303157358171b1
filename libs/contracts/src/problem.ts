import { z } from 'zod';

const KINDS = {
  invalid_request: { status: 400, title: 'Invalid request' },
  unauthorized: { status: 401, title: 'Unauthorized' },
  forbidden: { status: 403, title: 'Forbidden' },
  not_found: { status: 404, title: 'Not found' },
  unknown_region: { status: 404, title: 'Unknown region' },
  no_result: { status: 409, title: 'No result' },
  outside_region: { status: 422, title: 'Outside the region' },
  no_road_nearby: { status: 422, title: 'No road nearby' },
  no_route: { status: 422, title: 'No route' },
  budget_too_small: { status: 422, title: 'Budget too small' },
  out_of_time: { status: 422, title: 'Out of time' },
  schedule_conflict: { status: 422, title: 'Schedule conflict' },
  idempotency_key_reused: { status: 422, title: 'Idempotency key reused' },
  internal_error: { status: 500, title: 'Internal error' },
  overloaded: { status: 503, title: 'Overloaded' },
  unavailable: { status: 503, title: 'Unavailable' },
} as const;

export type ProblemCode = keyof typeof KINDS;

/** RFC 9457 problem details. */
export const problemSchema = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  code: z.enum(Object.keys(KINDS) as ProblemCode[]),
  detail: z.string().describe('What to change'),
  field: z.string().optional().describe('The field at fault, such as `origin.lat`'),
  minimumBudgetMinutes: z.number().optional().describe('With `budget_too_small`: a budget that works'),
});
export type Problem = z.infer<typeof problemSchema>;

type ProblemExtras = Partial<Pick<Problem, 'status' | 'field' | 'minimumBudgetMinutes'>>;

/** A refusal that the caller can act on, as opposed to a fault of ours. */
export class ProblemError extends Error {
  readonly problem: Problem;

  constructor(code: ProblemCode, detail: string, extras: ProblemExtras = {}) {
    super(detail);
    this.problem = { type: `urn:byway:problem:${code}`, ...KINDS[code], code, detail, ...extras };
  }
}
