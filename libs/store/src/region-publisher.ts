import type { RouteRequestInput, Trace } from '@byway/contracts';
import type { RegionData, RegionSummary } from '@byway/engine';
import { unpackNetworks } from '@byway/network';
import { type Sight, surveySight } from '@byway/scenery';
import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import type { EntityManager } from 'typeorm';
import { Database } from './database';
import { type CheckInBatches, mergeCheckIns, type MergedCheckIns, stageCheckIns } from './check-in-import';
import {
  type PartKind,
  PutSightEntity,
  RegionEntity,
  RegionPartEntity,
  RegionVersionEntity,
  SightEditEntity,
  SightIndexEntity,
  VisitPatternEntity,
} from './entities';
import { type Draft, remembering } from './sights/draft';
import { bareRevision, draftOver } from './sights/first-revision';
import { type DroppedSight, noteImport, putSightsBeside } from './sights/put-sights';
import { reindexRegion } from './sights/sight-index';
import { writeRevision } from './sights/write-revision';
import { announce, batchesOf, lockRegion, lockSights } from './sql';

const PART_BYTES = 4 * 2 ** 20;

export interface Import {
  summary: RegionSummary;
  data: RegionData;
  trace: Trace;
  checkIns?: CheckInBatches;
  example?: RouteRequestInput;
  /** Whether the sights that were put stand beside those of the files, and over them. */
  keepsPutSights?: boolean;
}

export interface Imported {
  /** As the API has it. */
  version: string;
  checkIns: MergedCheckIns;
  droppedSights: DroppedSight[];
}

/** Switches a region to a new version in one transaction, so that a failure at any point leaves the old one serving. */
@Injectable()
export class RegionPublisher {
  constructor(private readonly database: Database) {}

  /** The region's edits are laid over it in the same transaction, so no hidden sight shows for a moment. */
  async publishImport(imported: Import): Promise<Imported> {
    const { summary, data, checkIns, keepsPutSights, trace } = imported;
    const { name } = summary;
    const survey = remembering((sights) => {
      const networks = unpackNetworks(data.roads);
      return Promise.resolve(sights.map((sight) => surveySight(networks, sight)));
    });
    const draft = async (manager: EntityManager): Promise<Draft & { keptIds: string[] }> => {
      const put = keepsPutSights ? await putSightsBeside(manager, name, data.sights) : [];
      const drafted = await draftOver(manager, name, data.sights, { put, deletedIds: [] }, survey);
      return { ...drafted, keptIds: put.map(({ id }) => id) };
    };

    // The slow work comes first, while it blocks nobody.
    await draft(this.database.manager);
    return this.database.longTransaction(async (manager) => {
      const stored = await stageVersion(manager, imported);
      if (checkIns) await stageCheckIns(manager, checkIns);

      await retireServing(manager, name);
      await manager.upsert(RegionEntity, { name, version: stored }, ['name']);
      const drafted = await draft(manager);
      const merged = checkIns ? await mergeCheckIns(manager, name) : { added: 0, reused: 0 };
      const droppedSights = await noteImport(manager, name, drafted.keptIds);
      await reindexRegion(manager, name, data.sights);
      await finishSwitch(manager, name, trace);
      const version = await writeRevision(
        manager,
        bareRevision(stored, summary, data, false),
        0,
        drafted,
        trace,
      );
      return { version, checkIns: merged, droppedSights };
    });
  }

  /** Its check-ins stay, and count again if their sights return. Returns whether there was such a region. */
  withdraw(name: string, trace: Trace): Promise<boolean> {
    return this.database.longTransaction(async (manager) => {
      await stageSights(manager, []);
      if (!(await retireServing(manager, name))) return false;
      await manager.delete(RegionEntity, { name });
      for (const entity of [PutSightEntity, SightEditEntity, SightIndexEntity, VisitPatternEntity])
        await manager.delete(entity, { region: name });
      await finishSwitch(manager, name, trace);
      return true;
    });
  }
}

async function stageVersion(manager: EntityManager, { summary, data, example }: Import): Promise<string> {
  const version = randomUUID();
  await manager.sql`SET LOCAL work_mem = '64MB'`;
  await manager.insert(RegionVersionEntity, { id: version, summary, example });
  await writeParts(manager, version, 'roads', Buffer.from(data.roads));
  await writeParts(manager, version, 'views', Buffer.from(data.views));
  await writeParts(manager, version, 'sights', Buffer.from(JSON.stringify(data.sights)));
  await stageSights(manager, data.sights);
  return version;
}

async function writeParts(
  manager: EntityManager,
  version: string,
  kind: PartKind,
  whole: Buffer,
): Promise<void> {
  for (let start = 0; start < whole.length; start += PART_BYTES) {
    await manager.insert(RegionPartEntity, {
      version,
      kind,
      start,
      bytes: whole.subarray(start, start + PART_BYTES),
    });
  }
}

async function stageSights(manager: EntityManager, sights: Sight[]): Promise<void> {
  await manager.sql`CREATE TEMPORARY TABLE affected_users (user_id text COLLATE "C") ON COMMIT DROP`;
  await manager.sql`CREATE TEMPORARY TABLE staged_sights (id text COLLATE "C", sight jsonb) ON COMMIT DROP`;
  for (const batch of batchesOf(sights)) {
    await manager.sql`
      INSERT INTO staged_sights SELECT sight->>'id', sight
      FROM jsonb_array_elements(${JSON.stringify(batch)}) AS sight`;
  }
  await manager.sql`ANALYZE staged_sights`;
}

/** Takes the region's lock, and returns the version that was serving. */
async function retireServing(manager: EntityManager, name: string): Promise<string | undefined> {
  const serving = await lockRegion(manager, name);
  if (serving) await manager.update(RegionVersionEntity, serving, { retiredAt: () => 'clock_timestamp()' });
  return serving;
}

/** Puts the staged sights in place, and announces that the region and some users' tastes have changed. */
async function finishSwitch(manager: EntityManager, region: string, trace: Trace): Promise<void> {
  await lockSights(manager, 'switch');
  await mergeSights(manager, region);
  await manager.sql`
    INSERT INTO preferences (user_id, region, stale_at)
    SELECT user_id, ${region}, now() FROM affected_users GROUP BY user_id ORDER BY user_id
    ON CONFLICT (user_id, region) DO UPDATE SET stale_at = now()`;
  await announce(manager, region, ['region.switched', 'check-ins.recorded'], trace);
}

/** Also notes the visitors of every sight that came, went or changed its types, since their interests depend on it. */
async function mergeSights(manager: EntityManager, region: string): Promise<void> {
  await manager.sql`
    INSERT INTO affected_users
    SELECT DISTINCT user_id FROM check_ins WHERE region = ${region} AND sight_id IN (
      SELECT id FROM staged_sights FULL JOIN (SELECT id, types FROM sights WHERE region = ${region}) serving USING (id)
      WHERE types IS DISTINCT FROM sight->'types'
    )`;
  await manager.sql`
    DELETE FROM sights WHERE region = ${region} AND NOT EXISTS (SELECT FROM staged_sights WHERE id = sights.id)`;
  await manager.sql`
    INSERT INTO sights (region, id, types, sight) SELECT ${region}, id, sight->'types', sight FROM staged_sights
    ON CONFLICT (region, id) DO UPDATE SET types = excluded.types, sight = excluded.sight
    WHERE sights.sight <> excluded.sight`;
}
