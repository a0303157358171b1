import { Unzip, UnzipInflate } from 'fflate';
import readExcelFile from 'read-excel-file/node';
import { checkExpansion, type Source } from '../files/source';
import { ImportError, quote, unreadable } from '../import-error';
import { LIMITS } from '../limits';
import type { Grid } from './grid';

const BATCH_ROWS = 2000;

/** A grid for each sheet that holds anything. */
export async function xlsxGrids(source: Source): Promise<Grid[]> {
  try {
    // Numbers stay as written, so that a long id keeps its digits.
    const sheets = await readExcelFile(await loadWorkbook(source), { parseNumber: (text) => text });
    return sheets
      .filter(({ data }) => data.length > 0)
      .map(({ sheet, data }) => ({
        format: `xlsx, sheet ${quote(sheet)}`,
        *batches() {
          for (let at = 0; at < data.length; at += BATCH_ROWS) {
            yield data
              .slice(at, at + BATCH_ROWS)
              .map((cells, i) => ({ number: at + i + 1, cells: cells.map(textOf) }));
          }
        },
      }));
  } catch (error) {
    throw unreadable(source.name, 'is a cut-off or damaged workbook', error);
  }
}

/** Unpacks the archive once only to measure it: the sizes that a zip file declares can lie. */
async function loadWorkbook(source: Source): Promise<Buffer> {
  const chunks: Buffer[] = [];
  const names: string[] = [];
  let packed = 0;
  let inflated = 0;
  const unzip = new Unzip((file) => {
    names.push(file.name);
    file.ondata = (error, data) => {
      if (error) throw error;
      checkExpansion(source.name, packed, (inflated += data.length), LIMITS.workbookBytes);
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for await (const chunk of source.chunks()) {
    checkExpansion(source.name, (packed += chunk.length), packed, LIMITS.workbookBytes);
    chunks.push(chunk);
    unzip.push(chunk);
  }
  unzip.push(new Uint8Array(), true);
  if (!names.some((name) => name.startsWith('xl/'))) {
    throw new ImportError(
      `${source.name} is a zip archive but not an .xlsx workbook. Unpack it, or save it as .xlsx.`,
    );
  }
  return Buffer.concat(chunks);
}

function textOf(cell: unknown): string {
  if (typeof cell === 'string' || typeof cell === 'boolean') return String(cell);
  if (cell === null) return '';
  // A workbook's times have no zone, and carry the rounding error of a fraction of a day.
  const text = new Date(Math.round(Number(cell) / 1000) * 1000).toISOString().slice(0, 19);
  return text < '1900' ? text.slice(11) : text;
}
