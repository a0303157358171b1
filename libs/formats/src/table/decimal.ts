/** No number is written longer, and patterns for numbers are slow on long runs of digits. */
export const MAX_NUMBER_LENGTH = 100;
export const PLAIN = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const GROUPED_BY_COMMAS = /^[-+]?[1-9]\d{0,2}(,\d\d)*(,\d{3})+(\.\d*)?$/;
const GROUPED_BY_POINTS = /^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/;
/** 1,234 and 1.234: a little over one, or over a thousand. */
export const AMBIGUOUS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
/** Drops full-width forms, and spaces or apostrophes between thousands. */
export const tidy = (text: string): string =>
  text
    .normalize('NFKC')
    .replace('−', '-')
    .replace(/(?<=\d)[ '’](?=\d{3}(?!\d))/g, '');

/** A number in any usual spelling, or NaN. With a lone mark before three digits, it is taken for a decimal mark. */
export function parseDecimal(cell: string): number {
  if (cell.length > MAX_NUMBER_LENGTH) return NaN;
  const text = PLAIN.test(cell) ? cell : tidy(cell);
  let plain = text.replace(',', '.');
  if (!AMBIGUOUS.test(text)) {
    if (GROUPED_BY_COMMAS.test(text)) plain = text.replaceAll(',', '');
    else if (GROUPED_BY_POINTS.test(text)) plain = text.replaceAll('.', '').replace(',', '.');
  }
  const value = PLAIN.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(value) ? value : NaN;
}
