import type { Pattern, Trace } from '@byway/contracts';
import type { EntityManager } from 'typeorm';

const ROWS_A_STATEMENT = 2000;

/** What TypeORM gives for an UPDATE or DELETE: the rows of its RETURNING, and how many it changed. */
export type Changed<Row = never> = [rows: Row[], count: number];

/** A parameter to cast to `interval`. */
export const interval = (milliseconds: number): string => `${Math.round(milliseconds)} milliseconds`;

/**
 * Keeps interests from being learned from sights that a switch is replacing at that moment.
 * Learners share the lock, and a switch takes it alone. It ends with the transaction.
 */
export async function lockSights(manager: EntityManager, purpose: 'learn' | 'switch'): Promise<void> {
  if (purpose === 'learn') await manager.sql`SELECT pg_advisory_xact_lock_shared(hashtext('byway sights'))`;
  else await manager.sql`SELECT pg_advisory_xact_lock(hashtext('byway sights'))`;
}

/** Held by whoever changes a region, until the transaction ends. Returns the version that serves. */
export async function lockRegion(manager: EntityManager, name: string): Promise<string | undefined> {
  // An import is under no limit, but one that freezes must not keep the lock.
  await manager.sql`SET LOCAL idle_in_transaction_session_timeout = '20s'`;
  await manager.sql`SELECT pg_advisory_xact_lock(hashtext('byway region'), hashtext(${name}))`;
  const rows = await manager.sql<{ version: string }[]>`SELECT version FROM regions WHERE name = ${name}`;
  return rows.at(0)?.version;
}

/** Puts events about a region into the outbox. */
export async function announce(
  manager: EntityManager,
  region: string,
  patterns: Pattern[],
  trace: Trace,
): Promise<void> {
  await manager.sql`
    INSERT INTO outbox (id, pattern, payload, request_id, traceparent)
    SELECT gen_random_uuid(), pattern, ${{ region }}, ${trace.requestId}, ${trace.traceparent}
    FROM unnest(${patterns}::text[]) AS pattern`;
}

/** As many rows at a time as one statement should carry. */
export function* batchesOf<Row>(rows: readonly Row[]): Generator<Row[]> {
  for (let start = 0; start < rows.length; start += ROWS_A_STATEMENT)
    yield rows.slice(start, start + ROWS_A_STATEMENT);
}
