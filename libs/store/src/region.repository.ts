import type { RegionData, RegionSummary } from '@byway/engine';
import { type Sight, type SightChange, type SightsAndViews, withChanges } from '@byway/scenery';
import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { Database } from './database';
import { type PartKind, RegionPartEntity, RegionVersionEntity } from './entities';
import { interval } from './sql';

/** One state of a region, which never changes: a version, and so many revisions of its sights. */
export interface Edition {
  version: string;
  revision: number;
}

export interface ServingRegion extends RegionSummary, Pick<RegionVersionEntity, 'example'> {
  /** Names the edition to the API. */
  version: string;
  /** Editions that agree in `roadsVersion` have the same roads. */
  edition: Edition & { roadsVersion: string };
  /** An earlier release has published it, and this one has yet to index it. */
  needsAdopting: boolean;
  /** The release before this one can read it, and sees the same sights. */
  servesEarlierRelease: boolean;
}

/** An edition's sights and views, and what they were made from. */
export interface StoredScenery extends SightsAndViews {
  edition: Edition;
  /** Of the version, without its revisions. */
  summary: RegionSummary;
  imported: SightsAndViews;
  changes: ReadonlyMap<string, SightChange>;
}

export const isSameEdition = (a: Edition, b?: Edition | null): boolean =>
  a.version === b?.version && a.revision === b.revision;

@Injectable()
export class RegionRepository {
  constructor(private readonly database: Database) {}

  list(): Promise<ServingRegion[]> {
    return servingRegions(this.database.manager);
  }

  /** Undefined if there is no such region. */
  async serving(name: string): Promise<ServingRegion | undefined> {
    return (await servingRegions(this.database.manager, name)).at(0);
  }

  /** Reads one of a version's buffers into memory that threads can share. */
  loadBuffer(version: string, kind: 'roads' | 'views'): Promise<RegionData['roads']> {
    return this.inOneSnapshot((manager) => readParts(manager, version, kind));
  }

  /** All but the roads, which are nearly the whole of a region's size. Given another edition, it reads only what differs. */
  async loadScenery({ version, revision }: Edition, other?: StoredScenery): Promise<StoredScenery> {
    const kin = other?.edition.version === version ? other : undefined;
    const earlier = kin && kin.edition.revision <= revision ? kin : undefined;
    const changes = new Map(earlier?.changes);
    const { summary, imported } = await this.inOneSnapshot(async (manager) => {
      const rows = await manager.sql<(SightChange & { id: string })[]>`
        SELECT id, sight, views FROM sight_changes
        WHERE version = ${version} AND revision > ${earlier?.edition.revision ?? -1} AND revision <= ${revision}
        ORDER BY revision`;
      for (const { id, sight, views } of rows)
        changes.set(id, { sight, views: views ?? changes.get(id)?.views ?? null });
      return kin ?? readVersion(manager, version);
    });
    return { edition: { version, revision }, summary, imported, changes, ...withChanges(imported, changes) };
  }

  /** Deletes the versions that were replaced so long ago that no job can still be about to load them. */
  async pruneRetired(graceMs: number): Promise<void> {
    await this.database.longTransaction(
      (manager) =>
        manager.sql`DELETE FROM region_versions WHERE retired_at < now() - ${interval(graceMs)}::interval`,
    );
  }

  /** Deletes the changes that a later one has long made needless. Views are needed until it has its own. */
  async pruneChanges(graceMs: number): Promise<void> {
    await this.database.longTransaction(
      (manager) => manager.sql`
        DELETE FROM sight_changes AS old USING (
          SELECT version, id, max(revision) AS last, max(revision) FILTER (WHERE views IS NOT NULL) AS last_surveyed
          FROM sight_changes WHERE created_at < now() - ${interval(graceMs)}::interval
          GROUP BY version, id HAVING count(*) > 1
        ) AS settled
        WHERE (old.version, old.id) = (settled.version, settled.id)
          AND old.revision < CASE WHEN old.views IS NULL THEN last ELSE last_surveyed END`,
    );
  }

  /** In case the version is pruned meanwhile. */
  private inOneSnapshot<Read>(read: (manager: EntityManager) => Promise<Read>): Promise<Read> {
    return this.database.transaction('REPEATABLE READ', read);
  }
}

/** In order of name. */
export async function servingRegions(manager: EntityManager, name?: string): Promise<ServingRegion[]> {
  const rows = await manager.sql<(Omit<ServingRegion, keyof RegionSummary> & { summary: RegionSummary })[]>`
    SELECT coalesce(revised.summary, stored.summary) AS summary, coalesce(revised.id, version) AS version, example,
           json_build_object(
             'version', version, 'revision', coalesce(revision, 0), 'roadsVersion', coalesce(roads_version, version)
           ) AS edition,
           revision IS NULL AS "needsAdopting", coalesce(is_adopted AND revision = 0, true) AS "servesEarlierRelease"
    FROM regions JOIN region_versions AS stored ON stored.id = version LEFT JOIN region_revisions AS revised USING (version)
    WHERE name = coalesce(${name ?? null}, name) ORDER BY name`;
  return rows.map(({ summary, ...region }) => ({ ...summary, ...region }));
}

async function readVersion(
  manager: EntityManager,
  version: string,
): Promise<Pick<StoredScenery, 'summary' | 'imported'>> {
  const { summary } = await manager.findOneByOrFail(RegionVersionEntity, { id: version });
  const sightsJson = Buffer.from(await readParts(manager, version, 'sights')).toString();
  const views = await readParts(manager, version, 'views');
  return { summary, imported: { sights: JSON.parse(sightsJson) as Sight[], views } };
}

async function readParts(
  manager: EntityManager,
  version: string,
  kind: PartKind,
): Promise<SharedArrayBuffer> {
  const [{ size }] = await manager.sql<{ size: number }[]>`
    SELECT coalesce(sum(length(bytes)), 0)::integer AS size FROM region_parts
    WHERE version = ${version} AND kind = ${kind}`;
  if (size === 0) throw new Error(`The version ${version} has been deleted`);
  const whole = new SharedArrayBuffer(size);
  for (let start = 0; start < size;) {
    const { bytes } = await manager.findOneByOrFail(RegionPartEntity, { version, kind, start });
    start += bytes.copy(new Uint8Array(whole), start);
  }
  return whole;
}
