import {
  chownSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Client } from 'pg';
import { PostgresServer } from '../../apps/cli/src/embedded/postgres-server';
import { freePort } from '../../apps/cli/src/ports';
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
  lock(table: string): Promise<() => Promise<void>> {
    return this.hold(`LOCK ${table}`);
  }

  /** Runs a statement in a transaction that stays open until the returned function is called. */
  async hold(statement: string): Promise<() => Promise<void>> {
    const client = await this.connect();
    await client.query(`BEGIN; ${statement}`);
    return () => client.end();
  }

  /** Until the returned function is called, the sessions that are open find no space for their next temporary files. */
  async fillDisk(): Promise<() => void> {
    const data = dirname(this.server.lockFile);
    const { uid, gid } = statSync(data);
    const folder = join(data, 'base/pgsql_tmp');
    mkdirSync(folder, { recursive: true });
    chownSync(folder, uid, gid);
    for (const { pid } of await this.query<{ pid: number }>(
      `SELECT pid FROM pg_stat_activity WHERE usename IS NOT NULL`,
    )) {
      for (let file = 0; file < 500; file++)
        symlinkSync('/dev/full', join(folder, `pgsql_tmp${pid}.${file}`));
    }
    return () => rmSync(folder, { recursive: true });
  }

  /** Postgres reads a key only from a file of its own. */
  async offerTls(keyFile: string, certificateFile: string): Promise<void> {
    const data = dirname(this.server.lockFile);
    const { uid, gid } = statSync(data);
    for (const [name, file] of Object.entries({ 'server.key': keyFile, 'server.crt': certificateFile })) {
      writeFileSync(join(data, name), readFileSync(file), { mode: 0o600 });
      chownSync(join(data, name), uid, gid);
    }
    await this.query('ALTER SYSTEM SET ssl = on');
    await this.query('SELECT pg_reload_conf()');
  }

  private async connect(): Promise<Client> {
    const client = new Client(this.url).on('error', () => undefined);
    await client.connect();
    return client;
  }
}
