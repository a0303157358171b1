import type { Settings } from '@byway/runtime';
import type { RegionRepository } from '@byway/store';
import { isIPv6 } from 'node:net';

export const DEMO_REGION = 'demo';

/** Where the server is, and a request to try on the region that was just imported, or else on the first. */
export async function welcome(
  regions: RegionRepository,
  { host, needsKey }: Settings,
  port: number,
  imported?: string,
): Promise<string> {
  const serving = await regions.list();
  const shown =
    serving.find(({ name }) => name === imported) ??
    serving.find(({ name }) => name !== DEMO_REGION) ??
    serving[0];
  const trip = shown.example;

  const url = `http://${reachable(host)}:${port}`;
  const names = serving.map(({ name }) => (name === DEMO_REGION ? `${name} (a made-up town)` : name));
  const lines = [`Byway is serving ${names.join(', ')} at ${url}`, `The API reference is at ${url}/docs`];
  if (trip) {
    const key = needsKey ? ' -H "Authorization: Bearer $KEY"' : '';
    const headers = `-H 'Content-Type: application/json' -H 'Prefer: wait=20'${key}`;
    lines.push('', 'Try:', `  curl ${url}/v1/routes ${headers} -d '${JSON.stringify(trip)}'`);
  }
  return `\n${lines.join('\n')}\n`;
}

function reachable(host: string): string {
  if (host === '0.0.0.0' || host === '::') return '127.0.0.1';
  return isIPv6(host) ? `[${host}]` : host;
}
