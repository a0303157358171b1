import type { RegionSummary } from '@byway/engine';
import { Scenery, type Sight, type SightsAndViews } from '@byway/scenery';
import type { EntityManager } from 'typeorm';
import { type RegionRevision, SightEditEntity } from '../entities';
import { type Draft, draftOf, type Step, type Survey } from './draft';

/** What has come through the API, and is to stand over a new version's own sights. */
export interface Carried {
  put: Sight[];
  deletedIds: string[];
}

/** A version with nothing laid over it. */
export function bareRevision(
  version: string,
  summary: RegionSummary,
  { views }: SightsAndViews,
  isAdopted: boolean,
): RegionRevision {
  return {
    version,
    revision: 0,
    id: version,
    summary,
    landscapeTypes: new Scenery([], views).types,
    isAdopted,
  };
}

/** Lays what is carried over a new version's sights, and then the region's edits. */
export async function draftOver(
  manager: EntityManager,
  region: string,
  sights: readonly Sight[],
  { put, deletedIds }: Carried,
  survey: Survey,
): Promise<Draft> {
  const own = new Map(sights.map((sight) => [sight.id, sight]));
  const steps = new Map<string, Step>();
  const amend = (id: string, more: Partial<Step>): void => {
    steps.set(id, { id, before: own.get(id), original: own.get(id), ...steps.get(id), ...more });
  };
  for (const id of deletedIds) amend(id, { original: undefined });
  for (const original of put) amend(original.id, { original });
  for (const { id, edit } of await manager.findBy(SightEditEntity, { region })) amend(id, { edit });

  const partsOf = (ids: string[]): Promise<Sight[]> => {
    const wholes = new Set<string | undefined>(ids);
    return Promise.resolve(sights.filter(({ partOf }) => wholes.has(partOf)));
  };
  return draftOf([...steps.values()], partsOf, survey);
}
