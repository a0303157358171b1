import { limitedPoolConfig, PoolWatch } from '@byway/runtime';
import { createHash } from 'node:crypto';
import type { EventEmitter } from 'node:events';
import type { Client, DatabaseError, Pool, QueryResultRow } from 'pg';
import { DataSource, type EntityManager, type Logger } from 'typeorm';
import * as entities from './entities';
import { migrate } from './migrate';
import { MIGRATIONS } from './migrations';

export interface DatabaseOptions {
  poolSize?: number;
  /** The longest that a statement, or a wait for a lock, may take. Left out for an import, which may take long. */
  stallMs?: number;
}

/** What Postgres takes for no limit. */
const UNLIMITED = 0;
const LONG_STATEMENT_STALLS = 12;
/** The connection does not know a statement's name, or knows it already. */
const MISPLACED_STATEMENT = ['26000', '42P05'];

const ignore = (): void => undefined;
/** TypeORM would print each attempt of a migration that is only waiting. Its errors are thrown as well. */
const SILENT: Logger = {
  log: ignore,
  logMigration: ignore,
  logQuery: ignore,
  logQueryError: ignore,
  logQuerySlow: ignore,
  logSchemaBuild: ignore,
};

const statements = new WeakMap<TemplateStringsArray, { name: string; text: string }>();

/** Connects, and brings the schema up to date. Any number of processes may do so at once. */
export async function openDatabase(url: string, options: DatabaseOptions = {}): Promise<Database> {
  // A migration, or the wait for another process's, is under no limit.
  const unlimited = await new Database(url, {}).initialize();
  await migrate(unlimited).finally(() => unlimited.destroy());
  return new Database(url, options).initialize();
}

export class Database extends DataSource {
  private readonly stallMs: number;
  private watch?: PoolWatch;
  private keepsStatements = true;

  constructor(url: string, { poolSize, stallMs = UNLIMITED }: DatabaseOptions) {
    super({
      type: 'postgres',
      url,
      applicationName: 'byway',
      entities: Object.values(entities),
      migrations: MIGRATIONS,
      installExtensions: false,
      logger: SILENT,
      poolSize,
      extra: limitedPoolConfig(stallMs),
    });
    this.stallMs = stallMs;
  }

  private get pool(): Pool {
    return (this.driver as unknown as { master: Pool }).master;
  }

  override async initialize(): Promise<this> {
    await super.initialize();
    if (this.stallMs !== UNLIMITED) this.watch = new PoolWatch(this.pool, this.stallMs);
    return this;
  }

  /** Hears every error that the server sends on any connection. */
  onRefusal(listener: (error: DatabaseError) => void): void {
    const heard = new WeakSet<Client>();
    // What a pool lends are clients, though its types call them something else.
    (this.pool as EventEmitter).on('acquire', (client: Client) => {
      if (!heard.has(client)) client.connection.on('errorMessage', listener);
      heard.add(client);
    });
  }

  /** For statements whose time grows with a region or its check-ins. They still wait no longer for a lock. */
  longTransaction<Result>(work: (manager: EntityManager) => Promise<Result>): Promise<Result> {
    const limitMs = this.stallMs * LONG_STATEMENT_STALLS;
    return this.transaction(async (manager) => {
      // All three, since a pooler may hand over a connection on which another process has set its own.
      await manager.query(`
        SET LOCAL statement_timeout = ${limitMs};
        SET LOCAL lock_timeout = ${this.stallMs};
        SET LOCAL idle_in_transaction_session_timeout = ${this.stallMs}`);
      this.watch?.allow((await manager.queryRunner?.connect()) as Client, limitMs);
      return work(manager);
    });
  }

  /**
   * Like `sql`, for the statements that every route runs. Parsing and planning them costs more than running them,
   * so each connection does that once, unless a pooler turns out not to carry statements between its connections.
   */
  async prepared<Row extends QueryResultRow>(
    parts: TemplateStringsArray,
    ...values: unknown[]
  ): Promise<Row[]> {
    const statement = statementOf(parts);
    if (this.keepsStatements) {
      try {
        return (await this.pool.query<Row>({ ...statement, values })).rows;
      } catch (error) {
        if (!MISPLACED_STATEMENT.includes((error as DatabaseError).code ?? '')) throw error;
        this.keepsStatements = false;
      }
    }
    return (await this.pool.query<Row>(statement.text, values)).rows;
  }
}

function statementOf(parts: TemplateStringsArray): { name: string; text: string } {
  let statement = statements.get(parts);
  if (!statement) {
    const text = parts.reduce((before, part, index) => `${before}$${index}${part}`);
    statement = { name: createHash('sha256').update(text).digest('hex').slice(0, 32), text };
    statements.set(parts, statement);
  }
  return statement;
}
