import { createHash } from 'node:crypto';
import { MAX_RADIUS_METERS } from '@byway/contracts';
import { toWgs84 } from '@byway/engine';
import {
  columnFlag,
  ImportError,
  LIMITS,
  NumberReader,
  printable,
  quote,
  type Row,
  type Table,
  toLabel,
} from '@byway/formats';
import type { Bounds, Point } from '@byway/network';
import type { Sight } from '@byway/scenery';
import { commonest } from '../commonest';
import type { DataSources } from '../sources';
import { datumShownBy } from './datum-check';
import { gradeIn, parseLevel, ratingOutOfFive, ratingScaleOf } from './grades';
import { detailsOf, wheelchairOf } from './osm-details';
import { PlaceReader } from './places';
import { shapeOf } from './shape';
import type { SightField } from './sight-fields';
import { languageOfHeader, nameIn, namesIn } from './sight-names';
import { dropCommonLabels, labelSplitter, unifySpellings } from './type-labels';
import { namesMinutes, parseVisitMinutes } from './visit-minutes';
import { toOpeningHours } from './weekly-hours';

/** These mean what OpenStreetMap's tags of the same names do. */
const TAG_FIELDS = ['website', 'wikipedia', 'wikidata', 'image', 'wheelchair'] as const;
const DETAILS = [
  'name',
  'types',
  'rating',
  'photos',
  'reviews',
  'level',
  'opening_hours',
  'visit_minutes',
  'radius',
  'status',
  ...TAG_FIELDS,
] as const;
type Detail = (typeof DETAILS)[number];
/** Google's and Overture's words for it, and Yelp's `is_open`. */
const CLOSED_FOR_GOOD = /^(closed_permanently|permanently_closed|0)$/i;
const UNNAMED = 'Unnamed sight';
const MAX_SIGHTS = 1_000_000;
/** A check-in may carry its own position, so one venue could have any number of accounts. */
const MAX_ACCOUNTS = 100;

/** One account of a sight, and the first row that gave it. */
type Account = Record<Detail | 'place', string> & { rowNumber: number; names: [string, string][] };

/** Gathers what the rows of a file say about each sight. Where they disagree, the commonest value wins. */
export class SightCollector<Field extends string> {
  private readonly accounts = new Map<string, Map<string, { account: Account; count: number }>>();
  readonly places: PlaceReader;
  private readonly nameHeaders: string[];
  /** For rows with neither an id nor a name: at each place, all that each of them says. */
  private readonly nameless = new Map<string, Map<string, number>>();

  constructor(
    private readonly table: Table<Field | SightField>,
    roadBounds: Bounds,
  ) {
    this.places = new PlaceReader(table, roadBounds);
    const { report } = table;
    this.nameHeaders = [...report.unusedColumns, table.headerOf('name')].filter(languageOfHeader);
    report.unusedColumns = report.unusedColumns.filter((header) => !languageOfHeader(header));
  }

  /** Without an id, rows with the same name and place are the same sight. */
  add(givenId: string | undefined, row: Row<Field | SightField>): { id: string; isNew: boolean } {
    const account = {
      place: this.places.read(row),
      rowNumber: row.number,
      names: namesIn(row, this.nameHeaders),
    } as Account;
    for (const field of DETAILS)
      account[field] = field === 'name' ? nameIn(row.text(field)) : row.value(field);
    const id = givenId ?? this.madeId(account, row);

    const known = this.accounts.get(id) ?? new Map<string, { account: Account; count: number }>();
    const isNew = known.size === 0;
    const signature = account.place + DETAILS.map((field) => `\n${account[field]}`).join('');
    const same = known.get(signature);
    if (same) same.count++;
    else if (known.size < MAX_ACCOUNTS) known.set(signature, { account, count: 1 });
    if (this.accounts.set(id, known).size > MAX_SIGHTS) {
      throw new ImportError(
        `${this.table.report.file} has more than the limit of ${MAX_SIGHTS.toLocaleString('en')} sights.`,
      );
    }
    return { id, isNew };
  }

