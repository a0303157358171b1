// Installs Byway as its users do, from a tarball and from a git URL, each in an empty folder, and uses it.
// The git URL gives the last commit, and the tarball the working tree.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

const SERVE_LIMIT_MS = 180_000;

const scratch = mkdtempSync(join(tmpdir(), 'byway-package-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** Without the settings of this shell, or of an npm that runs this script. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(BYWAY_.*|DATABASE_URL|REDIS_URL|HOST|PORT|npm_(?!config_).*)$/.test(name),
  ),
);

async function run(cwd, command, ...args) {
  return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: Infinity })).stdout;
}

async function pack() {
  const [{ filename, files }] = JSON.parse(
    await run('.', 'npm', 'pack', '--json', '--pack-destination', scratch),
  );
  const expected = /^(dist\/(apps|libs)\/|package\.json$|README\.md$|LICENSE$)/;
  const strays = files
    .map(({ path }) => path)
    .filter((path) => !expected.test(path) || path.includes('.spec.'));
  assert.deepEqual(strays, []);
  return join(scratch, filename);
}

/** Runs `use` with the address that the server prints. Ctrl-C goes to the whole group, as in a terminal. */
async function whileServing(cwd, use) {
  const options = { cwd, env, detached: true, stdio: ['ignore', 'pipe', 'inherit'] };
  const server = spawn('npx', ['--no', 'byway', 'serve', '--port', '0'], options);
  const closed = once(server, 'close');
  const interrupt = () => server.exitCode === null && process.kill(-server.pid, 'SIGINT');
  const limit = setTimeout(interrupt, SERVE_LIMIT_MS);
  try {
    for await (const line of createInterface(server.stdout)) {
      const url = /http:\/\/\S+/.exec(line)?.[0];
      if (url) return await use(url);
    }
    assert.fail('"byway serve" printed no address');
  } finally {
    clearTimeout(limit);
    server.stdout.resume();
    interrupt();
    await closed;
  }
}

async function check(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  cpSync('scripts/consumer', folder, { recursive: true });

  const flags = '--roads roads.csv --pois sights.csv --from 45,9 --to 45,9.01 --budget 10m --format json';
  const route = JSON.parse(await run(folder, 'npx', '--no', 'byway', 'plan', ...flags.split(' ')));
  assert.equal(route.sights[0].name, 'Old Mill');

  const types = ['--typeRoots', resolve('node_modules/@types'), '--types', 'node'];
  const strictly = '--strict --module nodenext --target es2023 --lib es2023'.split(' ');
  await run(folder, resolve('node_modules/.bin/tsc'), ...strictly, ...types, 'consumer.mts');
  await run(
    folder,
    'node',
    '--eval',
    "require('byway').LocalPlanner.name; require('byway/client').BywayClient.name",
  );

  await whileServing(folder, async (url) => {
    for (const path of ['/', '/page/page.js', '/docs'])
      assert.equal((await fetch(url + path)).status, 200, path);
    await run(folder, 'node', 'consumer.mjs', url);
  });
  console.log(`From ${name}: plan, serve, the library, the client and their types work.`);
}

// Both run to their end, so that a failure of one leaves no server of the other behind.
const outcomes = await Promise.allSettled([
  pack().then((tarball) => check('tarball', tarball)),
  check('git', `git+${pathToFileURL('.').href}`),
]);
for (const { reason } of outcomes.filter(({ status }) => status === 'rejected')) {
  console.error(reason);
  process.exitCode = 1;
}
