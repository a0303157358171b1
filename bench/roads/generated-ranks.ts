import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';

const ROWS_PER_CHUNK = 10_000;
const TOP_RANK = 200_000_000;
/** A prime, so that stepping by it meets every item once, and in no order. */
const ITEM_STRIDE = 7919;

function* rankLines(rows: number): Generator<string> {
  yield 'Entity,QRank\n';
  for (let first = 0; first < rows; first += ROWS_PER_CHUNK) {
    const lineOf = (row: number): string =>
      `Q${1 + ((row * ITEM_STRIDE) % rows)},${Math.ceil(TOP_RANK / (1 + row))}\n`;
    const length = Math.min(ROWS_PER_CHUNK, rows - first);
    yield Array.from({ length }, (_, offset) => lineOf(first + offset)).join('');
  }
}

/** A file in the form of QRank, for Wikidata's first items. */
export const writeRanks = (file: string, rows: number): Promise<void> =>
  pipeline(rankLines(rows), createGzip({ level: 1 }), createWriteStream(file));
