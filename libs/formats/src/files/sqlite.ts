import { mkdtemp, open, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Database, SQLiteValue } from 'node-sqlite3-wasm';
import { printable, unreadable } from '../import-error';
import type { Source } from './source';

export type SqlRow = Record<string, SQLiteValue>;

/** Where the header says that the file is written through a log, which needs memory that WebAssembly cannot share. */
const JOURNAL_MODE_OFFSET = 18;

const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** The stored tables of a SQLite file. Its views and computed columns are never run, since they could do any amount of work. */
export class SqliteFile {
  private constructor(
    private readonly database: Database,
    private readonly folder: string,
  ) {}

  /** It reads a copy, since the source may be a download, or zipped. */
  static async open(source: Source): Promise<SqliteFile> {
    const { default: sqlite } = await import('node-sqlite3-wasm');
    let folder: string | undefined;
    try {
      folder = await mkdtemp(join(tmpdir(), 'byway-'));
      const path = join(folder, 'copy');
      await writeFile(path, source.chunks());
      const file = await open(path, 'r+');
      await file.write(Buffer.of(1, 1), 0, 2, JOURNAL_MODE_OFFSET).finally(() => file.close());
      return new SqliteFile(new sqlite.Database(path, { readOnly: true }), folder);
    } catch (error) {
      if (folder) await rm(folder, { recursive: true });
      throw unreadable(source.name, `needs room in ${tmpdir()} (set TMPDIR to use another folder)`, error);
    }
  }

  hasTable(name: string): boolean {
    const query = `SELECT 1 FROM sqlite_schema WHERE type = 'table' AND rootpage > 0 AND name = ? COLLATE NOCASE`;
    return this.database.get(query, name) !== null;
  }

  *rows(table: string): Iterable<SqlRow> {
    if (!this.hasTable(table)) throw new Error(`it has no table ${printable(table)}`);
    const columns = this.database.all('SELECT name FROM pragma_table_info(?)', table) as { name: string }[];
    const statement = this.database.prepare(
      `SELECT ${columns.map(({ name }) => quoted(name)).join()} FROM ${quoted(table)}`,
    );
    try {
      yield* statement.iterate() as Iterable<SqlRow>;
    } finally {
      statement.finalize();
    }
  }

  async close(): Promise<void> {
    try {
      this.database.close();
    } finally {
      await rm(this.folder, { recursive: true });
    }
  }
}
