import { createHash } from 'node:crypto';
import type { Pool, QueryResultRow } from 'pg';
import type { DataSource, EntityManager } from 'typeorm';

/** What TypeORM gives for an UPDATE or DELETE: the rows of its RETURNING, and how many it changed. */
export type Changed<Row = never> = [rows: Row[], count: number];

type SqlTag = <Row extends QueryResultRow>(
  parts: TemplateStringsArray,
  ...values: unknown[]
) => Promise<Row[]>;

const statements = new WeakMap<TemplateStringsArray, { name: string; text: string }>();

/**
 * Like TypeORM's `sql`, for the statements that every route runs. Parsing and planning them costs more than
 * running them, so each connection does that once. TypeORM cannot name a statement, so this goes to its pool.
 */
export function preparedOn(database: DataSource): SqlTag {
  const { master: pool } = database.driver as unknown as { master: Pool };
  return async <Row extends QueryResultRow>(parts: TemplateStringsArray, ...values: unknown[]) => {
    let statement = statements.get(parts);
    if (!statement) {
      const text = parts.reduce((before, part, index) => `${before}$${index}${part}`);
      statement = { name: createHash('sha256').update(text).digest('hex').slice(0, 32), text };
      statements.set(parts, statement);
    }
    return (await pool.query<Row>({ ...statement, values })).rows;
  };
}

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
