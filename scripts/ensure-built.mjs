// Lets `npm start`, `npm test` and `npm pack` work alone in a fresh clone, and an install from git work at all:
// installs and builds whatever is out of date.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** The files that an install and a build write last. */
const INSTALL_STAMP = 'node_modules/.package-lock.json';
const BUILD_STAMP = 'dist/apps/web/index.html';
const BENCHMARK_OUTPUT = join('bench', 'out');

function changedAtMs(path) {
  if (path === BENCHMARK_OUTPUT || !existsSync(path)) return 0;
  const stats = statSync(path);
  const children = stats.isDirectory() ? readdirSync(path) : [];
  return Math.max(stats.mtimeMs, ...children.map((name) => changedAtMs(join(path, name))));
}

const isOlder = (stamp, sources) => sources.some((source) => changedAtMs(source) > changedAtMs(stamp));

function npm(command) {
  console.error(`> npm ${command}`);
  // The flags of the npm that runs this script are not meant for this one.
  const env = { ...process.env, npm_config_dry_run: 'false', npm_config_global: 'false' };
  const { status } = spawnSync(`npm ${command}`, { env, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

// Every install ends by running this script, as `prepare`, and must not start another.
const isInstalling = ['install', 'ci'].includes(process.env.npm_command);
if (!isInstalling && isOlder(INSTALL_STAMP, ['package-lock.json']))
  npm('ci --include=dev --prefer-offline --no-audit --no-fund');

// An install that leaves out the compiler is one for running what was built elsewhere.
const canBuild = !isInstalling || existsSync('node_modules/@nestjs/cli');
const sources = ['apps', 'libs', 'bench', 'scripts/build-page.mjs', 'package-lock.json', 'tsconfig.json'];
if (canBuild && isOlder(BUILD_STAMP, sources)) npm('run build');
