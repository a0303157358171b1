import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Weekend, weekendAt } from '@byway/engine';
import { type FileReport, formatOf, holdsRecords, ImportError, isOsm, type Source } from '@byway/formats';
import { DEFAULT_PROFILE, type Point, PROFILE_NAMES, PROFILES, type RoadNetwork } from '@byway/network';
import lookUpTimeZone from '@photostructure/tz-lookup';
import { commonest } from '../commonest';
import type { ElevationReport } from '../elevation/read-heights';
import type { ImportRun } from '../import-run';
import { Extract } from '../osm/extract';
import { drivesOnLeftAt } from '../profiles/countries';
import type { DataSources, DrivingSide } from '../sources';
import { readSpeeds } from '../speeds/speed-table';
import { Traffic } from '../speeds/traffic';
import { checkFragments } from './fragments';
import { type LineFile, linesOfTable, openFeatures } from './line-file';
import { lineRoadMap } from './line-road-map';
import { osmRoadMap } from './osm-road-map';
import { buildNetwork } from './profile-network';
import type { RoadMap } from './road-map';
import { hasTimedRoads, openRoadTable, readRoadTable } from './road-table';
import { surveyMap } from './survey';

export interface Roads {
  networks: RoadNetwork[];
  /** The zone in which they lie, whatever zone the region is given. */
  localZone: string;
  drivingSide: DrivingSide;
  report: FileReport;
  elevation?: ElevationReport;
  /** The rest of an OpenStreetMap file, for its sights. */
  extract?: Extract;
}

export async function readRoads(run: ImportRun): Promise<Roads> {
  const { source, report } = await run.open('roads', run.sources.roads);
  const roads = await readAnyForm(source, report, run);
  checkFragments(roads.networks, report);
  return roads;
}

async function readAnyForm(source: Source, report: FileReport, run: ImportRun): Promise<Roads> {
  const { sources } = run;
  const format = formatOf(source);
  if (isOsm(format)) {
    if (sources.columns?.roads)
      report.warn('An OpenStreetMap file has no columns, so --column roads.… was not used.');
    const extract = await Extract.read(source, report);
    return { ...(await applyRules(osmRoadMap(extract, report), report, run)), extract };
  }
  const fromLines = async (lines: LineFile): Promise<Roads> =>
    applyRules(await lineRoadMap(lines, report, sources), report, run);
  const features = holdsRecords(format) && (await openFeatures(source, report, sources.encoding));
  if (features) return fromLines(features);
  const table = await openRoadTable(source, report, sources);
  if (!hasTimedRoads(table)) return fromLines(await linesOfTable(table));

  for (const flag of ['speeds', 'elevation'] as const) {
    if (sources[flag])
      throw new ImportError(`A road table is taken as given, so --${flag} cannot apply to it.`);
  }
  const networks = await readRoadTable(table, [...new Set(sources.profiles ?? [DEFAULT_PROFILE])]);
  const [{ roadCount, shapes }] = networks;
  return { networks, ...customsOf(roadCount, (road) => shapes.pointAt(road, 0), sources), report };
}

async function applyRules(map: RoadMap, report: FileReport, run: ImportRun): Promise<Roads> {
  const { sources } = run;
  const { localZone, drivingSide, weekend } = customsOf(
    map.ways.length,
    (way) => map.nodes.point(map.ways[way].nodes[0]),
    sources,
  );
  const speeds = sources.speeds ? await run.open('speeds', sources.speeds) : undefined;
  const traffic = new Traffic(
    speeds &&
      (await readSpeeds(
        speeds.source,
        { wayIds: new Set(map.ways.map((way) => way.id)), weekend },
        speeds.report,
        sources,
      )),
  );

  const elevation = await surveyMap(map, sources.elevation, report, run.onProgress);

  const networks: RoadNetwork[] = [];
  const profiles = PROFILE_NAMES.filter((profile) => sources.profiles?.includes(profile) ?? true);
  for (const [i, profile] of profiles.entries()) {
    run.onProgress?.({ stage: `Building the ${profile} network`, fraction: i / profiles.length });
    await nextTurn();
    const network = buildNetwork(map, PROFILES[profile], { drivingSide, traffic, report });
    if (network) networks.push(network);
    else report.warn(`No road is open to the ${profile} profile.`);
  }
  if (networks.length === 0)
    throw new ImportError(`${report.file} has no road that is open to ${profiles.join(' or ')}.`);
  return { networks, localZone, drivingSide, report, elevation };
}

/** Those of most roads. The middle of their bounds will not do: a long ferry can put that out at sea. */
function customsOf(
  count: number,
  pointAt: (index: number) => Point,
  { drivingSide }: DataSources,
): Pick<Roads, 'localZone' | 'drivingSide'> & { weekend: Weekend } {
  const SAMPLES = 25;
  const points = Array.from({ length: SAMPLES }, (_, i) => pointAt(Math.floor((i * count) / SAMPLES)));
  return {
    localZone: commonest(points.map(({ lat, lon }) => [lookUpTimeZone(lat, lon), 1])),
    drivingSide: drivingSide ?? (points.filter(drivesOnLeftAt).length > SAMPLES / 2 ? 'left' : 'right'),
    weekend: weekendAt(points[SAMPLES >> 1]),
  };
}
