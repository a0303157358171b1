import type { Extract } from '../osm/extract';
import { ImportError } from '@byway/formats';
import { kindOf, type Sight } from '@byway/scenery';
import { CheckInFile } from '../check-ins/check-in-file';
import { ImportRun } from '../import-run';
import type { Roads } from '../roads/read-roads';
import { checkDatum } from './datum-check';
import { checkOpeningHours } from './opening-hours';
import { osmSights } from './osm-sights';
import { Popularity } from './popularity';
import { readSightTable } from './sight-table';
import { applyTypeMap } from './type-labels';

/** Sights come from a sight file, else from the venues on the rows of a check-in file, else from OpenStreetMap. */
export async function readSightsAndOpenCheckIns(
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
  const map = table ? undefined : roads.extract;
  const popularity = await readPopularity(run, sights, map);
  if (map) {
    const known = new Set(map.possibleSights.map(({ type, id }) => `${type[0]}${id}`));
    const others = popularity?.ids.filter((id) => map.has(id) && !known.has(id));
    sights = osmSights(map, roads.report, await map.featuresOf(new Set(others)));
  }
  await settleTypes(run, sights);
  popularity?.applyTo(sights);

  if (table) checkDatum(sights, roads, sources.poisDatum, table.report);
  checkOpeningHours(sights, (table ?? roads).report);
  if (sights.length === 0 && !roads.networks[0].isTable) {
    roads.report.warn(
      'There are no sights, so no route will be more scenic than the fastest. Give some with --pois.',
    );
  }
  return { sights, checkInFile };
}

async function readPopularity(
  run: ImportRun,
  sights: Sight[],
  map?: Extract,
): Promise<Popularity | undefined> {
  if (!run.sources.popularity) return undefined;
  const { source, report } = await run.open('popularity', run.sources.popularity);
  const ids = new Set([
    ...sights.flatMap(({ id, links }) => [id, links?.wikidata]),
    ...(map?.possibleSights.map(({ tags }) => tags.get('wikidata')?.split(';')[0]) ?? []),
  ]);
  return Popularity.read(source, report, run.sources, (id) => ids.has(id) || map?.has(id) === true);
}

/** A table's own categories say best what a sight is, so they are asked before they are mapped to fewer. */
async function settleTypes(run: ImportRun, sights: Sight[]): Promise<void> {
  const kinds = sights.map((sight) => kindOf({ ...sight }));
  if (run.sources.typeMap) {
    const { source, report } = await run.open('type-map', run.sources.typeMap);
    await applyTypeMap(sights, source, report, run.sources);
  }
  sights.forEach((sight, i) => (sight.kind = kinds[i] === 'other' ? kindOf(sight) : kinds[i]));
}
