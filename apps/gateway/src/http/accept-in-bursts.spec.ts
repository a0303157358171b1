import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { acceptInBursts } from './accept-in-bursts';

it.each([1, 200])('answers each of %d clients that connect at once', async (count) => {
  const server = createServer(({ url }, response) => response.end(url));
  acceptInBursts(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const base = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const paths = Array.from({ length: count }, (_, client) => `/${client}`);

  const answers = await Promise.all(paths.map(async (path) => (await fetch(base + path)).text()));
  server.close().closeAllConnections();
  expect(answers).toEqual(paths);
});
