import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { Region } from '@byway/engine';
import { importRegion } from '@byway/ingest';
import { RoadFlag, type Point } from '@byway/network';
import { planTimer, type Trip } from './timed-plan';

interface Race {
  roads: string;
  trips?: string;
  valhalla?: string;
  /** For Valhalla's tiles. */
  folder: string;
  rounds: number;
}

interface ValhallaModule {
  Actor: { fromConfigFile(path: string): Promise<{ route(request: object): Promise<unknown> }> };
}

type Timer = (trip: Trip) => number | Promise<number>;

/** Milliseconds for each request, by router. They take turns on each trip, after one round to warm up. */
export async function raceValhalla(race: Race): Promise<Record<string, number[]>> {
  const region = new Region('bench', (await importRegion({ roads: race.roads })).data);
  const trips = race.trips ? readTrips(race.trips) : spreadTrips(region);
  const time = planTimer(region);
  // Valhalla always gives directions, so Byway is asked for them too.
  const timers: Record<string, Timer> = {
    Byway: (trip) => time({ ...trip, urgency: 1, include: ['steps'] }),
  };
  if (race.valhalla) timers.Valhalla = await valhallaTimer(resolve(race.valhalla), race);

  const laps = Object.fromEntries(Object.keys(timers).map((router) => [router, [] as number[]]));
  for (let round = 0; round <= race.rounds; round++) {
    for (const trip of trips) {
      for (const [router, timer] of Object.entries(timers)) {
        const milliseconds = await timer(trip);
        if (round > 0) laps[router].push(milliseconds);
      }
    }
  }
  return laps;
}

async function valhallaTimer(installation: string, { roads, folder }: Race): Promise<Timer> {
  const tool = (...args: string[]): string =>
    execFileSync(join(installation, 'node_modules/.bin/valhalla'), args, {
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      stdio: 'pipe',
    });
  const configFile = join(folder, 'valhalla.json');
  const config = tool(
    'build_config',
    '--mjolnir-tile-dir',
    join(folder, 'tiles'),
    '--mjolnir-tile-extract',
    join(folder, 'tiles.tar'),
    '--logging-type',
    '',
  );
  writeFileSync(configFile, config);
  tool('build_tiles', '-c', configFile, roads);

  const { Actor } = createRequire(join(installation, 'index.js'))('@valhallajs/valhallajs') as ValhallaModule;
  const actor = await Actor.fromConfigFile(configFile);
  return async ({ origin, destination }) => {
    const start = performance.now();
    await actor.route({ locations: [origin, destination], costing: 'auto' });
    return performance.now() - start;
  };
}

function readTrips(file: string): Trip[] {
  const lines = readFileSync(file, 'utf8').trim().split('\n');
  return lines
    .map((line) => JSON.parse(line) as Trip)
    .map(({ origin, destination }) => ({ origin, destination }));
}

export function spreadTrips(region: Region): Trip[] {
  const network = region.network('car');
  const through = [...Array(network.roadCount).keys()].filter((road) => network.has(road, RoadFlag.Through));
  const place = (i: number): Point =>
    network.shapes.pointAt(through[Math.floor(((i * 0.618034) % 1) * through.length)], 0.5);
  return Array.from({ length: 30 }, (_, i) => ({ origin: place(2 * i), destination: place(2 * i + 1) }));
}
