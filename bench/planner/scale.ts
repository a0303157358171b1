import { type RegionData, LocalPlanner, Region, withSights } from '@byway/engine';
import { importRegion } from '@byway/ingest';
import { Random } from '@byway/planner';
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { GeneratedCity } from '../roads/generated-city';
import { DEPART_AT } from './city';
import type { Report } from './report';

const JUNCTIONS_PER_SIGHT = 30;
const BUDGETS_MINUTES = [45, 180, 720];
const TRIP_BLOCKS = 15;

/** Standard requests on generated cities. Each city is planned on in a process that holds nothing else. */
export async function measureScale(sizes: number[], report: Report): Promise<void> {
  const columns = ['Budget, min', 'Used, min', 'ms', 'Cut short', 'Peak MiB so far'];
  report.table('Generated cities', 'Junctions', ...columns);
  const folder = mkdtempSync(join(tmpdir(), 'byway-bench-'));
  try {
    for (const junctions of sizes) {
      const file = join(folder, 'region');
      writeFileSync(file, serialize(await generate(new GeneratedCity(junctions))));
      const output = execFileSync(process.execPath, [__filename, file, String(junctions)], {
        encoding: 'utf8',
      });
      for (const cells of JSON.parse(output) as string[][])
        report.row(junctions.toLocaleString('en'), ...cells);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function generate(city: GeneratedCity): Promise<RegionData> {
  const roads = { name: 'city.osm.pbf', content: Buffer.concat([...city.pbfBlocks()]) };
  const { data } = await importRegion({ roads, profiles: ['car'] });
  const random = new Random(1);
  const sights = Array.from({ length: city.side ** 2 / JUNCTIONS_PER_SIGHT }, (_, i) => ({
    id: String(i),
    name: '',
    types: [],
    level: random.below(6),
    location: city.pointAt(random.next() * city.side, random.next() * city.side),
  }));
  return withSights(data, sights);
}

function planOn(file: string, city: GeneratedCity): (string | number)[][] {
  const planner = new LocalPlanner(new Region('city', deserialize(readFileSync(file)) as RegionData));
  const [origin, destination] = [-1, 1].map((side) =>
    city.pointAt(city.side / 2 + side * TRIP_BLOCKS, city.side / 2),
  );
  const trip = { origin, destination, departAt: DEPART_AT, objective: 'scenic' } as const;
  planner.plan({ ...trip, budgetMinutes: BUDGETS_MINUTES[0], seed: 0 });
  return BUDGETS_MINUTES.map((budgetMinutes) => {
    const { durationSeconds, search } = planner.plan({ ...trip, budgetMinutes });
    const peakMiB = Math.round(process.resourceUsage().maxRSS / 1024);
    return [
      budgetMinutes,
      Math.round(durationSeconds / 60),
      Math.round(search.milliseconds),
      search.cutShort ? 'yes' : 'no',
      peakMiB,
    ];
  });
}

if (require.main === module) {
  console.log(JSON.stringify(planOn(process.argv[2], new GeneratedCity(Number(process.argv[3])))));
}
