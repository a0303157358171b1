import { Tokenizer, TokenParser, TokenType } from '@streamparser/json';
import { headText } from '../files/encoding';
import type { Source } from '../files/source';
import { readText } from '../files/text';
import { ImportError, unreadable } from '../import-error';
import { LIMITS, mebibytes } from '../limits';
import type { FileReport } from '../report';
import { describesRecords, findRecords, isEnvelope, type Layout, listsWarning } from './envelope';
import { NonFiniteFilter } from './non-finite';
import { isObject } from './values';

export interface JsonRecord {
  /** The line of JSON Lines, or the place in a JSON array, from 1. */
  number: number;
  /** Undefined for a line that is not JSON. */
  value: unknown;
}

export interface JsonOptions {
  codePage?: string;
  /** Is told of each key of an envelope. */
  onMember?: (key: string) => void;
}

/** Streams the records of JSON Lines, of a JSON array, or of the array in an envelope such as a FeatureCollection. */
export async function* readJsonRecords(
  source: Source,
  report: FileReport,
  { codePage, onMember }: JsonOptions = {},
): AsyncIterable<JsonRecord[]> {
  const text = (): AsyncIterable<string> => readText(source, report, codePage);
  const head = headText(source.head).trim();
  if (isJsonLines(head)) {
    yield* linesOf(text(), source.name);
    return;
  }
  const layout = head.startsWith('[')
    ? { keys: [] }
    : ((await findRecords(text(), report)) ?? { keys: [''] });
  yield* itemsOf(text(), layout, report, onMember);
}

export function isJsonLines(head: string): boolean {
  const [first, ...rest] = head.trim().split(/[\r\n]+/, 2);
  const value = parseLine(first);
  // The first record of a sequence may be longer than the head.
  if (first.startsWith('\x1e')) return true;
  return isObject(value) && (rest.length > 0 || !isEnvelope(value));
}

const MAX_DEPTH = 64;

/** A 64-bit id would lose digits as a number. */
const LONG_INTEGER = /^-?\d{16,}$/;

function parseLine(written: string): unknown {
  // A GeoJSON text sequence puts a record separator before each line.
  const line = written.startsWith('\x1e') ? written.slice(1) : written;
  const safe = /\d{16}/.test(line)
    ? line.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|[-\d.e+]+/gi, (token) =>
        LONG_INTEGER.test(token) ? `"${token}"` : token,
      )
    : line;
  try {
    if (nestsTooDeeply(safe)) return undefined;
    return JSON.parse(/NaN|Infinity/.test(safe) ? new NonFiniteFilter().write(safe) : safe);
  } catch {
    return undefined;
  }
}

/** JSON.parse takes any depth, but whatever walks the value next would overflow the stack. */
function nestsTooDeeply(line: string): boolean {
  if (line.length < 1000) return false;
  let depth = 0;
  for (const [token] of line.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"?|[[\]{}]/g)) {
    if (token === '[' || token === '{') depth++;
    else if (token === ']' || token === '}') depth--;
    if (depth > MAX_DEPTH) return true;
  }
  return false;
}

const tooLong = (file: string): ImportError =>
  new ImportError(`${file} has a record longer than the limit of ${mebibytes(LIMITS.recordBytes)}.`);

async function* linesOf(text: AsyncIterable<string>, file: string): AsyncIterable<JsonRecord[]> {
  let number = 0;
  let rest = '';
  const parse = (lines: string[]): JsonRecord[] =>
    lines.flatMap((line) => (++number && line.trim() ? [{ number, value: parseLine(line) }] : []));

  for await (const chunk of text) {
    const lines = (rest + chunk).split(/\r?\n|\r(?!$)/);
    rest = lines.pop() ?? '';
    if (rest.length > LIMITS.recordBytes) throw tooLong(file);
    yield parse(lines);
  }
  yield parse([rest]);
}

class ExactTokenizer extends Tokenizer {
  protected override parseNumber(text: string): number {
    return (LONG_INTEGER.test(text) ? text : Number(text)) as number;
  }
}

async function* itemsOf(
  text: AsyncIterable<string>,
  { keys, columns }: Layout,
  report: FileReport,
  onMember: JsonOptions['onMember'],
): AsyncIterable<JsonRecord[]> {
  const records: JsonRecord[] = [];
  let number = 0;
  let pendingLength = 0;

  const named = (value: unknown): unknown =>
    columns && Array.isArray(value)
      ? Object.fromEntries(columns.map((name, i): [string, unknown] => [name, value[i]]))
      : value;

  const tokenizer = new ExactTokenizer();
  const parser = new TokenParser({
    paths: [`$${'.*'.repeat(keys.length + 1)}`],
    keepStack: false,
    separator: '',
  });
  const nonFinite = new NonFiniteFilter();
  let depth = 0;
  let previous: unknown;
  tokenizer.onToken = (parsed) => {
    const { token, value } = parsed;
    if (token === TokenType.LEFT_BRACE || token === TokenType.LEFT_BRACKET) depth++;
    else if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET) depth--;
    else if (token === TokenType.COLON && depth === 1) onMember?.(String(previous));
    if (depth > MAX_DEPTH) throw new Error('it is nested too deeply');
    previous = value;
    parser.write(parsed);
  };
  parser.onValue = ({ value, key, stack }) => {
    pendingLength = 0;
    if (typeof key !== 'number') return;
    const path = stack.slice(1).map((parent) => String(parent.key));
    if (path.every((name, i) => name === keys[i])) records.push({ number: ++number, value: named(value) });
    else if (keys.length === 1 && isObject(value) && !describesRecords(path[0]))
      report.warn(listsWarning(keys, path));
  };

  try {
    for await (const chunk of text) {
      if ((pendingLength += chunk.length) > LIMITS.recordBytes) throw tooLong(report.file);
      tokenizer.write(nonFinite.write(chunk));
      yield records.splice(0);
    }
    tokenizer.write(nonFinite.end());
    tokenizer.end();
    parser.end();
  } catch (error) {
    // The parser's account of an early end is a dump of its state.
    const cause = /ended in mid|ended in the middle/i.test(String(error)) ? 'it is cut off' : error;
    throw unreadable(report.file, `is not valid JSON after record ${number}`, cause);
  }
}
