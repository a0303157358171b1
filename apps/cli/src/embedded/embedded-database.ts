import { SetupError } from '@byway/runtime';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from 'pg';
import { freePort } from '../serve/ports';
import { PostgresServer } from './postgres-server';

const MAX_FAILED_STARTS = 5;
const PATIENCE_MS = 60_000;
const RETRY_MS = 200;

export interface EmbeddedDatabase {
  url: string;
  /** Stops the server, unless another command is using it. */
  leave(): Promise<void>;
}

/**
 * Joins the server of a data folder, and starts it if need be. Every command that uses it holds a shared lock
 * in it, and the last to leave stops it. So `serve` and `import` may overlap in any order, and a server that
 * SIGKILL has orphaned is simply joined by the next start.
 */
export async function joinEmbeddedDatabase(dataDir: string): Promise<EmbeddedDatabase> {
  const server = new PostgresServer(dataDir);
  let failedStarts = 0;
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline;) {
    const state = server.state();
    if (state?.isReady) {
      try {
        return await join(server, state.port);
      } catch (error) {
        if (isNotOurServer(error)) server.forgetDeadServer(state);
        else await sleep(RETRY_MS);
      }
    } else if (state && isRunning(state.pid)) {
      // It is on its way up or down.
      await sleep(RETRY_MS);
    } else {
      // Another program may take the port first, or another command the folder.
      await server.start(await freePort()).catch((error: unknown) => {
        if (++failedStarts === MAX_FAILED_STARTS) throw error;
      });
    }
  }
  throw new SetupError(`The embedded Postgres does not answer. See postgres.log in ${dataDir}.`);
}

async function join(server: PostgresServer, port: number): Promise<EmbeddedDatabase> {
  const url = server.urlFor(port);
  const member = new Client({ connectionString: url, connectionTimeoutMillis: 5000 }).on(
    'error',
    () => undefined,
  );
  await member.connect();
  await member.query(`SELECT pg_advisory_lock_shared(hashtext('byway embedded'))`);

  const leave = async (): Promise<void> => {
    // Released first, so that of two who leave together, one is the last.
    await member.query(`SELECT pg_advisory_unlock_shared(hashtext('byway embedded'))`);
    const { rows } = await member.query<{ last: boolean }>(
      `SELECT pg_try_advisory_lock(hashtext('byway embedded')) AS last`,
    );
    if (rows[0].last) await server.stop();
    await member.end();
  };
  return { url, leave };
}

/** Nothing listens on the port, or something that does not know the password. */
function isNotOurServer(error: unknown): boolean {
  return ['ECONNREFUSED', '28P01', '28000'].includes((error as NodeJS.ErrnoException).code ?? '');
}

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch {
    return false;
  }
}
