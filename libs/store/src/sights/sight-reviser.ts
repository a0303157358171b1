import { ProblemError, type SightEdit, type Trace } from '@byway/contracts';
import type { EditedSight, Sight } from '@byway/scenery';
import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import type { EntityManager } from 'typeorm';
import { Database } from '../database';
import { PutSightEntity, RegionRevisionEntity } from '../entities';
import { RegionRepository, type ServingRegion, servingRegions } from '../region.repository';
import { lockRegion } from '../sql';
import { type Draft, draftOf, remembering, sightAfter, type Step } from './draft';
import { bareRevision, type Carried, draftOver } from './first-revision';
import { notePuts } from './put-sights';
import { reindexRegion } from './sight-index';
import { writeRevision } from './write-revision';

/** Surveys sights on the roads of a version. Whoever edits has the roads, and a thread to spare. */
export type Surveyor = (region: ServingRegion, sights: Sight[]) => Promise<Uint8Array[]>;

export interface Editing {
  region: string;
  surveyor: Surveyor;
  trace: Trace;
}

export interface Revised {
  /** The region's, as the API has it. */
  version: string;
  steps: Step[];
}

interface Plan {
  ids: string[];
  /** From a sight as it stands, to what is to become of it. It may refuse. */
  amend: (step: Step) => Step;
  carried?: Carried;
}

/** Changes a region's sights one by one. Each change is a revision, which stores and reads only what it changes. */
@Injectable()
export class SightReviser {
  constructor(
    private readonly database: Database,
    private readonly regions: RegionRepository,
  ) {}

  /** An edit that lies over one of them stays there. */
  put(editing: Editing, put: Sight[]): Promise<Revised> {
    const byId = new Map(put.map((sight) => [sight.id, sight]));
    const amend = (step: Step): Step => ({ ...step, original: byId.get(step.id) });
    return this.revise(editing, { ids: [...byId.keys()], amend, carried: { put, deletedIds: [] } });
  }

  async delete(editing: Editing, id: string): Promise<void> {
    const amend = (step: Step): Step => ({ ...existing(step), original: undefined });
    await this.revise(editing, { ids: [id], amend, carried: { put: [], deletedIds: [id] } });
  }

  /** Adds to a sight's edit, and takes back some of its fields. */
  async edit(editing: Editing, id: string, added: SightEdit, takenBack: string[]): Promise<EditedSight> {
    const amend = (step: Step): Step => {
      const fields = Object.entries({ ...existing(step).edit, ...added }).filter(
        ([field]) => !takenBack.includes(field),
      );
      return { ...step, edit: fields.length > 0 ? Object.fromEntries(fields) : undefined };
    };
    const { steps } = await this.revise(editing, { ids: [id], amend });
    return steps.flatMap((step) => sightAfter(step) ?? [])[0];
  }

  /** Also an edit whose sight is gone. */
  async takeBack(editing: Editing, id: string): Promise<void> {
    const amend = (step: Step): Step => {
      if (!step.edit) throw new ProblemError('not_found', `This region has no edit of ${JSON.stringify(id)}`);
      return { ...step, edit: undefined };
    };
    await this.revise(editing, { ids: [id], amend });
  }

  /**
   * Takes over a version that an earlier release has published, before an upgrade or during its rollout: indexes its
   * sights, and lays over them what that release does not know of.
   */
  async adopt(region: ServingRegion, surveyor: Surveyor): Promise<void> {
    const { name, edition } = region;
    const { summary, imported } = await this.regions.loadScenery(edition);
    const survey = remembering((sights) => surveyor(region, sights));
    const draft = async (manager: EntityManager): Promise<Draft> =>
      draftOver(manager, name, imported.sights, await carriedTo(manager, region), survey);

    await draft(this.database.manager);
    await this.database.longTransaction(async (manager) => {
      await lockRegion(manager, name);
      const serving = (await servingRegions(manager, name)).at(0);
      if (serving?.edition.version !== edition.version || !serving.needsAdopting) return;
      const drafted = await draft(manager);
      await reindexRegion(manager, name, imported.sights);
      const bare = bareRevision(edition.version, summary, imported, true);
      // Revision 0 has been served already, so it must stay as it is.
      await writeRevision(manager, bare, Math.min(1, drafted.changes.length), drafted, {
        requestId: `adopt-${randomUUID()}`,
      });
    });
  }

