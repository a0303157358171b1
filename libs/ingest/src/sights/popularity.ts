import {
  BadRow,
  type FileReport,
  ImportError,
  NumberReader,
  quote,
  sieveRows,
  type Source,
  Table,
  tableSchema,
  type TableSettings,
} from '@byway/formats';
import { kindOf, KINDS, type Sight, wholesOf } from '@byway/scenery';
import { POI_ID_HEADERS } from './sight-fields';

const SCHEMA = tableSchema({
  fields: {
    id: `id ${POI_ID_HEADERS} entity osm_id wikidata qid item`,
    count: 'count qrank popularity visits visitors views pageviews bookings reviews',
  },
  required: [['id'], ['count']],
});
/** A smaller file is parsed whole, so that its report can number the rows. */
const SIEVED_BYTES = 1 << 20;
/** A sight of this level is famous for itself, whatever its kind. */
const LANDMARK_LEVEL = 1;

/** Also takes `way/123`, and the addresses of a map's elements and of Wikidata's items. */
const plainId = (id: string): string =>
  id
    .replace(
      /^(?:https?:.*\/)?(node|way|relation)\/(\d+)$/,
      (_, type: string, number: string) => type[0] + number,
    )
    .replace(/^https?:.*\/(Q\d+)$/, '$1');

/** The counts of `--popularity` that belong to a region. The file may cover the world. */
export class Popularity {
  private readonly rows = new Map<string, { count: number; rows: number }>();

  private constructor(private readonly report: FileReport) {}

  static async read(
    source: Source,
    report: FileReport,
    settings: TableSettings,
    isWanted: (id: string) => boolean,
  ): Promise<Popularity> {
    const popularity = new Popularity(report);
    let table = await Table.open(source, SCHEMA, report, settings);
    const startsWithId = source.head.toString().replace(/^\W+/, '').startsWith(table.headerOf('id'));
    if (source.storedBytes > SIEVED_BYTES && startsWithId) {
      const { kept, dropped } = await sieveRows(source, isWanted);
      table = await Table.open(kept, SCHEMA, report, settings);
      report.read += dropped;
    }
    const numbers = await NumberReader.of(table, ['count']);
    await table.read((row) => {
      const [id, cell] = [row.id('id'), row.value('count')];
      const whole = numbers.count(cell);
      const count = Number.isNaN(whole) ? numbers.measure(cell, row.number) : whole;
      if (!(count >= 0)) throw new BadRow('a count that is no number of 0 or more', cell);
      const key = [id, plainId(id)].find(isWanted);
      if (key === undefined) return;
      const earlier = popularity.rows.get(key);
      if (earlier) report.merge('the id of an earlier row; their counts were added', row.describe(id));
      popularity.rows.set(key, { count: count + (earlier?.count ?? 0), rows: 1 + (earlier?.rows ?? 0) });
    });
    return popularity;
  }

  get ids(): string[] {
    return [...this.rows.keys()];
  }

  /** Gives each sight the highest count among its own and its parts'. Throws if no row matches. */
  applyTo(sights: Sight[]): void {
    const { report, rows } = this;
    const matched = new Set<string>();
    wholesOf(sights).forEach((whole, index) => {
      const sight = sights[index];
      const id = [sight.id, sight.links?.wikidata ?? ''].find((key) => rows.has(key));
      if (id === undefined) return;
      matched.add(id);
      // Wikidata counts readers. Those of a general or a football club do not come for the statue or the ground.
      const share =
        id === sight.id || (sight.level ?? 0) >= LANDMARK_LEVEL
          ? 1
          : Math.max(0.01, KINDS[kindOf(sight)].draw ** 3);
      sights[whole].popularity = Math.max(sights[whole].popularity ?? 0, share * (rows.get(id)?.count ?? 0));
    });
    if (matched.size === 0) {
      const example = sights.length > 0 ? ` such as ${quote(sights[0].id)},` : '';
      throw new ImportError(
        `No row of ${report.file} matches the region. An id is a sight's,${example} a map element's, such as w23715051, or a Wikidata item that a sight links to, such as Q851527.`,
      );
    }
    report.matched = [...matched].reduce((sum, id) => sum + (rows.get(id)?.rows ?? 0), 0);
  }
}
