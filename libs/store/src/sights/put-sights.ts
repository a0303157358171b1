import type { Sight } from '@byway/scenery';
import type { EntityManager } from 'typeorm';
import { PutSightEntity } from '../entities';
import type { Carried } from './first-revision';

export interface DroppedSight {
  id: string;
  /** Whether it is known to have been put. See `PutSightEntity`. */
  isCertain: boolean;
}

export async function notePuts(
  manager: EntityManager,
  region: string,
  { put, deletedIds }: Carried,
): Promise<void> {
  await manager.sql`DELETE FROM put_sights WHERE region = ${region} AND id = ANY(${deletedIds}::text[])`;
  await manager.sql`
    INSERT INTO put_sights (region, id, sight)
    SELECT ${region}, sight->>'id', sight FROM jsonb_array_elements(${JSON.stringify(put)}) AS sight
    ON CONFLICT (region, id) DO UPDATE SET sight = excluded.sight, is_certain = true, is_dropped = false`;
}

/** The sights that came through the API and were not deleted through it, even if an import has dropped them. */
export async function putSightsBeside(
  manager: EntityManager,
  region: string,
  imported: readonly Sight[],
): Promise<Sight[]> {
  const importedIds = new Set(imported.map(({ id }) => id));
  const rows = await manager.findBy(PutSightEntity, { region });
  return rows.filter(({ id, isCertain }) => isCertain || !importedIds.has(id)).map(({ sight }) => sight);
}

/** Returns the sights that were put and were serving, and that the import in `staged_sights` has not kept. */
export async function noteImport(
  manager: EntityManager,
  region: string,
  keptIds: string[],
): Promise<DroppedSight[]> {
  await manager.sql`
    DELETE FROM put_sights WHERE region = ${region} AND NOT is_certain
      AND id IN (SELECT id FROM staged_sights EXCEPT SELECT unnest(${keptIds}::text[]))`;
  return manager.sql`
    WITH changed AS (
      UPDATE put_sights SET is_dropped = NOT is_dropped
      WHERE region = ${region} AND is_dropped = (id = ANY(${keptIds}::text[]))
      RETURNING id, is_certain, is_dropped
    )
    SELECT id, is_certain AS "isCertain" FROM changed WHERE is_dropped ORDER BY id`;
}
