import { ImportError, quote } from '../import-error';
import type { DecimalMark } from '../settings';
import { AMBIGUOUS, parseDecimal, PLAIN, tidy } from './decimal';
import type { Table } from './table';

const MULTIPLIERS: Partial<Record<string, number>> = {
  k: 1e3,
  千: 1e3,
  w: 1e4,
  万: 1e4,
  萬: 1e4,
  m: 1e6,
  亿: 1e8,
};

/** Reads the numbers of one file, settling 1,234 and 1.234 by the decimal mark that its other numbers show. */
export class NumberReader {
  constructor(
    private readonly file: string,
    private readonly mark?: DecimalMark,
  ) {}

  static async of<Field extends string>(table: Table<Field>, fields: Field[]): Promise<NumberReader> {
    const { file } = table.report;
    if (table.settings.decimalMark) return new NumberReader(file, table.settings.decimalMark);
    const marks = new Set<DecimalMark>();
    for await (const batch of table.parse((row) => fields.map((field) => tidy(row.value(field))))) {
      for (const text of batch.flat()) {
        if (AMBIGUOUS.test(text) || Number.isInteger(parseDecimal(text))) continue;
        if (!Number.isNaN(parseDecimal(text))) marks.add(/,\d*$/.test(text) ? 'comma' : 'point');
      }
      break;
    }
    return new NumberReader(file, marks.size === 1 ? [...marks][0] : undefined);
  }

  /** A measure such as seconds or metres, or NaN. */
  measure(cell: string, rowNumber: number): number {
    const text = PLAIN.test(cell) ? cell : tidy(cell);
    if (!AMBIGUOUS.test(text)) return parseDecimal(text);
    const written: DecimalMark = text.includes(',') ? 'comma' : 'point';
    if (!this.mark && written === 'comma') {
      throw new ImportError(
        `${this.file}, row ${rowNumber}: the comma in ${quote(cell)} may mark decimals or thousands. ` +
          'Pass --decimal-mark comma or --decimal-mark point.',
      );
    }
    return written === (this.mark ?? 'point') ? parseDecimal(text) : Number(text.replace(/[.,]/, ''));
  }

  /** A whole number such as 1,234, 1.2k, 3.5万 or "500+ reviews", or NaN. */
  count(cell: string): number {
    if (/^\d{1,15}$/.test(cell)) return Number(cell);
    const match =
      /^\(?([\d.,]+(?:e\+?\d+)?) ?([kwm千万萬亿])?\+? ?(?:reviews?|photos?|[条张次人]\p{Script=Han}*)?\)?$/iu.exec(
        tidy(cell),
      );
    if (!match) return NaN;
    const [, digits, suffix = ''] = match;
    const multiplier = MULTIPLIERS[suffix.toLowerCase()];
    if (multiplier) return Math.round(parseDecimal(digits) * multiplier);

    // No count has a fraction, so 1.234 is over a thousand. Only 12.000 can be either.
    const isPadded = this.mark !== undefined && digits.endsWith(this.mark === 'point' ? '.000' : ',000');
    const value =
      AMBIGUOUS.test(digits) && !isPadded ? Number(digits.replace(/[.,]/, '')) : parseDecimal(digits);
    return Number.isSafeInteger(value) ? value : NaN;
  }
}
