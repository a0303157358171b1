import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Plot, toSvg } from './plot';

export const mean = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0) / values.length;

export function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];
}

export const median = (values: readonly number[]): number => quantile(values, 0.5);

/** Prints tables as they come, and keeps them, with the plots, in a folder. */
export class Report {
  private text = '';

  constructor(
    private readonly folder: string,
    private readonly name: string,
  ) {
    mkdirSync(folder, { recursive: true });
  }

  write(line: string): void {
    console.log(line);
    this.text += `${line}\n`;
    writeFileSync(join(this.folder, `${this.name}.md`), this.text);
  }

  table(title: string, ...columns: string[]): void {
    this.write(`\n## ${title}\n`);
    this.row(...columns);
    this.row(...columns.map(() => '---'));
  }

  row(...cells: (string | number)[]): void {
    this.write(`| ${cells.join(' | ')} |`);
  }

  plot(name: string, plot: Plot): void {
    writeFileSync(join(this.folder, `${name}.svg`), toSvg(plot));
    this.write(`\n![${plot.title}](${name}.svg)`);
  }
}