  async finish(sources: DataSources): Promise<Sight[]> {
    const { report } = this.table;
    const datum = sources.poisDatum ?? datumShownBy(report) ?? 'wgs84';
    if (this.accounts.size === 0) return [];
    this.places.settleOrder();
    const agreed = [...this.accounts].map(([id, known]) => ({ id, ...this.agree(id, [...known.values()]) }));
    const numbers = await NumberReader.of(this.table, ['lat', 'lon', 'rating', 'radius']);
    const splitLabels = labelSplitter(agreed.map(({ types }) => types));
    const ratings = agreed.map(({ rating, rowNumber }) => ({
      text: rating,
      example: `row ${rowNumber}: ${quote(rating)}`,
    }));
    const ratingScale = sources.ratingScale ?? ratingScaleOf(ratings, report);
    const stayHeader = this.table.headerOf('visit_minutes');
    const isInMinutes = this.table.isChosen('visit_minutes') || namesMinutes(stayHeader);
    if (!isInMinutes && agreed.some((account) => /^[\d.,]+$/.test(account.visit_minutes))) {
      report.warn(
        `${quote(stayHeader)} has numbers with no unit. If they are minutes, pass ${columnFlag(report.role, 'visit_minutes', printable(stayHeader))}.`,
      );
    }

    const sights = agreed.map((account): Sight => {
      const example = `row ${account.rowNumber}`;
      const read = (field: Detail, parse: (text: string) => number): number | undefined => {
        const value = account[field] ? parse(account[field]) : undefined;
        if (!Number.isNaN(value)) return value;
        report.note(`${field} cannot be read, and was left empty`, `${example}: ${quote(account[field])}`);
        return undefined;
      };
      const labels = splitLabels(account.types);
      const types = labels.filter((label) => !gradeIn(label));
      const lines = this.places.linesOf(account.place, example);
      if (account.wheelchair && !wheelchairOf(account.wheelchair))
        report.note(
          'wheelchair cannot be read, and was left empty',
          `${example}: ${quote(account.wheelchair)}`,
        );
      const isClosed = CLOSED_FOR_GOOD.test(account.status);
      if (isClosed) report.note('closed for good, and kept as never open', example);
      return {
        id: account.id,
        name: toLabel(account.name) || (types.at(0) ?? (account.id.startsWith('@') ? UNNAMED : account.id)),
        ...shapeOf(lines.map((line) => line.map((point) => rounded(toWgs84(point, datum))))),
        types,
        ...detailsOf(
          new Map([
            ...account.names,
            ...TAG_FIELDS.map((field) => [field, nameIn(account[field], /^[[{]/)] as const),
          ]),
        ),
        // Sites write 0 for a sight that no one has rated.
        rating: read('rating', (text) => ratingOutOfFive(text, ratingScale)) || undefined,
        photos: read('photos', (text) => numbers.count(text)),
        reviews: read('reviews', (text) => numbers.count(text)),
        level: read('level', parseLevel) ?? labels.map(gradeIn).find(Boolean),
        openingHours: isClosed ? 'closed' : toOpeningHours(account.opening_hours) || undefined,
        visitMinutes: read('visit_minutes', (text) =>
          isInMinutes || !/^[\d.,]+$/.test(text) ? parseVisitMinutes(text) : NaN,
        ),
        radiusMeters: read('radius', (text) => {
          const meters = numbers.measure(text.replace(/ ?[m米]$/, ''), account.rowNumber);
          return meters >= 0 && meters <= MAX_RADIUS_METERS ? meters : NaN;
        }),
      };
    });
    unifySpellings(sights);
    if (!sources.typeMap) dropCommonLabels(sights, report);
    return sights;
  }

  private madeId({ name, place }: Account, row: Row<Field | SightField>): string {
    const id = toLabel(`${name.slice(0, 100)}@${this.places.briefly(place)}`);
    if (name) return id;
    // One place may hold several sights, and with no name only the rest of the row tells them apart.
    const known = this.nameless.get(id) ?? new Map<string, number>();
    const content = digest(JSON.stringify(row.entries()));
    const number = known.get(content) ?? known.size + 1;
    this.nameless.set(id, known.set(content, number));
    return number === 1 ? id : `${id.slice(0, LIMITS.labelLength - 10)}#${number}`;
  }

  private agree(id: string, votes: { account: Account; count: number }[]): Account {
    const agreed = { ...votes[0].account };
    if (votes.length === 1) return agreed;
    this.table.report.note(
      'a sight on which rows disagree; the commonest values were taken',
      `row ${votes[1].account.rowNumber}: ${quote(id)}`,
    );
    for (const field of [...DETAILS, 'place'] as const) {
      agreed[field] = commonest(
        votes.flatMap(({ account, count }) => (account[field] ? [[account[field], count] as const] : [])),
      );
    }
    return agreed;
  }
}

const digest = (text: string): string => createHash('sha1').update(text).digest('hex').slice(0, 16);

/** To a centimetre, so that a spreadsheet's 17 digits give the same sight as a CSV's 7. */
const rounded = ({ lat, lon }: Point): Point => ({
  lat: Math.round(lat * 1e7) / 1e7,
  lon: Math.round(lon * 1e7) / 1e7,
});