  /** Starts again if a new version gets there first, since its roads may be others. */
  private async revise(editing: Editing, plan: Plan): Promise<Revised> {
    for (;;) {
      const region = await this.regions.serving(editing.region);
      if (!region)
        throw new ProblemError(
          'unknown_region',
          `The region ${JSON.stringify(editing.region)} has been deleted`,
        );
      if (region.needsAdopting) await this.adopt(region, editing.surveyor);
      const revised = await this.reviseVersion(region, editing, plan);
      if (revised) return revised;
    }
  }

  private async reviseVersion(
    region: ServingRegion,
    { surveyor, trace }: Editing,
    { ids, amend, carried }: Plan,
  ): Promise<Revised | undefined> {
    const { name, edition } = region;
    const survey = remembering((sights) => surveyor(region, sights));
    const draft = async (manager: EntityManager): Promise<Draft> =>
      draftOf(
        (await standing(manager, name, ids)).map(amend),
        (wholes) => partsOf(manager, name, wholes),
        survey,
      );

    await draft(this.database.manager);
    return this.database.longTransaction(async (manager) => {
      if ((await lockRegion(manager, name)) !== edition.version) return undefined;
      const last = await manager.findOneByOrFail(RegionRevisionEntity, { version: edition.version });
      const drafted = await draft(manager);
      if (carried) await notePuts(manager, name, carried);
      return {
        version: await writeRevision(manager, last, last.revision + 1, drafted, trace),
        steps: drafted.steps,
      };
    });
  }
}

function existing(step: Step): Step {
  if (step.before) return step;
  throw new ProblemError('not_found', `This region has no sight ${JSON.stringify(step.id)}`);
}

/** Steps that would change nothing. */
async function standing(manager: EntityManager, region: string, ids: string[]): Promise<Step[]> {
  const rows = await manager.sql<{ step: Step }[]>`
    SELECT jsonb_strip_nulls(jsonb_build_object(
      'id', wanted, 'before', sight, 'original', coalesce(original, sight), 'edit', edit
    )) AS step
    FROM unnest(${ids}::text[]) AS wanted
    LEFT JOIN sights ON sights.region = ${region} AND sights.id = wanted
    LEFT JOIN sight_edits ON sight_edits.region = ${region} AND sight_edits.id = wanted`;
  return rows.map(({ step }) => step);
}

async function partsOf(manager: EntityManager, region: string, wholes: string[]): Promise<EditedSight[]> {
  const rows = await manager.sql<{ sight: EditedSight }[]>`
    SELECT sight FROM sight_index JOIN sights USING (region, id)
    WHERE region = ${region} AND part_of = ANY(${wholes}::text[])`;
  return rows.map(({ sight }) => sight);
}

/** An earlier release edits the sights of the version, and so undoes what was put and deleted in its revisions. */
async function carriedTo(manager: EntityManager, { name, edition }: ServingRegion): Promise<Carried> {
  const put = await manager.findBy(PutSightEntity, { region: name, isCertain: true, isDropped: false });
  const deleted = await manager.sql<{ id: string }[]>`
    SELECT DISTINCT sight_changes.id FROM sight_changes JOIN region_versions ON region_versions.id = version
    WHERE coalesce(roads_version, version) = ${edition.roadsVersion} AND sight IS NULL`;
  return { put: put.map(({ sight }) => sight), deletedIds: deleted.map(({ id }) => id) };
}
