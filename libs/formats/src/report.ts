const MAX_EXAMPLES = 5;

/** One thing that happened to some rows or elements of a file. */
export interface Finding {
  reason: string;
  count: number;
  /** The first few, such as `row 12: "n/a"` or `way 4224972`. */
  examples: string[];
}

/** What became of one file. For a table, each row read is either kept, merged or skipped. */
export class FileReport<Role extends string = string> {
  format = '';
  /** Whose export the file was recognised as. */
  origin?: string;
  unit: 'rows' | 'features' | 'elements' = 'rows';
  read = 0;
  merged = 0;
  skipped = 0;
  /** For a file that may cover more than the region: the rows that belong to it. */
  matched?: number;
  /** Each field, and the header of the column that it was read from. */
  columns: Record<string, string> = {};
  unusedColumns: string[] = [];
  readonly merges: Finding[] = [];
  readonly skips: Finding[] = [];
  /** Kept, but not quite as written. */
  readonly notes: Finding[] = [];
  readonly warnings: string[] = [];
  readonly #noted = new Set<string>();

  constructor(
    /** What the file is for, as its flag names it. */
    readonly role: Role,
    readonly file: string,
  ) {}

  merge(reason: string, example: string): void {
    this.merged++;
    record(this.merges, reason, example);
  }

  skip(reason: string, example: string): void {
    this.skipped++;
    record(this.skips, reason, example);
  }

  note(reason: string, example: string): void {
    record(this.notes, reason, example);
  }

  /** For what is met again on each pass through the file. */
  noteOnce(reason: string, example: string): void {
    if (this.#noted.has(reason + example)) return;
    this.#noted.add(reason + example);
    this.note(reason, example);
  }

  warn(message: string): void {
    if (!this.warnings.includes(message)) this.warnings.push(message);
  }
}

function record(findings: Finding[], reason: string, example: string): void {
  let finding = findings.find((known) => known.reason === reason);
  if (!finding) findings.push((finding = { reason, count: 0, examples: [] }));
  finding.count++;
  if (finding.examples.length < MAX_EXAMPLES) finding.examples.push(example);
}

export const describeFinding = ({ reason, count, examples }: Finding): string =>
  `${count.toLocaleString('en')} × ${reason} (${examples.join(', ')}${count > examples.length ? ', …' : ''})`;
