import { Command } from 'commander';
import { cpus } from 'node:os';
import { measureLimits } from './limits';
import { measureEdits, measureSearch } from './sights';
import { Site, type SiteOptions } from './site';

const program = new Command('npm run bench:service --').description(
  'Measures what one call can cost the service.',
);

const onSite = (name: string, junctions: number, sights: number): Command =>
  program
    .command(name)
    .option('--roads <file>', 'an OpenStreetMap file (default: a generated city)')
    .option('--junctions <count>', 'of the generated city', Number, junctions)
    .option('--sights <count>', 'of the generated city', Number, sights)
    .option('--profiles <list>', 'to import (default: all)');

async function withSite(
  options: SiteOptions,
  limitSeconds: number,
  work: (site: Site) => Promise<void>,
): Promise<void> {
  console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0].model}\n`);
  const site = new Site();
  try {
    await site.open(options, { BYWAY_PLAN_TIME_LIMIT_SECONDS: String(limitSeconds) });
    await work(site);
  } finally {
    await site.close();
  }
}

onSite('limits', 500_000, 5000)
  .description(
    'the costliest requests, against the time limit and a cancel. It fails if one is a second late',
  )
  .option('--limit <seconds>', 'the time limit', Number, 10)
  .option('--only <pattern>', 'of the names of the requests')
  .action((options: SiteOptions & { limit: number; only?: string }) =>
    withSite(options, options.limit, async (site) => {
      if (!(await measureLimits(site, options.limit * 1000, options.only))) process.exitCode = 1;
    }),
  );

onSite('sights', 62_500, 100_000)
  .description('searches and edits')
  .action((options: SiteOptions) =>
    withSite(options, 10, async (site) => {
      await measureSearch(site);
      await measureEdits(site);
    }),
  );

void program.parseAsync();
