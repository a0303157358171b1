import { Tokenizer, TokenType } from '@streamparser/json';
import { quote } from '../import-error';
import { LIMITS } from '../limits';
import type { FileReport } from '../report';
import { NonFiniteFilter } from './non-finite';
import { isObject, type JsonObject } from './values';

/** How many keys down the records may lie, as in `response.body.items.item`. */
const MAX_KEYS = 5;
/** Lists that describe an answer, beside its records. */
const ABOUT_RECORDS =
  /^(fields|columns|schema|meta(data)?|_?links|facets?(_groups)?|messages|errors|warnings)$/i;
export const describesRecords = (key: string): boolean => ABOUT_RECORDS.test(key);
const PLACE_KEY = /^(lat(itude)?|geometry|location|geocodes|coordinates)$/i;

interface List {
  keys: string[];
  /** A measure of its size. */
  tokens: number;
}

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
  if (depth === MAX_KEYS || Object.keys(object).some((key) => PLACE_KEY.test(key))) return false;
  return members.some((member) => isObject(member) && isEnvelope(member, depth + 1));
}

/**
 * The keys that lead to the records: the first list of objects at the top, or else the largest further down.
 * It stops at damage, which reading the records then reports.
 */
export async function findRecords(
  text: AsyncIterable<string>,
  report: FileReport,
): Promise<string[] | undefined> {
  const finder = new ListFinder();
  const [tokenizer, nonFinite] = [new Tokenizer(), new NonFiniteFilter()];
  let pendingLength = 0;
  tokenizer.onToken = ({ token, value }) => {
    pendingLength = 0;
    finder.take(token, value);
  };
  const isData = ({ keys }: List): boolean => !keys.some(describesRecords);
  for await (const chunk of text) {
    let isDamaged = (pendingLength += chunk.length) > LIMITS.recordBytes;
    try {
      tokenizer.write(nonFinite.write(chunk));
    } catch {
      isDamaged = true;
    }
    const atTop = finder.lists.find((list) => list.keys.length === 1 && isData(list));
    if (atTop) return atTop.keys;
    if (isDamaged || finder.lists.length > LIMITS.columns) break;
  }
  const data = finder.lists.filter(isData).sort((a, b) => b.tokens - a.tokens);
  if (data.length > 1) report.warn(listsWarning(data[0].keys, data[1].keys));
  return (data.at(0) ?? finder.lists.at(0))?.keys;
}

export const listsWarning = (read: string[], other: string[]): string =>
  `The list ${quote(read.join('.'))} was read, and ${quote(other.join('.'))} was not.`;

/** Notes each list that holds an object and is not itself within a list. */
class ListFinder {
  readonly lists: List[] = [];
  private readonly keys: string[] = [];
  private previous: unknown;
  private depth = 0;
  private open?: List & { depth: number; isNoted: boolean };

  take(token: TokenType, value: unknown): void {
    const { open } = this;
    if (open) open.tokens++;
    if (token === TokenType.LEFT_BRACKET) {
      this.open ??= {
        keys: this.keys.slice(0, this.depth),
        tokens: 0,
        depth: this.depth,
        isNoted: this.depth > MAX_KEYS,
      };
      this.depth++;
    } else if (token === TokenType.LEFT_BRACE) {
      if (open && !open.isNoted && this.depth === open.depth + 1) {
        open.isNoted = true;
        this.lists.push(open);
      }
      this.depth++;
    } else if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET) {
      if (--this.depth === open?.depth) this.open = undefined;
    } else if (token === TokenType.COLON && !open && this.depth > 0 && this.depth <= MAX_KEYS) {
      this.keys[this.depth - 1] = String(this.previous);
    }
    this.previous = value;
  }
}
