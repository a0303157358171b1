import {
  type FileInput,
  FileReport,
  type LayerKind,
  type OnProgress,
  openFile,
  type Source,
} from '@byway/formats';
import type { DataSources, FileRole } from './sources';

/** The layers of a GeoPackage that fit each file, the likeliest first. */
const LAYER_KINDS: Partial<Record<FileRole, LayerKind[]>> = {
  roads: ['lines', 'table'],
  pois: ['places', 'table'],
};

/** One import: what it was given, and a report for each file that it has opened. */
export class ImportRun {
  readonly reports: FileReport<FileRole>[] = [];

  constructor(
    readonly sources: DataSources,
    readonly onProgress?: OnProgress,
  ) {}

  async open(role: FileRole, input: FileInput): Promise<{ source: Source; report: FileReport }> {
    const source = await openFile(input, this.onProgress);
    source.layer.kinds = LAYER_KINDS[role] ?? ['table', 'places'];
    const report = new FileReport(role, source.name);
    this.reports.push(report);
    return { source, report };
  }
}
