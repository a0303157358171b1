// Lets `npm start` and `npm test` work alone in a fresh clone: installs and builds whatever is out of date.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const BUILD_STAMP = 'dist/.built';
const INSTALL_STAMP = 'node_modules/.package-lock.json';

function changedAtMs(path) {
  if (!existsSync(path)) return 0;
  const stats = statSync(path);
  const children = stats.isDirectory() ? readdirSync(path) : [];
  return Math.max(stats.mtimeMs, ...children.map((name) => changedAtMs(join(path, name))));
}

const isOlder = (stamp, sources) => sources.some((source) => changedAtMs(source) > changedAtMs(stamp));

function npm(command) {
  console.error(`> npm ${command}`);
  const { status } = spawnSync(`npm ${command}`, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (isOlder(INSTALL_STAMP, ['package-lock.json'])) npm('ci --include=dev --no-audit --no-fund');
if (isOlder(BUILD_STAMP, ['apps', 'libs', 'bench', 'package-lock.json', 'tsconfig.json'])) {
  npm('run build');
  writeFileSync(BUILD_STAMP, '');
}
