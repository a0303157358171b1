import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';

/** Runs a script, which calls `serveTask`, so that its peak memory and its compiled code are its own. */
export function inOwnProcess(script: string, task: object): unknown {
  const folder = mkdtempSync(join(tmpdir(), 'byway-bench-'));
  try {
    const file = join(folder, 'task');
    writeFileSync(file, serialize(task));
    const output = execFileSync(process.execPath, [script, file], {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    return JSON.parse(output);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function serveTask(work: (task: never) => unknown): Promise<void> {
  console.log(JSON.stringify(await work(deserialize(readFileSync(process.argv[2])) as never)));
}

export const peakMiB = (): number => process.resourceUsage().maxRSS / 2 ** 10;
