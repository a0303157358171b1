import { DataSource, MigrationExecutor } from 'typeorm';
import * as entities from './entities';
import { InitialSchema1797724800000 } from './migrations/1797724800000-initial-schema';

export interface DatabaseOptions {
  poolSize?: number;
  /** Frees a service from a connection that died without a word. Left out for an import, which may take long. */
  queryLimitMs?: number;
}

/** Connects, and brings the schema up to date. Any number of processes may do so at once. */
export async function openDatabase(url: string, options: DatabaseOptions = {}): Promise<DataSource> {
  const connect = (queryLimitMs?: number): Promise<DataSource> =>
    new DataSource({
      type: 'postgres',
      url,
      applicationName: 'byway',
      entities: Object.values(entities),
      migrations: [InitialSchema1797724800000],
      installExtensions: false,
      poolSize: options.poolSize,
      connectTimeoutMS: 5000,
      extra: { keepAlive: true, keepAliveInitialDelayMillis: 10_000, query_timeout: queryLimitMs },
    }).initialize();

  // A migration, or the wait for another process's, is under no limit.
  const unlimited = await connect();
  await migrate(unlimited).finally(() => unlimited.destroy());
  return connect(options.queryLimitMs);
}

function migrate(database: DataSource): Promise<unknown> {
  return database.transaction(async (manager) => {
    await manager.sql`SELECT pg_advisory_xact_lock(hashtext('byway migration'))`;
    return new MigrationExecutor(database, manager.queryRunner).executePendingMigrations();
  });
}
