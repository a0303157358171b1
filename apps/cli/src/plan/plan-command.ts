import { open } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import {
  ProblemError,
  type RouteRequestInput,
  routeRequestSchema,
  type RouteResult,
  validate,
} from '@byway/contracts';
import { LocalPlanner, Region, toGeoJson, toGpx } from '@byway/engine';
import { DEMO_TRIP, importDemoTown } from '@byway/ingest';
import type { ProfileName } from '@byway/network';
import { Command, Option } from 'commander';
import { addDataOptions, type DataOptions, printReport, readData, sourcesOf } from '../data';
import { planBatch } from './batch';
import { describeRoute } from './describe-route';
import { addRequestOptions, flagFor, requestFieldsOf } from './request-options';

const FORMATS = {
  text: describeRoute,
  json: (result: RouteResult): string => `${JSON.stringify(result)}\n`,
  geojson: (result: RouteResult): string => `${JSON.stringify(toGeoJson(result))}\n`,
  gpx: toGpx,
};

interface PlanFlags extends DataOptions {
  format: keyof typeof FORMATS;
  batch?: string;
}

const EXAMPLES = `
With no --roads, it plans in the made-up demo town.

Examples:
  byway plan --from ${DEMO_TRIP.origin.lat},${DEMO_TRIP.origin.lon} --budget 30m --user history-fan
  byway plan --roads malta.osm.pbf --from 35.899,14.514 --to 35.886,14.403 --budget 1h --format gpx
  byway plan --roads malta.osm.pbf --batch requests.jsonl`;

export function planCommand(): Command {
  const command = new Command('plan').description('Plan a route from files, with no server or database');
  return addDataOptions(addRequestOptions(command))
    .addOption(new Option('--format <name>', 'of the result').choices(Object.keys(FORMATS)).default('text'))
    .addOption(
      new Option(
        '--batch <file>',
        'a JSON request a line in (- is standard input), a result or a problem a line out; trip flags are defaults',
      ),
    )
    .addHelpText('after', EXAMPLES)
    .action(async (flags: PlanFlags) => {
      try {
        await (flags.batch === undefined ? planOne(command, flags) : planMany(command, flags, flags.batch));
      } catch (error) {
        if (!(error instanceof ProblemError)) throw error;
        const flag = flagFor(error.problem.field ?? '');
        command.error(`${error.message}${flag ? ` (${flag})` : ''}`);
      }
    });
}

async function planOne(command: Command, flags: PlanFlags): Promise<void> {
  const request = validate(routeRequestSchema, requestFieldsOf(command));
  const planner = await openPlanner(flags, request.region, [request.profile]);
  process.stdout.write(FORMATS[flags.format](planner.plan(request)));
}

async function planMany(command: Command, flags: PlanFlags, file: string): Promise<void> {
  if (flags.format !== 'text' && flags.format !== 'json') command.error('--batch writes JSON only');
  const input = file === '-' ? process.stdin : await openFile(command, file);
  const { region, ...defaults } = requestFieldsOf(command);
  const planner = await openPlanner(flags, region);
  // Unless --region names the data, a request may call it anything.
  const plan = (request: RouteRequestInput): RouteResult =>
    planner.plan(region === undefined ? { ...request, region } : request);
  await planBatch(input, defaults, plan);
}

async function openFile(command: Command, file: string): Promise<Readable> {
  try {
    return (await open(file)).createReadStream();
  } catch (error) {
    return command.error(`Cannot read --batch: ${(error as Error).message}`);
  }
}

async function openPlanner(
  flags: PlanFlags,
  name = 'the region',
  profiles?: ProfileName[],
): Promise<LocalPlanner> {
  const sources = sourcesOf(flags);
  const imported = await (sources ? readData({ profiles, ...sources }) : importDemoTown());
  const planner = new LocalPlanner(new Region(name, imported.data));
  for await (const checkIns of imported.checkIns()) planner.addCheckIns(checkIns);
  printReport(imported.report);
  return planner;
}
