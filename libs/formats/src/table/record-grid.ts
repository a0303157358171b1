import { isFeature, readRecords, recordFormatOf } from '../features/records';
import type { Source } from '../files/source';
import { isGeometry } from '../geometry/geojson';
import { ImportError } from '../import-error';
import { isObject, objectOf, scalarText, type JsonObject } from '../json/values';
import { LIMITS } from '../limits';
import type { FileReport } from '../report';
import type { Grid, GridRow } from './grid';

const MAX_DEPTH = 3;
/** A country's OpenStreetMap sights have several thousand keys, most of them once. */
const MAX_KEYS = 50 * LIMITS.columns;

/** Objects or features as rows. Any record may bring a new key, so a first pass collects the header. */
export async function recordGrid(source: Source, report: FileReport, codePage?: string): Promise<Grid> {
  const uses = new Map<string, number>();
  let hasFeatures = false;
  for await (const records of readRecords(source, report, codePage)) {
    for (const { value } of records) {
      hasFeatures ||= isFeature(value);
      flatten(objectOf(value), (key) => uses.set(key, (uses.get(key) ?? 0) + 1));
    }
    if (uses.size > MAX_KEYS) {
      throw new ImportError(
        `${source.name} has more than the limit of ${MAX_KEYS.toLocaleString('en')} different keys.`,
      );
    }
  }
  const format = recordFormatOf(source, hasFeatures);
  if (uses.size === 0) {
    const hint = format.includes('JSON') ? ' Expected a list of objects.' : '';
    throw new ImportError(`${source.name} holds no records.${hint}`);
  }
  const columns = new Map(commonestKeys(uses, report).map((key, index) => [key, index]));

  function toRow(number: number, value: unknown): GridRow {
    const cells = new Array<string>(columns.size).fill('');
    if (!isObject(value)) return { number, cells, fault: 'not a JSON object' };
    flatten(value, (key, cell) => {
      const index = columns.get(key);
      if (index !== undefined) cells[index] = textOf(cell);
    });
    return { number, cells };
  }

  return {
    format,
    hasKeys: true,
    async *batches() {
      yield [{ number: 0, cells: [...columns.keys()] }];
      for await (const records of readRecords(source, report, codePage)) {
        yield records.map(({ number, value }) => toRow(number, value));
      }
    },
  };
}

function commonestKeys(uses: Map<string, number>, report: FileReport): string[] {
  if (uses.size <= LIMITS.columns) return [...uses.keys()];
  report.warn(
    `Of ${uses.size.toLocaleString('en')} different keys, only the ${LIMITS.columns} commonest were read.`,
  );
  return [...uses]
    .sort((a, b) => b[1] - a[1])
    .slice(0, LIMITS.columns)
    .map(([key]) => key);
}

/** Nested objects give keys such as `location.lat`. */
function flatten(
  record: JsonObject,
  put: (key: string, value: unknown) => unknown,
  prefix = '',
  depth = 1,
): void {
  const members =
    isFeature(record) && depth === 1
      ? { id: record.id, ...objectOf(record.properties), geometry: record.geometry }
      : record;
  for (const [key, value] of Object.entries(members)) {
    if (value === undefined) continue;
    if (isObject(value) && isGeometry(value)) put('geometry', value);
    else if (isObject(value) && isRdfTerm(value)) put(prefix + key, value.value);
    else if (isObject(value) && depth < MAX_DEPTH) flatten(value, put, `${prefix}${key}.`, depth + 1);
    else put(prefix + key, value);
  }
}

/** A cell in the answer to a SPARQL query, such as Wikidata's. */
const isRdfTerm = ({ type, value }: JsonObject): boolean =>
  typeof value === 'string' && /^(uri|(typed-)?literal)$/.test(scalarText(type));

/** A list of plain values is joined with bars. What has more structure stays JSON. */
function textOf(value: unknown): string {
  const hasStructure = (item: unknown): boolean => typeof item === 'object' && item !== null;
  if (Array.isArray(value) && !value.some(hasStructure)) return value.map(scalarText).join('|');
  return hasStructure(value) ? JSON.stringify(value) : scalarText(value);
}
