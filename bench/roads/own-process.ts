import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/** Runs a script of this folder, so that its peak memory and its compiled code are its own. JSON goes in and comes out. */
export function inOwnProcess(script: string, task: object): unknown {
  const output = execFileSync(process.execPath, [join(__dirname, `${script}.js`), JSON.stringify(task)], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return JSON.parse(output);
}
