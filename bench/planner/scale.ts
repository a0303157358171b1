import { type RegionData, LocalPlanner, Region, withSights } from '@byway/engine';
import { importRegion } from '@byway/ingest';
import { Random } from '@byway/planner';
import { inOwnProcess, peakMiB, serveTask } from '../own-process';
import { GeneratedCity } from '../roads/generated-city';
import { DEPART_AT } from './city';
import type { Report } from './report';

const JUNCTIONS_PER_SIGHT = 30;
const BUDGETS_MINUTES = [45, 180, 720];
const TRIP_BLOCKS = 15;

interface ScaleTask {
  data: RegionData;
  junctions: number;
}

/** Standard requests on generated cities. Each city is planned on in a process that holds nothing else. */
export async function measureScale(sizes: number[], report: Report): Promise<void> {
  const columns = ['Budget, min', 'Used, min', 'ms', 'Cut short', 'Peak MiB so far'];
  report.table('Generated cities', 'Junctions', ...columns);
  for (const junctions of sizes) {
    const task: ScaleTask = { data: await generate(new GeneratedCity(junctions)), junctions };
    for (const cells of inOwnProcess(__filename, task) as string[][])
      report.row(junctions.toLocaleString('en'), ...cells);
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

function planOn({ data, junctions }: ScaleTask): (string | number)[][] {
  const city = new GeneratedCity(junctions);
  const planner = new LocalPlanner(new Region('city', data));
  const [origin, destination] = [-1, 1].map((side) =>
    city.pointAt(city.side / 2 + side * TRIP_BLOCKS, city.side / 2),
  );
  const trip = { origin, destination, departAt: DEPART_AT, objective: 'scenic' } as const;
  planner.plan({ ...trip, budgetMinutes: BUDGETS_MINUTES[0], seed: 0 });
  return BUDGETS_MINUTES.map((budgetMinutes) => {
    const { durationSeconds, search } = planner.plan({ ...trip, budgetMinutes });
    return [
      budgetMinutes,
      Math.round(durationSeconds / 60),
      Math.round(search.milliseconds),
      search.cutShort ? 'yes' : 'no',
      Math.round(peakMiB()),
    ];
  });
}

if (require.main === module) void serveTask(planOn);
