import { Source } from '../files/source';
import { Spool } from '../files/spool';
import { LIMITS } from '../limits';

/** A line that needs no parser to tell its first cell. */
const PLAIN_LINE = /([\w.-]+)[,;\t][\w.,;\t -]*\r?\n/y;

/**
 * A text table without the rows whose first cell is not wanted, at twenty times the speed of parsing them. The header
 * stays, and so does any row that is not plain.
 */
export async function sieveRows(
  source: Source,
  isWanted: (firstCell: string) => boolean,
): Promise<{ kept: Source; dropped: number }> {
  let dropped = 0;
  async function* sieve(): AsyncIterable<Buffer> {
    let [rest, isHeader] = ['', true];
    for await (const chunk of source.chunks()) {
      const text = rest + chunk.toString('latin1');
      let [kept, at] = ['', 0];
      for (
        let end = text.indexOf('\n') + 1;
        end > 0;
        at = end, end = text.indexOf('\n', at) + 1, isHeader = false
      ) {
        PLAIN_LINE.lastIndex = at;
        const firstCell = isHeader ? undefined : PLAIN_LINE.exec(text)?.[1];
        if (firstCell === undefined || isWanted(firstCell)) kept += text.slice(at, end);
        else dropped++;
      }
      rest = text.slice(at);
      if (rest.length > LIMITS.recordBytes) [kept, rest] = [kept + rest, ''];
      if (kept) yield Buffer.from(kept, 'latin1');
    }
    yield Buffer.from(rest, 'latin1');
  }
  const kept = await Source.of(source.name, await Spool.of(source.name, sieve()), source.sibling);
  return { kept, dropped };
}
