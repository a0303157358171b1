import { ProblemError, type RouteRequestInput, routeRequestSchema } from '@byway/contracts';
import { planRoute, Region } from '@byway/engine';
import { DEMO_TRIP } from '@byway/ingest';
import type { Point } from '@byway/network';
import type { Settings } from '@byway/runtime';
import { NO_VISITS } from '@byway/scenery';
import type { RegionRepository } from '@byway/store';
import { isIPv6 } from 'node:net';

export const DEMO_REGION = 'demo';

const LOOP_MINUTES = 30;
const ROADS_TRIED = 5;

/** Where the server is, and a request to try on the region that was just imported, or else on the first. */
export async function welcome(
  regions: RegionRepository,
  { host, apiKeys }: Settings,
  port: number,
  imported?: string,
): Promise<string> {
  const serving = await regions.list();
  const shown =
    serving.find(({ name }) => name === imported) ??
    serving.find(({ name }) => name !== DEMO_REGION) ??
    serving[0];
  const region = new Region(shown.name, await regions.load(shown.version));
  const trip = tripsToTry(region).find((candidate) => works(region, candidate));

  const url = `http://${reachable(host)}:${port}`;
  const names = serving.map(({ name }) => (name === DEMO_REGION ? `${name} (a made-up town)` : name));
  const lines = [`Byway is serving ${names.join(', ')} at ${url}`, `The API reference is at ${url}/docs`];
  if (trip) {
    const key = apiKeys.length > 0 ? ' -H "Authorization: Bearer $KEY"' : '';
    const headers = `-H 'Content-Type: application/json' -H 'Prefer: wait=20'${key}`;
    lines.push('', 'Try:', `  curl ${url}/v1/routes ${headers} -d '${JSON.stringify(trip)}'`);
  }
  return `\n${lines.join('\n')}\n`;
}

/** Loops from the roads of the best sights, then from anywhere. */
function tripsToTry(region: Region): RouteRequestInput[] {
  const { name, profiles } = region.summary;
  const [profile] = profiles;
  const { shapes, roadCount } = region.network(profile);
  const shares = region.scenery.shares(profile, [], NO_VISITS);
  const best = [...shares.keys()].filter((sight) => shares[sight] > 0).sort((a, b) => shares[b] - shares[a]);
  const roads = [
    ...best.slice(0, ROADS_TRIED).map((sight) => region.scenery.views(profile).homeRoad[sight]),
    ...Array.from({ length: ROADS_TRIED }, (_, i) => Math.floor(((i + 0.5) / ROADS_TRIED) * roadCount)),
  ];
  const loops = roads.map((road) => ({
    origin: rounded(shapes.pointAt(road, 0.5)),
    budgetMinutes: LOOP_MINUTES,
    region: name,
    profile,
  }));
  return name === DEMO_REGION ? [DEMO_TRIP, ...loops] : loops;
}

function works(region: Region, trip: RouteRequestInput): boolean {
  const request = routeRequestSchema.parse({ ...trip, objective: 'fastest' });
  const shares = new Float64Array(region.summary.sightCount);
  try {
    planRoute(region, request, { interests: [], shares, nowMs: Date.now() });
    return true;
  } catch (error) {
    if (error instanceof ProblemError) return false;
    throw error;
  }
}

function rounded({ lat, lon }: Point): Point {
  return { lat: Number(lat.toFixed(6)), lon: Number(lon.toFixed(6)) };
}

function reachable(host: string): string {
  if (host === '0.0.0.0' || host === '::') return '127.0.0.1';
  return isIPv6(host) ? `[${host}]` : host;
}
