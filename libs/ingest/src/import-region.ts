import { buildRegion, isTimeZone, Region, type RegionData } from '@byway/engine';
import { describeFinding, type FileReport, ImportError, type OnProgress, quote } from '@byway/formats';
import type { Sight } from '@byway/scenery';
import { CheckInFile } from './check-ins/check-in-file';
import { CheckInLog, type ImportedCheckIn } from './check-ins/check-in-log';
import { ImportRun } from './import-run';
import { osmLandscapes } from './landscape/osm-landscapes';
import type { ImportReport } from './report';
import { readRoads, type Roads } from './roads/read-roads';
import { checkDatum } from './sights/datum-check';
import { checkOpeningHours } from './sights/opening-hours';
import { osmSights } from './sights/osm-sights';
import { readSightTable } from './sights/sight-table';
import { applyTypeMap } from './sights/type-labels';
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
  if (sources.typeMap) {
    const { source, report } = await run.open('type-map', sources.typeMap);
    await applyTypeMap(sights, source, report, sources);
  }
  const checkIns = (await checkInFile?.readCheckIns(sights, timeZone)) ?? new CheckInLog('');
  if (sources.strict) run.reports.forEach(refuseSkippedRows);

  onProgress?.({ stage: 'Finding the roads from which sights are seen', fraction: 1 });
  const data = buildRegion({
    networks,
    sights,
    landscapes: roads.extract && osmLandscapes(roads.extract, roads.report),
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

/** Sights come from a sight file, else from the venues on the rows of a check-in file, else from OpenStreetMap. */
async function readSightsAndOpenCheckIns(
  run: ImportRun,
  roads: Roads,
): Promise<{ sights: Sight[]; checkInFile?: CheckInFile }> {
  const { sources } = run;
  const { bounds } = roads.networks[0].shapes;
  const pois = sources.pois ? await run.open('pois', sources.pois) : undefined;
  const checkIns = sources.checkIns ? await run.open('check-ins', sources.checkIns) : undefined;
  const checkInFile = checkIns && (await CheckInFile.open(checkIns.source, checkIns.report, sources));

  const table = pois ?? (checkInFile?.carriesVenues ? checkIns : undefined);
  if (!table && sources.poisDatum) {
    throw new ImportError(
      '--pois-datum applies to the sights of --pois, or to the venues in --check-ins. There are neither.',
    );
  }

  let sights: Sight[] = [];
  if (pois) sights = await readSightTable(pois.source, bounds, pois.report, sources);
  else if (checkInFile?.carriesVenues) sights = await checkInFile.readVenues(bounds);
  else if (roads.extract) sights = osmSights(roads.extract, roads.report);

  if (table) checkDatum(sights, roads, sources.poisDatum, table.report);
  checkOpeningHours(sights, (table ?? roads).report);
  if (sights.length === 0 && !roads.networks[0].isTable) {
    roads.report.warn(
      'There are no sights, so no route will be more scenic than the fastest. Give some with --pois.',
    );
  }
  return { sights, checkInFile };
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
