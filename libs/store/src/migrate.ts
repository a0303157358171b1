import { log } from '@byway/runtime';
import { setTimeout as sleep } from 'node:timers/promises';
import type { DatabaseError } from 'pg';
import { type DataSource, MigrationExecutor } from 'typeorm';

/** Every statement on a table queues behind a migration that waits for it. So this is the most that each lock delays a route. */
const LOCK_LIMIT_MS = 200;
const PAUSE_MS = 1000;
const REMINDER_MS = 30_000;
/** The lock was not to be had, or the wait was a deadlock. */
const BLOCKED = ['55P03', '40P01'];

interface LockHolder {
  pid: number;
  application: string | null;
  seconds: number | null;
  tables: string[];
}

/** Brings the schema up to date, however long that takes, and never makes the running services wait for long. */
export async function migrate(database: DataSource): Promise<void> {
  let remindAtMs = 0;
  while (!(await tryToMigrate(database))) {
    if (performance.now() >= remindAtMs) {
      remindAtMs = performance.now() + REMINDER_MS;
      const holders = await lockHolders(database);
      log.warn({ holders }, 'The migration waits for locks that other sessions hold, and will try again');
    }
    await sleep(PAUSE_MS);
  }
  if (remindAtMs > 0) log.warn('The migration has got its locks, and is done');
}

/** False if it met a lock, and has let go of its own. */
async function tryToMigrate(database: DataSource): Promise<boolean> {
  try {
    await database.transaction(async (manager) => {
      // The wait for another process's migration holds up nobody, and so is under no limit.
      await manager.query(`
        SET LOCAL statement_timeout = 0;
        SET LOCAL idle_in_transaction_session_timeout = 0;
        SET LOCAL lock_timeout = 0;
        SELECT pg_advisory_xact_lock(hashtext('byway migration'));
        SET LOCAL lock_timeout = ${LOCK_LIMIT_MS}`);
      await new MigrationExecutor(database, manager.queryRunner).executePendingMigrations();
    });
    return true;
  } catch (error) {
    if (BLOCKED.includes((error as DatabaseError).code ?? '')) return false;
    throw error;
  }
}

/** The oldest transactions that hold a lock on one of our tables. Their statements may name users, and are left out. */
function lockHolders(database: DataSource): Promise<LockHolder[]> {
  const tables = database.entityMetadatas.map(({ tableName }) => tableName);
  return database.sql`
    SELECT pid, application_name AS application, extract(epoch FROM now() - xact_start)::integer AS seconds,
           array_agg(DISTINCT relname::text) AS tables
    FROM pg_locks JOIN pg_class ON pg_class.oid = relation JOIN pg_stat_activity USING (pid)
    WHERE granted AND datname = current_database() AND relname = ANY(${tables}) AND pg_table_is_visible(relation)
    GROUP BY pid, application_name, xact_start ORDER BY xact_start LIMIT 3`;
}
