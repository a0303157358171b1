import { ImportError, printable, quote } from '../import-error';
import { columnFlag, type Columns, type Suits } from './columns';
import { parseDecimal } from './decimal';

const MAX_CHOICES = 4;
const MAX_HEADERS = 30;

/** Says how to give a field its column, naming only columns whose values would do. */
export class ColumnAdvice<Field extends string> {
  readonly unused: number[];

  constructor(
    private readonly role: string,
    private readonly columns: Columns<Field>,
    private readonly suits: Suits<Field>,
  ) {
    const parts = Object.values<{ index: number }[] | undefined>(columns.partsOf).flatMap(
      (some) => some ?? [],
    );
    const used = new Set([...Object.values(columns.indexOf), ...parts.map(({ index }) => index)]);
    this.unused = [...columns.headers.keys()].filter((index) => columns.headers[index] && !used.has(index));
  }

  /** The headers of the unused columns that could hold a field. */
  candidatesFor(field: Field): string[] {
    const { headers } = this.columns;
    return this.unused
      .filter((index) => headers.indexOf(headers[index]) === index && this.suits(field, index))
      .map((index) => headers[index])
      .filter((header) => printable(header, 200) === header);
  }

  /** A sentence with a space before it, or nothing if no column could hold the field. */
  about(field: Field): string {
    const [first, ...others] = this.candidatesFor(field).slice(0, MAX_CHOICES);
    if (!first) return '';
    const rest = others.length > 0 ? `; ${others.map(quote).join(', ')} might also do` : '';
    return ` If ${quote(first)} holds it, pass ${columnFlag(this.role, field, first)}${rest}.`;
  }

  /** `needs` are the ways in which each missing field could be supplied. */
  refusal(file: string, needs: Field[][]): ImportError {
    const { headers, indexOf, missing } = this.columns;
    const problem = `${file} has no column for ${[...new Set(missing)].join(', ')}.`;
    const shown = headers.slice(0, MAX_HEADERS).map(quote).join(', ');
    const isData =
      Object.keys(indexOf).length === 0 &&
      headers.filter((cell) => !Number.isNaN(parseDecimal(cell))).length > 1;
    if (isData) return new ImportError(`${problem} It seems to have no header row; add one above ${shown}.`);

    const flags = this.flagsFor(needs);
    const advice = flags
      ? `Name the right ${flags.length > 1 ? 'ones' : 'one'}, as in ${flags.join(' ')}.`
      : 'None of the rest holds what is missing.';
    return new ImportError(`${problem} Its columns are ${shown}. ${advice}`);
  }

  /** Undefined unless every need can be met, each field by a column of its own. */
  private flagsFor(needs: Field[][]): string[] | undefined {
    const usable = new Set(
      needs.map((choices) => choices.find((field) => this.candidatesFor(field).length > 0)),
    );
    if (usable.has(undefined)) return undefined;
    const fields = [...(usable as Set<Field>)];
    const chosen = new Map<string, Field>();
    // The field with the fewest candidates chooses first.
    for (const field of fields.sort((a, b) => this.candidatesFor(a).length - this.candidatesFor(b).length)) {
      const header = this.candidatesFor(field).find((candidate) => !chosen.has(candidate));
      if (header === undefined) return undefined;
      chosen.set(header, field);
    }
    return [...chosen].map(([header, field]) => columnFlag(this.role, field, header));
  }
}
