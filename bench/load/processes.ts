import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { BywayProcess } from '../../test/support/byway-process';
import type { Cluster } from '../../test/support/cluster';

/** Only Linux has these files. Elsewhere the figures that need them are NaN. */
function readProc(pid: number | undefined, name: string, pattern: RegExp): number {
  try {
    return Number(pattern.exec(readFileSync(`/proc/${pid ?? 0}/${name}`, 'utf8'))?.[1]);
  } catch {
    return NaN;
  }
}

/** Settles when the process has ended. */
export async function peakMebibytesOf(command: BywayProcess): Promise<number> {
  let peak = NaN;
  while (command.isRunning) {
    peak = readProc(command.pid, 'status', /VmHWM:\s+(\d+)/) / 1024 || peak;
    await sleep(50);
  }
  return peak;
}

/** The CPU seconds that each of the server's processes has used so far. */
export async function postgresCpuSeconds({ postgres }: Cluster): Promise<Map<number, number>> {
  const rows = await postgres.query<{ pid: number }>(
    'SELECT pid FROM pg_stat_activity WHERE pid <> pg_backend_pid()',
  );
  return new Map(rows.map(({ pid }) => [pid, readProc(pid, 'schedstat', /^(\d+)/) / 1e9]));
}

export async function redisInfo({ redis }: Cluster, ...fields: string[]): Promise<number> {
  const info = await redis.use((client) => client.info());
  return fields.reduce((sum, field) => sum + Number(new RegExp(`^${field}:(.*)$`, 'm').exec(info)?.[1]), 0);
}
