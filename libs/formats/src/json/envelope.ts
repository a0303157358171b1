import { Tokenizer } from '@streamparser/json';
import { quote } from '../import-error';
import { LIMITS } from '../limits';
import type { FileReport } from '../report';
import { type List, ListFinder, MAX_KEYS, PLACE_KEY } from './list-finder';
import { NonFiniteFilter } from './non-finite';
import { isObject, type JsonObject } from './values';

/** Lists that describe an answer, beside its records. */
const ABOUT_RECORDS =
  /^(fields|columns|schema|meta(data)?|_?links|facets?(_groups)?|messages|errors|warnings)$/i;
export const describesRecords = (key: string): boolean => ABOUT_RECORDS.test(key);
/** A list at the top that is this long is the records, and the rest of the file need not be searched. */
const CONVINCING_TOKENS = 100_000;

/** Where an envelope has its records. */
export interface Layout {
  keys: string[];
  /** Where each record is a list of cells, as Socrata and CKAN write them. */
  columns?: string[];
}

const hasPlace = (value: unknown): boolean =>
  isObject(value) && Object.keys(value).some((key) => PLACE_KEY.test(key));

/** Whether an object that stands alone holds the records, and is not one itself. */
export function isEnvelope(object: JsonObject, depth = 1): boolean {
  if (object.type === 'Feature') return false;
  const members = Object.values(object);
  if (
    members.some(
      (member) => Array.isArray(member) && (isObject(member[0]) || (depth === 1 && member.length === 0)),
    )
  )
    return true;
  if (depth === MAX_KEYS || hasPlace(object)) return false;
  return (
    members.filter(hasPlace).length > 1 ||
    members.some((member) => isObject(member) && isEnvelope(member, depth + 1))
  );
}

/**
 * Finds the records: the first list at the top, or else the largest further down. Lists of places come before others.
 * It stops at damage, which reading the records then reports.
 */
export async function findRecords(
  text: AsyncIterable<string>,
  report: FileReport,
): Promise<Layout | undefined> {
  const finder = new ListFinder();
  const [tokenizer, nonFinite] = [new Tokenizer(), new NonFiniteFilter()];
  let pendingLength = 0;
  tokenizer.onToken = ({ token, value }) => {
    pendingLength = 0;
    finder.take(token, value);
  };
  const dataLists = (): List[] =>
    finder.lists.filter(
      ({ keys, holdsCells }) => !keys.some(describesRecords) && (!holdsCells || finder.columns),
    );
  const isAtTop = ({ keys }: List): boolean => keys.length === 1;
  for await (const chunk of text) {
    let isDamaged = (pendingLength += chunk.length) > LIMITS.recordBytes;
    try {
      tokenizer.write(nonFinite.write(chunk));
    } catch {
      isDamaged = true;
    }
    const isSettled = dataLists().some(
      (list) => isAtTop(list) && (list.hasPlace || list.tokens > CONVINCING_TOKENS),
    );
    if (isSettled || isDamaged || finder.lists.length > LIMITS.columns) break;
  }
  const data = dataLists().sort(
    (a, b) =>
      Number(b.hasPlace) - Number(a.hasPlace) ||
      Number(isAtTop(b)) - Number(isAtTop(a)) ||
      (isAtTop(a) ? 0 : b.tokens - a.tokens),
  );
  if (data.length > 1) report.warn(listsWarning(data[0].keys, data[1].keys));
  const list = data.at(0) ?? finder.lists.find(({ holdsCells }) => !holdsCells);
  return list && { keys: list.keys, columns: list.holdsCells ? finder.columns : undefined };
}

export const listsWarning = (read: string[], other: string[]): string =>
  `The list ${quote(read.join('.'))} was read, and ${quote(other.join('.'))} was not.`;
