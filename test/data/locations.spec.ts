import { once } from 'node:events';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { importRegion, type ImportProgress } from '@byway/ingest';
import { ROAD, SIGHTS } from './files';

describe('a URL', () => {
  const CHECK_INS = gzipSync(
    `user_id,poi_id\n${Array.from({ length: 50_000 }, (_, i) => `u${i},1`).join('\n')}`,
  );
  const requests: string[] = [];
  const server = createServer(({ url = '', headers }, response) => {
    requests.push(url);
    const send = (body: string | Uint8Array, length = Buffer.byteLength(body)) =>
      response.writeHead(200, { 'content-length': length }).write(body);
    if (url === '/roads.csv') send(ROAD.content);
    else if (url === '/visits.csv.gz') send(CHECK_INS);
    else if (url === '/private.csv' && headers.authorization === `Basic ${btoa('ann:s3cret!')}`)
      send(ROAD.content);
    else if (url === '/planet.pbf') send('x', 2 ** 40);
    else if (url === '/cut.csv')
      response.writeHead(200, { 'content-length': 999 }).write('from,to', () => response.destroy());
    else response.writeHead(url === '/latest' ? 302 : 404, { location: '/roads.csv' });
    if (url !== '/cut.csv' && url !== '/planet.pbf') response.end();
  });
  let host: string;

  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  });
  afterAll(() => {
    server.close().closeAllConnections();
  });

  it('is downloaded once, through redirects and with progress', async () => {
    const progress: ImportProgress[] = [];
    const { report, checkIns } = await importRegion(
      { roads: `http://${host}/latest`, pois: SIGHTS, checkIns: `http://${host}/visits.csv.gz` },
      { onProgress: (step) => progress.push(step) },
    );
    let streamed = 0;
    for await (const batch of checkIns()) streamed += batch.length;
    expect([report.checkIns, streamed]).toEqual([50_000, 50_000]);
    expect(requests).toEqual(['/latest', '/roads.csv', '/visits.csv.gz']);
    expect(progress).toContainEqual({ stage: 'Downloading visits.csv.gz', fraction: 1 });
  });

  it('may hold a password', async () => {
    expect(
      (await importRegion({ roads: `http://ann:s3cret%21@${host}/private.csv` })).report.networks[0].roads,
    ).toBe(1);
  });

  it.each([
    ['/gone.csv?token=s3cret', /^gone.csv could not be downloaded: the server answered 404 Not Found$/],
    ['/cut.csv', /^cut.csv could not be downloaded/],
    ['/planet.pbf', /^planet.pbf is larger than the limit/],
  ])('such as %s gets a clear error', async (path, message) => {
    await expect(importRegion({ roads: `http://${host}${path}` })).rejects.toThrow(message);
  });
});

describe('a path', () => {
  const folder = mkdtempSync(join(tmpdir(), 'byway-test-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  it('that is missing, a folder or too large gets a clear error', async () => {
    const path = join(folder, 'roads.pbf');
    await expect(importRegion({ roads: path })).rejects.toThrow(`There is no file ${path}`);
    await expect(importRegion({ roads: folder })).rejects.toThrow('is a folder');
    writeFileSync(path, '');
    truncateSync(path, 5 * 2 ** 30);
    await expect(importRegion({ roads: path })).rejects.toThrow('larger than the limit of 4,096 MiB');
  });
});
