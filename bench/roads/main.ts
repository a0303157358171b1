import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { cpus, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { Command } from 'commander';
import { GeneratedCity } from './generated-city';
import type { ImportFigures, ImportTask } from './measure-import';
import { raceValhalla } from './urgent-requests';

interface Options {
  roads?: string;
  trips?: string;
  valhalla?: string;
  junctions: string;
}

const ROUNDS = 5;

/** Each import has a process to itself, so that its peak memory is its own. */
function measureImport(task: ImportTask): ImportFigures {
  const output = execFileSync(
    process.execPath,
    [join(__dirname, 'measure-import.js'), JSON.stringify(task)],
    {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  return JSON.parse(output) as ImportFigures;
}

function printRow(...cells: (string | number)[]): void {
  console.log(
    `| ${cells.map((cell) => cell.toLocaleString('en', { maximumFractionDigits: 1 })).join(' | ')} |`,
  );
}

function printHeader(title: string, ...columns: string[]): void {
  console.log(`\n## ${title}\n`);
  printRow(...columns);
  printRow(...columns.map(() => '---'));
}

function printImport(name: string, { junctions, seconds, peakMiB, regionMiB, trip }: ImportFigures): void {
  const trips = trip ? [trip.urgentMs, trip.scenicMs] : ['', ''];
  printRow(name, junctions, seconds, peakMiB, regionMiB, (1e6 * seconds) / junctions, ...trips);
}

async function run({ roads, trips, valhalla, junctions }: Options, folder: string): Promise<void> {
  console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0].model}`);
  const columns = [
    'Car junctions',
    'Seconds',
    'Peak MiB',
    'Region MiB',
    'µs a junction',
    'Urgent trip, ms',
    'Scenic trip, ms',
  ];
  printHeader('Import of all three profiles', 'Roads', ...columns);
  if (roads) printImport(basename(roads), measureImport({ roads }));
  for (const count of junctions.split(',').map(Number).filter(Boolean)) {
    const city = new GeneratedCity(count);
    const file = join(folder, 'generated.osm.pbf');
    await writeFile(file, city.pbfBlocks());
    // About 7 km across the middle, whatever the city's size.
    const [origin, destination] = [-1, 1].map((sign) => {
      const at = (city.side >> 1) + sign * Math.min(20, city.side >> 2);
      return city.pointAt(at, at);
    });
    printImport('generated', measureImport({ roads: file, trip: { origin, destination } }));
  }

  if (!roads) return;
  const laps = await raceValhalla({ roads, trips, valhalla, folder, rounds: ROUNDS });
  printHeader(
    `Urgent car requests on ${basename(roads)}`,
    'Router',
    'Trips',
    'Median, ms',
    '95th percentile, ms',
  );
  for (const [router, milliseconds] of Object.entries(laps)) {
    const sorted = milliseconds.toSorted((a, b) => a - b);
    printRow(
      router,
      sorted.length / ROUNDS,
      sorted[sorted.length >> 1],
      sorted[Math.floor(0.95 * sorted.length)],
    );
  }
}

void new Command('npm run bench:roads --')
  .description('Measures import time and memory, and urgent requests against Valhalla.')
  .option('--roads <file>', 'an OpenStreetMap PBF file of a city')
  .option(
    '--trips <file>',
    'JSON Lines, each with an origin and a destination (default: 30 trips across the city)',
  )
  .option('--valhalla <folder>', 'where `npm install @valhallajs/valhallajs` was run')
  .option('--junctions <list>', 'the sizes of the generated cities, or 0 for none', '62500,250000,1000000')
  .action(async (options: Options) => {
    const folder = mkdtempSync(join(tmpdir(), 'byway-bench-'));
    await run(options, folder).finally(() => rmSync(folder, { recursive: true }));
  })
  .parseAsync();
