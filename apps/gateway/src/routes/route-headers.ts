import { MAX_WAIT_SECONDS, ProblemError } from '@byway/contracts';
import type { FastifyRequest } from 'fastify';

/** `Prefer: wait=N` of RFC 7240. It is only a preference, so one that cannot be read is ignored. */
export function waitSecondsOf({ headers }: Pick<FastifyRequest, 'headers'>): number {
  const seconds = /(?:^|,)\s*wait\s*=\s*"?(\d+(?:\.\d+)?)"?\s*(?:[,;]|$)/i.exec(
    String(headers.prefer ?? ''),
  )?.[1];
  return Math.min(Number(seconds ?? 0), MAX_WAIT_SECONDS);
}

/** Each API key has its own space of idempotency keys. */
export function idempotencyKeyOf({ headers, clientId }: FastifyRequest): string | undefined {
  const key = headers['idempotency-key']?.toString();
  if (key === undefined) return undefined;
  if (/^[ -~]{1,255}$/.test(key)) return `${clientId}:${key}`;
  const field = 'Idempotency-Key';
  throw new ProblemError('invalid_request', `${field}: Use 1 to 255 printable ASCII characters`, { field });
}
