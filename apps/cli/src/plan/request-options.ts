import {
  algorithmSchema,
  avoidSchema,
  datumSchema,
  effortSchema,
  mobilitySchema,
  objectiveSchema,
  profileSchema,
  type RouteRequestInput,
} from '@byway/contracts';
import type { Point } from '@byway/network';
import { type Command, Option } from 'commander';
import { addBreak, addLaterDay, addStop, addWishes, dayOptions, withDayFlags } from './day-options';
import { parseJson, parseList, parseMinutes, parseNumber, parsePoint } from './flag-values';

/** The flag for each request field. */
function requestOptions(): Record<keyof RouteRequestInput, Option> {
  const option = (flags: string, help: string): Option => new Option(flags, help).helpGroup('The trip:');
  return {
    origin: option('--from <lat,lon>', 'where it starts').argParser(parsePoint),
    destination: option('--to <lat,lon>', 'where it ends (default: a loop)').argParser(parsePoint),
    budgetMinutes: option('--budget <time>', 'such as 40m, 2h or 1h30m').argParser(parseMinutes),
    urgency: option('--urgency <share>', 'in place of a budget: fastest time / budget').argParser(
      parseNumber,
    ),
    departAt: option('--depart-at <time>', 'such as 2026-05-01T09:00, local time (default: now)'),
    userId: option('--user <id>', 'whose interests to learn from --check-ins'),
    interests: option('--interests <types>', 'comma-separated, in place of learned ones').argParser(
      parseList,
    ),
    region: option('--region <name>', 'what requests call the data'),
    profile: option('--profile <name>', 'default: car').choices(profileSchema.options),
    speedKmh: option('--speed <km/h>', 'your own on the flat, by bike or on foot').argParser(parseNumber),
    mobility: option('--mobility <kind>', 'with --profile foot').choices(mobilitySchema.options),
    maxInclinePercent: option(
      '--max-incline <percent>',
      'with --mobility (default: 8, or 12 for a pram)',
    ).argParser(parseNumber),
    heading: option('--heading <degrees>', 'the way to set off, clockwise from north').argParser(parseNumber),
    avoid: option('--avoid <kinds>', `comma-separated: ${avoidSchema.options.join(', ')}`).argParser(
      parseList,
    ),
    avoidAreas: option(
      '--avoid-area <polygon>',
      'never entered: "LAT,LON LAT,LON LAT,LON"; repeatable',
    ).argParser(addPolygon),
    objective: option('--objective <name>', 'default: auto, by urgency').choices([
      'auto',
      ...objectiveSchema.options,
    ]),
    algorithm: option('--algorithm <name>', 'default: tuned').choices(algorithmSchema.options),
    effort: option('--effort <level>', 'default: standard').choices(effortSchema.options),
    seed: option('--seed <number>', 'the same seed gives the same route').argParser(parseNumber),
    stops: option(
      '--stop <place>',
      '[NAME=]LAT,LON or sight:ID, then any stay and booking, as in sight:42@20m@14:30/14:45; repeatable',
    ).argParser(addStop),
    visits: option(
      '--visits [wishes]',
      'choose where to stop: among all sights, or among ID[!][=WORTH][@STAY],…, where ! requires one; max=N limits how often',
    )
      .argParser(addWishes)
      .preset(''),
    breaks: option(
      '--break <time@from/until>',
      'such as 45m@12:00/13:30; repeatable (default: lunch)',
    ).argParser(addBreak),
    laterDays: option('--later-day <day>', 'DEPARTURE/BUDGET[/LAT,LON[/LAT,LON]]; repeatable').argParser(
      addLaterDay,
    ),
    dislikes: option(
      '--dislikes <types>',
      'comma-separated; they score nothing and are not chosen',
    ).argParser(parseList),
    skipSights: option('--skip-sights <ids>', 'comma-separated; they score nothing').argParser(parseList),
    skipVisited: option('--skip-visited', 'sights that --user has checked in at score nothing'),
    keepTo: option(
      '--keep-to <json>',
      'a line to keep to, from the request of a route that was planned again',
    ).argParser(parseJson),
    landscape: option('--no-landscape', 'score sights alone, as the paper does'),
    alternatives: option('--alternatives <count>', 'up to 2 further routes').argParser(parseNumber),
    datum: option('--datum <name>', 'of coordinates in and out (default: wgs84)').choices(
      datumSchema.options,
    ),
    language: option('--language <tag>', 'of names and steps, such as de or zh-Hans'),
    include: option('--include <parts>', 'comma-separated: segments, steps, elevation, navigation').argParser(
      parseList,
    ),
  };
}

export function addRequestOptions(command: Command): Command {
  for (const option of Object.values(requestOptions())) command.addOption(option);
  for (const option of dayOptions()) command.addOption(option.helpGroup('The trip:'));
  return command;
}

/** The fields that flags gave, not yet checked. */
export function requestFieldsOf(command: Command): Partial<RouteRequestInput> {
  const fields = Object.entries(requestOptions()).map(([field, option]): [string, unknown] => [
    field,
    command.getOptionValue(option.attributeName()),
  ]);
  const all: [string, unknown][] = Object.entries(withDayFlags(Object.fromEntries(fields), command));
  return Object.fromEntries(all.filter(([, value]) => value !== undefined));
}

/** The flag that sets a field such as `stops.0.sightId`. */
export function flagFor(field: string): string | undefined {
  return Object.entries(requestOptions()).find(([name]) => name === field.split('.')[0])?.[1].long;
}

function addPolygon(text: string, earlier: Point[][] = []): Point[][] {
  const corners = text
    .trim()
    .replace(/\s*,\s*/g, ',')
    .split(/[\s;]+/);
  return [...earlier, corners.map(parsePoint)];
}
