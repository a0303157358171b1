import { mkdtempSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { cpus, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { Command } from 'commander';
import { inOwnProcess } from '../own-process';
import { compareBuilds } from './compare-builds';
import { GeneratedCity } from './generated-city';
import { writeRanks } from './generated-ranks';
import type { ImportFigures, ImportTask } from './measure-import';
import { raceValhalla } from './urgent-requests';

interface Options {
  roads?: string;
  trips?: string;
  valhalla?: string;
  against?: string;
  junctions: string;
  ranks?: number;
}

const ROUNDS = 5;

const measureImport = (task: ImportTask): ImportFigures =>
  inOwnProcess(require.resolve('./measure-import'), task) as ImportFigures;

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

async function printComparison(other: string, roads: string | undefined): Promise<void> {
  if (roads === undefined) throw new Error('--against needs --roads');
  printHeader(
    `${basename(roads)} against ${basename(other)}`,
    'Figure',
    'That build',
    'This build',
    'Change, %',
  );
  for (const [name, theirs, ours] of await compareBuilds(other, roads))
    printRow(name, theirs, ours, 100 * (ours / theirs - 1));
}

async function run(options: Options, folder: string): Promise<void> {
  const { roads, trips, valhalla, against, junctions, ranks } = options;
  console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0].model}`);
  if (against) return printComparison(against, roads);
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
  if (roads && ranks) {
    const popularity = join(folder, 'qrank.csv.gz');
    await writeRanks(popularity, ranks);
    printImport(`with ${ranks.toLocaleString('en')} counts`, measureImport({ roads, popularity }));
  }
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
  .option(
    '--against <folder>',
    'only compare the import and fastest routes with those of another built checkout',
  )
  .option('--ranks <rows>', 'also import the city with a generated file in the form of QRank', Number)
  .option('--junctions <list>', 'the sizes of the generated cities, or 0 for none', '62500,250000,1000000')
  .action(async (options: Options) => {
    const folder = mkdtempSync(join(tmpdir(), 'byway-bench-'));
    await run(options, folder).finally(() => rmSync(folder, { recursive: true }));
  })
  .parseAsync();
