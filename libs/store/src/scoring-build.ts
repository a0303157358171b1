import { VERSION } from '@byway/runtime';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The code and the numbers that scores are worked out by. */
const FOLDERS = ['../../scenery/src', '../../network/src/profiles'].map((folder) => join(__dirname, folder));

/** Only processes that agree in this share scores. It holds a digest, since a build may change and keep its version. */
export const SCORING_BUILD = `${VERSION}-${digestOf(FOLDERS)}`;

function digestOf(folders: string[]): string {
  const hash = createHash('sha256');
  for (const folder of folders) {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    for (const name of names.filter((file) => file.endsWith('.js')).sort())
      hash.update(readFileSync(join(folder, name)));
  }
  return hash.digest('hex').slice(0, 12);
}
