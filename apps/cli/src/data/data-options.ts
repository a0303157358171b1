import { datumSchema } from '@byway/contracts';
import { type DataSources, FILE_ROLES, ImportError } from '@byway/ingest';
import { PROFILE_NAMES, type ProfileName } from '@byway/network';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { describeReport } from './import-summary';
import { readData } from './read-data';

/** The data flags, as Commander hands them over. */
export interface DataOptions extends Partial<Omit<DataSources, 'columns'>> {
  column?: DataSources['columns'];
  dryRun?: boolean;
}

const FILES = 'Data (a FILE is a path or a URL, and may be gzipped or zipped):';
const READING = 'How the data is read:';

const dataOptions = (): Option[] => [
  ...[
    new Option('--roads <file>', 'OpenStreetMap, lines as GeoJSON, shapefile or KML, or a road table'),
    new Option('--pois <file>', 'sights, as a table or a map file (default: those of OpenStreetMap)'),
    new Option('--pois-datum <datum>', "the sights' coordinates").choices(datumSchema.options),
    new Option(
      '--popularity <file>',
      'rows of id,count for sights, map elements or Wikidata items; or QRank',
    ),
    new Option('--check-ins <file>', 'who visited which sight'),
    new Option('--elevation <file|folder>', 'SRTM .hgt or GeoTIFF heights; repeatable').argParser(
      (path, earlier?: string[]) => [...(earlier ?? []), path],
    ),
    new Option('--speeds <file>', 'measured car speeds, by road class or way and by hour'),
    new Option('--type-map <file>', "a table that maps the sights' labels to fewer types"),
    new Option('--time-zone <zone>', 'such as Asia/Shanghai (default: where the roads lie)'),
    new Option('--driving-side <side>', 'default: that of the country').choices(['left', 'right']),
    new Option('--profiles <list>', 'which of car,bike,foot to build (default: all)').argParser(
      parseProfiles,
    ),
  ].map((option) => option.helpGroup(FILES)),
  ...[
    new Option(
      '--column <file.field=header>',
      'use this column, as in pois.name=Title; repeatable',
    ).argParser(addColumn),
    new Option('--encoding <name>', 'of files that are not Unicode, such as gbk or windows-1251'),
    new Option('--decimal-mark <mark>', 'settles numbers such as 1,234').choices(['point', 'comma']),
    new Option('--date-order <order>', 'settles dates such as 03/04/2024').choices(['dmy', 'mdy', 'ymd']),
    new Option('--rating-scale <best>', 'the best rating possible, such as 5, 10 or 100').argParser(
      parseScale,
    ),
    new Option('--strict', 'refuse the data if any row would be skipped'),
    new Option('--dry-run', 'show how the files were understood, and do nothing else'),
  ].map((option) => option.helpGroup(READING)),
];

/** Adds the flags to a command. With `--dry-run`, the command's own action never runs. */
export function addDataOptions(command: Command): Command {
  for (const option of dataOptions()) command.addOption(option);
  return command.hook('preAction', async () => {
    const options = command.opts<DataOptions>();
    const sources = options.dryRun && sourcesOf(options);
    if (!sources) return;
    const { report } = await readData(sources);
    await new Promise((resolve) =>
      process.stdout.write(describeReport(report, { withColumns: true }), resolve),
    );
    process.exit(0);
  });
}

/** Undefined if no data flag was given. */
export function sourcesOf(options: DataOptions): DataSources | undefined {
  const given = dataOptions().filter(
    (option) => options[option.attributeName() as keyof DataOptions] !== undefined,
  );
  if (given.length === 0) return undefined;
  const { roads, column } = options;
  if (roads === undefined) throw new ImportError(`--${given[0].name()} needs --roads.`);
  const names = given
    .map((option) => option.attributeName())
    .filter((name) => name !== 'column' && name !== 'dryRun');
  return {
    ...Object.fromEntries(Object.entries(options).filter(([name]) => names.includes(name))),
    roads,
    columns: column,
  };
}

function parseProfiles(list: string): ProfileName[] {
  return list.split(',').map((name) => {
    const profile = PROFILE_NAMES.find((known) => known === name.trim());
    if (!profile) throw new InvalidArgumentError(`The profiles are ${PROFILE_NAMES.join(', ')}.`);
    return profile;
  });
}

function addColumn(text: string, columns: DataSources['columns'] = {}): DataSources['columns'] {
  const [, file, field = '', header = ''] = /^([\w-]+)\.(\w+)=(.*)$/.exec(text) ?? [];
  const role = FILE_ROLES.find((known) => known === file);
  if (!role)
    throw new InvalidArgumentError(
      `Expected FILE.FIELD=HEADER, where FILE is one of ${FILE_ROLES.join(', ')}.`,
    );
  return { ...columns, [role]: { ...columns[role], [field]: header } };
}

function parseScale(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('Expected a number above 0.');
  return Number(text);
}
