import { regionNameSchema } from '@byway/contracts';
import { Region } from '@byway/engine';
import { exampleTrip } from '@byway/gateway';
import type { DataSources, ImportedRegion } from '@byway/ingest';
import { SetupError } from '@byway/runtime';
import { type Imported, openDatabase, RegionPublisher, RegionRepository } from '@byway/store';
import { randomUUID } from 'node:crypto';
import { basename, dirname, resolve } from 'node:path';
import type { ImportOptions } from './import-options';
import { importWarnings } from './import-warnings';

type Stored = Imported & { warnings: string[] };

/** On a connection of its own, since a large import outlasts the limit that a service puts on a statement. */
export async function storeRegion(
  databaseUrl: string,
  name: string,
  imported: ImportedRegion,
  { keepPutSights = false }: ImportOptions = {},
): Promise<Stored> {
  const database = await openDatabase(databaseUrl);
  try {
    const before = await new RegionRepository(database).list();
    const region = new Region(name, imported.data);
    const outcome = await new RegionPublisher(database).publishImport({
      data: imported.data,
      summary: region.summary,
      example: exampleTrip(region),
      checkIns: imported.checkIns(),
      keepsPutSights: keepPutSights,
      trace: { requestId: `import-${randomUUID()}` },
    });
    return { ...outcome, warnings: importWarnings(region.summary, before, outcome) };
  } finally {
    await database.destroy();
  }
}

export function printWarnings({ warnings }: Stored): void {
  for (const warning of warnings) console.error(`warning: ${warning}`);
}

export function checkRegionName(name: string): string {
  const { error } = regionNameSchema.safeParse(name);
  if (error)
    throw new SetupError(`${JSON.stringify(name)} cannot name a region. ${error.issues[0].message}.`);
  return name;
}

/** `malta-latest.osm.pbf` is Malta, and `xian/roads.osm.pbf` is Xi'an. */
export function regionNameFor({ roads }: DataSources): string {
  const roadsFile = typeof roads === 'string' ? roads : roads.name;
  const stem = basename(roadsFile).split('.')[0];
  const name = (stem === 'roads' ? basename(dirname(resolve(roadsFile))) : stem)
    .toLowerCase()
    .replace(/-latest$/, '')
    .replace(/[^\p{L}\p{M}\p{N}_]+/gu, '-')
    .replace(/^-|-$/g, '');
  return regionNameSchema.safeParse(name).data ?? 'region';
}
