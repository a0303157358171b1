import type { Pattern, Trace } from '@byway/contracts';
import type { RegionSummary } from '@byway/engine';
import { compareText, type EditedSight, typeKey } from '@byway/scenery';
import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { EntityManager } from 'typeorm';
import { type RegionRevision, RegionRevisionEntity } from '../entities';
import { announce, batchesOf, lockSights } from '../sql';
import type { Draft, DraftedChange, Step } from './draft';
import { indexSights } from './sight-index';

/**
 * Makes a draft the given revision of a version, under the region's lock. It touches only the rows of the sights that
 * change. `last` has the summary and the id from before the draft. Returns the id that serves now.
 */
export async function writeRevision(
  manager: EntityManager,
  last: RegionRevision,
  revision: number,
  { steps, changes }: Draft,
  trace: Trace,
): Promise<string> {
  const region = last.summary.name;
  await writeEdits(manager, region, steps);
  await writeChanges(manager, last.version, revision, changes);
  await writeSights(manager, region, changes);
  await announce(manager, region, await consequencesOf(manager, region, changes), trace);
  const id = revision === last.revision ? last.id : randomUUID();
  const next = { ...last, revision, id, summary: await summaryAfter(manager, last, changes) };
  await manager.upsert(RegionRevisionEntity, next, ['version']);
  return id;
}

async function writeEdits(manager: EntityManager, region: string, steps: Step[]): Promise<void> {
  const unedited = steps.filter(({ edit }) => !edit).map(({ id }) => id);
  await manager.sql`DELETE FROM sight_edits WHERE region = ${region} AND id = ANY(${unedited}::text[])`;
  const rows = steps.flatMap(({ id, edit, original }) => (edit ? { id, edit, original } : []));
  for (const batch of batchesOf(rows)) {
    await manager.sql`
      INSERT INTO sight_edits AS old (region, id, edit, original)
      SELECT ${region}, * FROM jsonb_to_recordset(${JSON.stringify(batch)}) AS (id text, edit jsonb, original jsonb)
      ON CONFLICT (region, id) DO UPDATE SET edit = excluded.edit, original = excluded.original,
        edited_at = CASE WHEN old.edit = excluded.edit THEN old.edited_at ELSE now() END`;
  }
}

async function writeChanges(
  manager: EntityManager,
  version: string,
  revision: number,
  changes: DraftedChange[],
): Promise<void> {
  for (const batch of batchesOf(changes)) {
    await manager.sql`
      INSERT INTO sight_changes (version, revision, id, sight, views)
      SELECT ${version}, ${revision}, * FROM unnest(
        ${batch.map(({ id }) => id)}::text[],
        ${batch.map(({ sight }) => sight && JSON.stringify(sight))}::jsonb[],
        ${batch.map(({ views }) => views && Buffer.from(views))}::bytea[]
      )`;
  }
}

async function writeSights(manager: EntityManager, region: string, changes: DraftedChange[]): Promise<void> {
  const ids = changes.map(({ id }) => id);
  const sights = changes.flatMap(({ sight }) => sight ?? []);
  await manager.sql`DELETE FROM sights WHERE region = ${region} AND id = ANY(${ids}::text[])`;
  await manager.sql`DELETE FROM sight_index WHERE region = ${region} AND id = ANY(${ids}::text[])`;
  for (const batch of batchesOf(sights)) {
    await manager.sql`
      INSERT INTO sights (region, id, types, sight)
      SELECT ${region}, sight->>'id', sight->'types', sight FROM jsonb_array_elements(${JSON.stringify(batch)}) AS sight`;
  }
  await indexSights(manager, region, sights);
}

/** Interests depend on the types of sights, and relations also on their roads. The visitors concerned are marked as stale. */
async function consequencesOf(
  manager: EntityManager,
  region: string,
  changes: DraftedChange[],
): Promise<Pattern[]> {
  const retyped = changes.filter(({ before, sight }) => !isDeepStrictEqual(before?.types, sight?.types));
  if (retyped.length === 0) {
    const hasMoved = changes.some(({ before, sight, views }) => views ?? before?.hidden !== sight?.hidden);
    return hasMoved ? ['region.switched'] : [];
  }
  await lockSights(manager, 'switch');
  await manager.sql`
    INSERT INTO preferences (user_id, region, stale_at)
    SELECT user_id, ${region}, now() FROM check_ins
    WHERE region = ${region} AND sight_id = ANY(${retyped.map(({ id }) => id)}::text[])
    GROUP BY user_id ORDER BY user_id
    ON CONFLICT (user_id, region) DO UPDATE SET stale_at = now()`;
  return ['region.switched', 'check-ins.recorded'];
}

/** A hidden sight is not counted. It keeps its types in the list, so that hiding it refuses no request. */
async function summaryAfter(
  manager: EntityManager,
  { summary, landscapeTypes }: RegionRevision,
  changes: DraftedChange[],
): Promise<RegionSummary> {
  const types = new Set([...landscapeTypes, ...changes.flatMap(({ sight }) => sight?.types ?? [])]);
  const doubted = new Set(
    changes.flatMap(({ before }) => before?.types ?? []).filter((type) => !types.has(type)),
  );
  for (const type of summary.types) {
    if (!doubted.has(type) || (await isInUse(manager, summary.name, type))) types.add(type);
  }
  const countOf = (sight?: EditedSight | null): number => (sight && !sight.hidden ? 1 : 0);
  return {
    ...summary,
    types: [...types].sort(compareText),
    sightCount: changes.reduce(
      (sum, { before, sight }) => sum + countOf(sight) - countOf(before),
      summary.sightCount,
    ),
  };
}

async function isInUse(manager: EntityManager, region: string, type: string): Promise<boolean> {
  const rows = await manager.sql<unknown[]>`
    SELECT FROM sight_index JOIN sights USING (region, id)
    WHERE region = ${region} AND type_keys @> ARRAY[${typeKey(type)}::text] AND types ? ${type} LIMIT 1`;
  return rows.length > 0;
}
