import type { SightEdit } from '@byway/contracts';
import { type EditedSight, type Sight, type SightChange, viewKeyOf } from '@byway/scenery';
import { isDeepStrictEqual } from 'node:util';

/** What is to become of one sight. */
export interface Step {
  id: string;
  /** As it serves now. */
  before?: EditedSight;
  /** As it was imported or put. Undefined if there is to be no such sight. */
  original?: Sight;
  edit?: SightEdit;
}

export interface DraftedChange extends SightChange {
  id: string;
  before?: EditedSight;
}

/** A revision that is ready to be written. */
export interface Draft {
  steps: Step[];
  changes: DraftedChange[];
}

/** Gives `surveySight` of each. */
export type Survey = (sights: Sight[]) => Promise<Uint8Array[]>;

export function sightAfter({ original, edit }: Step): EditedSight | undefined {
  if (!original) return undefined;
  const sight = { ...original, ...edit };
  // A type vector holds 0 or 1, so a type named twice must count once. As JSON, it compares with what is stored.
  return JSON.parse(JSON.stringify({ ...sight, types: [...new Set(sight.types)] })) as EditedSight;
}

/** Only a sight that is new, has moved, or may have ceased to be a part is surveyed. */
export async function draftOf(
  steps: Step[],
  partsOf: (ids: string[]) => Promise<EditedSight[]>,
  survey: Survey,
): Promise<Draft> {
  const changes = new Map<string, DraftedChange>();
  const unsurveyed = new Map<string, Sight>();
  const formerWholes: string[] = [];
  for (const step of steps) {
    const { id, before } = step;
    const sight = sightAfter(step);
    if (isDeepStrictEqual(before, sight)) continue;
    changes.set(id, { id, before, sight: sight ?? null, views: null });
    if (before && (!sight || sight.partOf !== before.partOf)) formerWholes.push(id);
    if (sight && (!before || sight.partOf !== before.partOf || viewKeyOf(sight) !== viewKeyOf(before)))
      unsurveyed.set(id, sight);
  }
  for (const part of formerWholes.length > 0 ? await partsOf(formerWholes) : []) {
    const change = changes.get(part.id) ?? { id: part.id, before: part, sight: part, views: null };
    changes.set(part.id, change);
    if (change.sight) unsurveyed.set(part.id, change.sight);
  }

  const surveyed = unsurveyed.size > 0 ? await survey([...unsurveyed.values()]) : [];
  const viewsById = new Map([...unsurveyed.keys()].map((id, i) => [id, surveyed[i]]));
  return {
    steps,
    changes: [...changes.values()].map((change) => ({ ...change, views: viewsById.get(change.id) ?? null })),
  };
}

/** A draft is made twice: once to do the surveys while they hold up nobody, and again under the region's lock. */
export function remembering(survey: Survey): Survey {
  const known = new Map<string, Uint8Array>();
  return async (sights) => {
    const keys = sights.map(viewKeyOf);
    const unknown = new Map(keys.map((key, i) => [key, sights[i]]));
    for (const key of keys) if (known.has(key)) unknown.delete(key);
    const surveyed = unknown.size > 0 ? await survey([...unknown.values()]) : [];
    [...unknown.keys()].forEach((key, i) => known.set(key, surveyed[i]));
    return keys.flatMap((key) => known.get(key) ?? []);
  };
}
