import { describeElevation, describeFinding, type FileReport, type ImportReport } from '@byway/ingest';

const figure = (count: number): string => count.toLocaleString('en');

const counted = (count: number, plural: string): string =>
  `${figure(count)} ${count === 1 ? plural.slice(0, -1) : plural}`;

export function printReport(report: ImportReport): void {
  process.stderr.write(describeReport(report));
}

export function describeReport(report: ImportReport, { withColumns = false } = {}): string {
  const { files, networks, sights, checkIns, timeZone, drivingSide } = report;
  const lines = [
    ...files.flatMap((file) => describeFile(file, withColumns)),
    `Region: ${counted(sights, 'sights')}, ${counted(checkIns, 'check-ins')}, time zone ${timeZone}, driving on the ${drivingSide}`,
    ...networks.map(
      ({ profile, junctions, roads, sightsOffRoad }) =>
        `  ${profile.padEnd(8)} ${counted(junctions, 'junctions')}, ${counted(roads, 'roads')}` +
        (sightsOffRoad > 0 ? `; ${counted(sightsOffRoad, 'sights')} far from any road, but kept` : ''),
    ),
    ...(report.elevation ? [describeElevation(report.elevation)] : []),
  ];
  return lines.map((line) => `${line}\n`).join('');
}

function describeFile(report: FileReport, withColumns: boolean): string[] {
  const { file, format, origin, unit, read, merged, skipped, columns, unusedColumns } = report;
  const labelled = (label: string, texts: string[]): string[] =>
    texts.map((text) => `  ${label.padEnd(8)} ${text}`);
  return [
    `${file} (${origin && !format.includes(origin) ? `${format}, from ${origin}` : format}): ${counted(read, unit)} read, ${figure(merged)} merged, ${figure(skipped)} skipped${report.matched === undefined ? '' : `, ${figure(report.matched)} matched`}`,
    ...labelled(
      'column',
      withColumns ? Object.entries(columns).map(([field, header]) => `${field} ← ${header}`) : [],
    ),
    ...labelled('unused', withColumns && unusedColumns.length > 0 ? [unusedColumns.join(', ')] : []),
    ...labelled('merged', report.merges.map(describeFinding)),
    ...labelled('skipped', report.skips.map(describeFinding)),
    ...labelled('note', report.notes.map(describeFinding)),
    ...labelled('warning', report.warnings),
  ];
}
