import { buildRegion, isTimeZone, Region, type RegionData } from '@byway/engine';
import { describeFinding, type FileReport, ImportError, type OnProgress, quote } from '@byway/formats';
import { CheckInLog, type ImportedCheckIn } from './check-ins/check-in-log';
import { ImportRun } from './import-run';
import { osmLandscapes } from './landscape/osm-landscapes';
import type { ImportReport } from './report';
import { readRoads, type Roads } from './roads/read-roads';
import { readSightsAndOpenCheckIns } from './sights/read-sights';
import type { DataSources } from './sources';

const OSM_ATTRIBUTION = '© OpenStreetMap contributors';

export interface ImportOptions {
  onProgress?: OnProgress;
}

export interface ImportedRegion {
  data: RegionData;
  report: ImportReport;
  /** Streams the check-ins in batches, each key once. Every row has been checked already. */
  checkIns: () => AsyncIterable<ImportedCheckIn[]>;
}

/** Reads a region from its files. Throws an ImportError, before anything can be stored, if they will not do. */
export async function importRegion(
  sources: DataSources,
  { onProgress }: ImportOptions = {},
): Promise<ImportedRegion> {
  if (sources.timeZone !== undefined && !isTimeZone(sources.timeZone)) {
    throw new ImportError(
      `The time zone ${quote(sources.timeZone)} is unknown. Give an IANA name, such as Asia/Shanghai.`,
    );
  }
  const run = new ImportRun(sources, onProgress);
  const roads = await readRoads(run);
  const { networks, drivingSide } = roads;
  const timeZone = sources.timeZone ?? roads.localZone;

  const { sights, checkInFile } = await readSightsAndOpenCheckIns(run, roads);
  const checkIns = (await checkInFile?.readCheckIns(sights, timeZone)) ?? new CheckInLog('');
  if (sources.strict) run.reports.forEach(refuseSkippedRows);

  onProgress?.({ stage: 'Finding the roads from which sights are seen', fraction: 1 });
  const data = buildRegion({
    networks,
    sights,
    landscapes: roads.extract && osmLandscapes(roads.extract, roads.report),
    eateries: roads.extract?.pointsOf(roads.extract.eateryNodeIds),
    timeZone,
    attribution: isFromOsm(roads) ? OSM_ATTRIBUTION : undefined,
  });
  const { scenery } = new Region('', data);
  return {
    data,
    checkIns: () => checkIns.batches(),
    report: {
      files: run.reports,
      networks: networks.map(({ profile: { name: profile }, junctionCount, roadCount }) => ({
        profile,
        junctions: junctionCount,
        roads: roadCount,
        sightsOffRoad: scenery.countOffRoad(profile),
      })),
      sights: sights.length,
      checkIns: checkIns.total,
      timeZone,
      drivingSide,
      elevation: roads.elevation,
    },
  };
}

/** GeoJSON that was exported from OpenStreetMap shows it in the names of its properties. */
const isFromOsm = ({ extract, report }: Roads): boolean =>
  extract !== undefined ||
  Object.values(report.columns).some((name) => /^(osm_?id|@id|highway|fclass)$/i.test(name));

/** OpenStreetMap files are exempt: every real one holds elements that are of no use. */
function refuseSkippedRows({ file, unit, skipped, skips }: FileReport): void {
  if (skipped === 0 || unit === 'elements') return;
  throw new ImportError(
    `${file} has ${unit} that would be skipped, which --strict refuses: ${skips.map(describeFinding).join('; ')}.`,
  );
}
