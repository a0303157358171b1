import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { freePort } from '../../apps/cli/src/ports';
import { Cluster } from '../support/cluster';
import { describeWith, sharedPath } from '../support/needs';

const LIMIT_MS = 240_000;

describeWith(['shared', 'redis', 'curl', 'jq', 'openssl'], 'docs/guide.md', () => {
  const folder = mkdtempSync(join(tmpdir(), 'byway-guide-'));
  const stores = new Cluster();
  beforeAll(() => stores.open());
  afterAll(async () => {
    await stores.close();
    rmSync(folder, { recursive: true, force: true });
  });

  /** The guide's commands, with a local file for its download, and this test's servers and ports for the reader's. */
  async function commands() {
    const blocks = readFileSync('docs/guide.md', 'utf8').matchAll(/^```sh\n(.*?)^```/gms);
    const ports = new Map<string, number>();
    for (const port of ['3000', '3001', '3002', '3003', '4000']) ports.set(port, await freePort());
    const script = [...blocks]
      .map(([, block]) => block)
      .join('')
      .replace(/\b(300\d|4000)\b/g, (port) => String(ports.get(port)))
      .replace(/https:\S+\.osm\.pbf/, sharedPath('data/osm/monaco.osm.pbf'))
      .replace(/postgres:\S+/, `'${stores.postgres.url}'`)
      .replace(/redis:\S+/, stores.redis.url);
    expect(script).not.toMatch(/:\/\/(?!([^@\s]+@)?127\.0\.0\.1:)/);
    return { script, port: String(ports.get('3000')) };
  }

  it(
    'runs from top to bottom, and prints what it shows',
    async () => {
      const { script, port } = await commands();
      const bin = join(folder, 'bin');
      mkdirSync(bin);
      const program = resolve('dist/apps/cli/src/main.js');
      writeFileSync(join(bin, 'npx'), `#!/bin/sh\nshift\nexec node '${program}' "$@"\n`, { mode: 0o755 });
      symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));

      const stopOnExit = `trap 'kill $(jobs -p) 2>/dev/null || true; wait' EXIT`;
      const shell = spawn('bash', ['-eo', 'pipefail', '-c', `${stopOnExit}\n${script}`], {
        cwd: folder,
        env: { PATH: [bin, process.env.PATH].join(delimiter), PORT: port, BYWAY_LOG_LEVEL: 'error' },
        detached: true,
      });
      const limit = setTimeout(() => process.kill(-Number(shell.pid), 'SIGTERM'), LIMIT_MS);
      const [stdout, stderr] = await Promise.all([
        text(shell.stdout),
        text(shell.stderr),
        once(shell, 'close'),
      ]);
      clearTimeout(limit);

      if (shell.exitCode !== 0) throw new Error(`The guide stopped after:\n${stdout}\n${stderr}`);
      const shown = [...script.matchAll(/^# (.*)$/gm)].map(([, line]) => line);
      expect(stdout.split('\n').filter((line) => shown.includes(line))).toEqual(shown);
      expect(stdout).toMatch(/"inTime":true\}\n\p{Letter}/u);
      expect(stdout.match(/^\d\d:\d\d to \d\d:\d\d {2}\S/gm)).toHaveLength(4);
    },
    LIMIT_MS + 30_000,
  );
});
