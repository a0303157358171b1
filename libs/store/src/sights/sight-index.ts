import type { Point } from '@byway/network';
import { type EditedSight, kindOf, KINDS, type Sight, typeKey } from '@byway/scenery';
import type { EntityManager } from 'typeorm';
import { batchesOf } from '../sql';
import { spellingsOf } from './search-words';

/** It keeps a sight with hundreds of long names within what Postgres takes for a vector of words. */
const MOST_WORDS = 4000;
/** A count of visitors or reviews that makes a sight as famous as any. */
const TOP_COUNT = 1e6;
const RADIANS_PER_DEGREE = Math.PI / 180;

/** Forgets a region's sights, and notes these in their place. */
export async function reindexRegion(
  manager: EntityManager,
  region: string,
  sights: readonly EditedSight[],
): Promise<void> {
  await manager.sql`DELETE FROM sight_index WHERE region = ${region}`;
  await indexSights(manager, region, sights);
  await manager.sql`ANALYZE (SKIP_LOCKED) sight_index`;
}

/** None of them may be in the index yet. */
export async function indexSights(
  manager: EntityManager,
  region: string,
  sights: readonly EditedSight[],
): Promise<void> {
  for (const batch of batchesOf(sights)) {
    await manager.sql`
      INSERT INTO sight_index (region, id, words, names, type_keys, place, fame, part_of, is_hidden)
      SELECT ${region}, id, array_to_tsvector(words), names, "typeKeys", place, fame, "partOf", "isHidden"
      FROM json_to_recordset(${JSON.stringify(batch.map(entryOf))}) AS (
        id text, words text[], names text, "typeKeys" text[], place point, fame real, "partOf" text, "isHidden" boolean
      )`;
  }
}

/** As a point of Postgres, in degrees at the equator. */
export function placeOf({ lat, lon }: Point): string {
  const radians = Math.max(-89, Math.min(89, lat)) * RADIANS_PER_DEGREE;
  return `(${lon},${Math.atanh(Math.sin(radians)) / RADIANS_PER_DEGREE})`;
}

function entryOf(sight: EditedSight): object {
  const { id, name, names = {}, types, location, partOf, hidden = false } = sight;
  const spellings = [...new Set([name, ...Object.values(names)])].flatMap(spellingsOf);
  return {
    id,
    words: [...new Set(spellings.flat())].slice(0, MOST_WORDS),
    names: `\n${[...new Set(spellings.map((words) => words.join(' ')))].join('\n')}\n`,
    typeKeys: [...new Set([...types, ...KINDS[kindOf(sight)].types].map(typeKey))],
    place: placeOf(location),
    fame: fameOf(sight),
    partOf,
    isHidden: hidden,
  };
}

/** From 0 to about 1. Unlike a score, it follows from the sight alone, so that an edit changes no other entry. */
function fameOf({ popularity, reviews, photos, level = 0, rating = 0, boost = 1 }: Sight): number {
  const counted = Math.min(1, Math.log1p(popularity ?? reviews ?? photos ?? 0) / Math.log1p(TOP_COUNT));
  return Math.max(counted, Math.sqrt(level / 5)) + rating / 50 + Math.log10(Math.max(boost, 0.01)) / 2;
}
