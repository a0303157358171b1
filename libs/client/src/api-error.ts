import type { Problem } from '@byway/contracts';

/** A refused call, or a route that has failed. Act on `problem.code`. */
export class ApiError extends Error {
  override readonly name = 'ApiError';

  constructor(
    readonly problem: Problem,
    /** How long the gateway asks to be left alone, where it says. */
    readonly retryAfterSeconds?: number,
  ) {
    super(problem.detail);
  }
}

export async function errorOf(response: Response): Promise<ApiError> {
  const { status, statusText, headers } = response;
  const body = await response.text();
  const retryAfterSeconds = Number(headers.get('retry-after')) || undefined;
  if (headers.get('content-type')?.startsWith('application/problem+json')) {
    return new ApiError(JSON.parse(body) as Problem, retryAfterSeconds);
  }
  const detail = `Something other than Byway, such as a proxy, answered with status ${status}`;
  const problem = { type: 'about:blank', title: statusText, status, code: 'unavailable', detail } as const;
  return new ApiError(problem, retryAfterSeconds);
}
