// Retakes docs/map.png: a day in Valletta, from the map of Malta that the argument names.
// CHROMIUM names the browser, if it is not /usr/bin/chromium.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import UPNG from 'upng-js';

/** A palette makes the file a third of the size. */
const COLOURS = 256;
/** A Wednesday, on foot from a hotel and back. */
const DAY = '#from=35.8985,14.5125&profile=foot&plan=day&budget=480&depart=2027-05-05T09:00';
const [roads = 'malta.osm.pbf'] = process.argv.slice(2);

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
  args: ['--disable-gpu', '--enable-unsafe-swiftshader', '--disable-lcd-text'],
});
const dataDir = mkdtempSync(join(tmpdir(), 'byway-screenshot-'));
const server = spawn(
  process.execPath,
  [
    'dist/apps/cli/src/main.js',
    'serve',
    '--roads',
    roads,
    '--region',
    'malta',
    '--port',
    '0',
    '--data-dir',
    dataDir,
  ],
  {
    env: { PATH: process.env.PATH },
    stdio: ['ignore', 'pipe', 'inherit'],
  },
);
const closed = once(server, 'close');

try {
  const [welcome] = await Promise.race([once(server.stdout, 'data'), closed]);
  const url = /http:\S+/.exec(welcome)?.[0];
  if (!url) throw new Error('The server did not start');

  const page = await browser.newPage({ viewport: { width: 1440, height: 860 } });
  await page.goto(url + DAY);
  await page.getByRole('list', { name: 'Timetable' }).waitFor({ timeout: 120_000 });
  await page.evaluate(
    `new Promise((drawn) => {
      const { map } = document.querySelector('#map');
      map.once('idle', () => drawn());
      map.triggerRepaint();
    })`,
  );
  const shot = UPNG.decode(await page.screenshot({ animations: 'disabled' }));
  writeFileSync(
    'docs/map.png',
    Buffer.from(UPNG.encode(UPNG.toRGBA8(shot), shot.width, shot.height, COLOURS)),
  );
} finally {
  server.kill();
  await Promise.all([closed, browser.close()]);
  rmSync(dataDir, { recursive: true, force: true });
}
