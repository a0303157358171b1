import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client } from 'pg';
import { PostgresServer } from '../../apps/cli/src/embedded/postgres-server';
import { freePort } from '../../apps/cli/src/serve/ports';
import { until } from './until';

/** A real Postgres in a temporary folder. It keeps its port across restarts. */
export class LocalPostgres {
  private readonly folder = mkdtempSync(join(tmpdir(), 'byway-postgres-'));
  private readonly server = new PostgresServer(this.folder);
  private port = 0;

  get url(): string {
    return this.server.urlFor(this.port);
  }

  async start(): Promise<this> {
    this.port ||= await freePort();
    await this.server.start(this.port);
    return this;
  }

  /** An immediate shutdown: nothing is flushed, and the next start recovers from the log. */
  async crash(): Promise<void> {
    const state = this.server.state();
    if (state) process.kill(state.pid, 'SIGQUIT');
    await until('Postgres to end', () => !this.server.state());
  }

  async remove(): Promise<void> {
    await this.crash();
    rmSync(this.folder, { recursive: true, force: true });
  }

  async query<Row = Record<string, unknown>>(text: string, ...values: unknown[]): Promise<Row[]> {
    const client = await this.connect();
    const { rows } = await client.query(text, values).finally(() => client.end());
    return rows as Row[];
  }

  async count(from: string, ...values: unknown[]): Promise<number> {
    const [{ count }] = await this.query<{ count: number }>(
      `SELECT count(*)::integer FROM ${from}`,
      ...values,
    );
    return count;
  }

  /** Blocks every reader of a table until the returned function is called, which holds work at a known point. */
  async lock(table: string): Promise<() => Promise<void>> {
    const client = await this.connect();
    await client.query(`BEGIN; LOCK ${table}`);
    return () => client.end();
  }

  private async connect(): Promise<Client> {
    const client = new Client(this.url).on('error', () => undefined);
    await client.connect();
    return client;
  }
}
