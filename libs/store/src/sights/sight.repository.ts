import type { ListedEdit } from '@byway/contracts';
import { metersPerLonDegree, type Point } from '@byway/network';
import { type EditedSight, type Sight, typeKey } from '@byway/scenery';
import { Injectable } from '@nestjs/common';
import { MoreThan } from 'typeorm';
import { Database } from '../database';
import { SightEditEntity } from '../entities';
import { wordsOf } from './search-words';
import { placeOf } from './sight-index';

/** Further words would only narrow what is narrow already. */
const MOST_QUERY_WORDS = 24;

/** Of the region in `$1`. A hidden sight takes its parts with it. */
const HIDDEN = 'SELECT id FROM sight_index WHERE region = $1 AND is_hidden';
/** The entries that travellers may find, of the type in `$2` unless that is null. */
const FINDABLE = `
  region = $1 AND NOT is_hidden AND (part_of IS NULL OR part_of NOT IN (${HIDDEN}))
  AND ($2::text IS NULL OR type_keys @> ARRAY[$2::text])`;

export interface SightSearch {
  type?: string;
  limit: number;
}

/** Reads the sights that serve, with their edits. All but `find` leave out those that are hidden. */
@Injectable()
export class SightRepository {
  constructor(private readonly database: Database) {}

  async find(region: string, id: string): Promise<{ sight: EditedSight; isHidden: boolean } | undefined> {
    const rows = await this.database.query<{ sight: EditedSight; isHidden: boolean }[]>(
      `SELECT sight, EXISTS (${HIDDEN} AND id IN ($2, sight->>'partOf')) AS "isHidden"
       FROM sights WHERE region = $1 AND id = $2`,
      [region, id],
    );
    return rows.at(0);
  }

  /** In order of id. */
  page(region: string, search: SightSearch, afterId = ''): Promise<Sight[]> {
    return this.select(region, search, { rank: 'id', condition: 'id > $4', values: [afterId] });
  }

  nearest(region: string, search: SightSearch, point: Point): Promise<Sight[]> {
    return this.select(region, search, { rank: 'place <-> $4::point', values: [placeOf(point)] });
  }

  /**
   * Those that have every word of the text, or its start. First comes a name that is the text, starts with it or holds
   * it, and the famous before the obscure, the whole before its part, and the near before the far.
   */
  async matching(region: string, search: SightSearch, text: string, near?: Point): Promise<Sight[]> {
    const words = wordsOf(text);
    if (words.length === 0) return [];
    const starts = [...new Set(words)].slice(0, MOST_QUERY_WORDS).map((word) => `'${word}':*`);
    return this.select(region, search, {
      condition: 'words @@ $4::tsquery',
      rank: `coalesce(ln(1 + (place <-> $6::point) * $7), 0) / 2 + (part_of IS NOT NULL)::integer - 2 * fame - CASE
        WHEN strpos(names, E'\\n' || $5 || E'\\n') > 0 THEN 3
        WHEN strpos(names, E'\\n' || $5) > 0 THEN 1
        WHEN strpos(names, $5) > 0 THEN 0.7
        ELSE 0 END`,
      values: [
        starts.join(' & '),
        words.join(' '),
        near && placeOf(near),
        metersPerLonDegree(near?.lat ?? 0) / 1000,
      ],
    });
  }

  /** In order of id. */
  async edits(region: string, limit: number, afterId = ''): Promise<ListedEdit[]> {
    const rows = await this.database.manager.find(SightEditEntity, {
      where: { region, id: MoreThan(afterId) },
      order: { id: 'ASC' },
      take: limit,
    });
    return rows.map(({ id, edit, original, editedAt }) => ({
      id,
      edit,
      name: original?.name ?? null,
      editedAt: editedAt.toISOString(),
    }));
  }

  /** `rank` and `condition` are SQL of this file's own, whose `values` are `$4` and on. The lowest rank comes first. */
  private async select(
    region: string,
    { type, limit }: SightSearch,
    { rank, condition = 'true', values }: { rank: string; condition?: string; values: unknown[] },
  ): Promise<Sight[]> {
    const rows = await this.database.query<{ sight: Sight }[]>(
      `SELECT (SELECT sight FROM sights WHERE region = $1 AND id = found.id) FROM (
         SELECT id, ${rank} AS rank FROM sight_index WHERE ${FINDABLE} AND ${condition} ORDER BY rank, id LIMIT $3
       ) found ORDER BY rank, id`,
      [region, type === undefined ? null : typeKey(type), limit, ...values],
    );
    // An earlier release deletes a sight and leaves its entry, until its version is adopted.
    return rows.flatMap(({ sight }) => (sight as Sight | null) ?? []);
  }
}
