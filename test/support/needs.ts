import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';

const onPath = (...names: string[]) =>
  [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((file) => existsSync(file));

export const sharedPath = (...parts: string[]) => resolve(__dirname, '../../../shared', ...parts);

/** The program of a release, where `upgrade.mjs` of the shared checks has built it. */
function releaseProgram(commit: string) {
  const program = join(tmpdir(), `byway-release-${commit}`, 'dist/apps/cli/src/main.js');
  return existsSync(program) ? program : undefined;
}

/** Where each outside part is, or undefined if this machine lacks it. */
export const found = {
  redis: onPath('redis-server'),
  pgbouncer: onPath('pgbouncer'),
  openssl: onPath('openssl'),
  curl: onPath('curl'),
  jq: onPath('jq'),
  osmium: onPath('osmium'),
  chromium: onPath('chromium', 'chromium-browser', 'google-chrome'),
  'docker-compose': onPath('docker-compose'),
  kubectl: onPath('kubectl'),
  'release 4037981': releaseProgram('4037981'),
  'release 90a0b3c': releaseProgram('90a0b3c'),
  shared: existsSync(sharedPath('data')) ? sharedPath() : undefined,
};

/** A suite that needs outside parts. Without them it says so and skips, except in CI, where it fails. */
export function describeWith(
  needs: keyof typeof found | (keyof typeof found)[],
  name: string,
  suite: () => void,
) {
  const missing = [needs].flat().filter((need) => !found[need]);
  if (missing.length === 0) {
    describe(name, suite);
    return;
  }
  if (process.env.CI === 'true') throw new Error(`"${name}" needs ${missing.join(' and ')}`);
  process.stderr.write(`Skipping "${name}": ${missing.join(' and ')} not found\n`);
  describe.skip(name, suite);
}
