import { cpus } from 'node:os';
import { Argument, Command } from 'commander';
import { openCity } from './city';
import { measureDays } from './days';
import { measureNavigation } from './navigation';
import { PaperExperiments } from './paper';
import { measurePrediction } from './prediction';
import { compareQuality } from './quality';
import { measureReplanning } from './replan';
import { Report } from './report';
import { measureScale } from './scale';
import { measureTours } from './tours';

interface Flags {
  roads?: string;
  pois?: string;
  checkIns?: string;
  tables: string[];
  baselines: boolean;
  seeds: string;
  junctions: string;
  out: string;
}

const PARTS = ['paper', 'quality', 'tours', 'days', 'replan', 'navigation', 'prediction', 'scale'] as const;

async function run(chosen: (typeof PARTS)[number][], flags: Flags): Promise<void> {
  const { roads, pois, checkIns } = flags;
  const {
    data,
    planner: city,
    userIds,
  } = await openCity(roads === undefined ? undefined : { roads, pois, checkIns });
  for (const part of chosen.length > 0 ? chosen : PARTS) {
    const report = new Report(flags.out, part);
    report.write(`\n# ${part}\n\nNode ${process.version} on ${cpus().length} × ${cpus()[0].model}`);
    const experiments = {
      paper: () => new PaperExperiments(city, userIds, Number(flags.seeds), report).runAll(),
      quality: () => compareQuality(city, flags.tables, flags.baselines, report),
      tours: () => measureTours(city, report),
      days: () => measureDays(data, report),
      navigation: () => measureNavigation(city, report),
      replan: () => measureReplanning(city, report),
      prediction: () => measurePrediction(roads && checkIns ? { roads, pois, checkIns } : undefined, report),
      scale: () => measureScale(flags.junctions.split(',').map(Number), report),
    };
    await experiments[part]();
  }
}

void new Command('npm run bench --')
  .description(
    "Reruns the paper's experiments and measures the planner. With no data, it uses the demo town.",
  )
  .addArgument(new Argument('[parts...]', 'default: all').choices(PARTS))
  .option('--roads <file>', 'the city')
  .option('--pois <file>', 'its sights')
  .option('--check-ins <file>', 'its check-ins, for `paper` and `prediction`')
  .option(
    '--tables <files...>',
    'road tables NAME.roads.csv, each with NAME.cases.jsonl beside it, for `quality`',
    [],
  )
  .option('--no-baselines', 'measure only `tuned` in `quality`')
  .option('--seeds <count>', 'runs of each of the experiments in `paper`', '30')
  .option('--junctions <list>', 'sizes of the cities in `scale`', '30000,300000')
  .option('--out <folder>', 'for the tables and plots', 'bench/out')
  .action(run)
  .parseAsync();
