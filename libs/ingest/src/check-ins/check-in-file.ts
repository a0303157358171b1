import { checkInKey } from '@byway/contracts';
import type { Bounds } from '@byway/network';
import type { Sight } from '@byway/scenery';
import type { Source } from '../files/source';
import type { FileReport } from '../report';
import { SightCollector } from '../sights/sight-collector';
import { PLACE_FIELDS, POI_ID_HEADERS, SIGHT_FIELDS, type SightField } from '../sights/sight-fields';
import type { DataSources } from '../sources';
import type { TableSchema } from '../table/columns';
import { NumberReader } from '../table/numbers';
import { BadRow, type Row } from '../table/row';
import { Table } from '../table/table';
import { TimeReader } from '../table/times';
import { KeyTotals } from './key-totals';

export interface ImportedCheckIn {
  /** Its identity in a region: the same from any file, and the same as over HTTP. */
  key: string;
  userId: string;
  poiId: string;
  at?: Date;
  count: number;
}

const CHECK_IN_FIELDS = {
  user_id:
    'user_id uid user member_id visitor_id customer_id account_id user_name 用户id 用户编号 用户 用户名',
  poi_id: `${POI_ID_HEADERS} poi venue sight place`,
  at:
    'at_utc utc_time utc_timestamp time_utc timestamp_utc utc at timestamp checked_in_at check_in_time visited_at ' +
    'visit_time created_at datetime start_time date_taken local_time date visit_date ' +
    '签到时间 打卡时间 访问时间 时间戳 日期',
  time: 'time time_of_day 时间',
  id: 'check_in_id visit_id event_id id 签到id',
  count: 'count visits check_ins visit_count check_in_count 次数 签到次数 访问次数',
};
type OwnField = keyof typeof CHECK_IN_FIELDS;
type Field = OwnField | SightField;

const MAX_COUNT = 1_000_000;
const CLOCK_ONLY = /^\d\d?:\d\d[\d:.]*( ?[ap]m)?$/i;

/**
 * A file of check-ins. It is read once to check every row, so that a fault is found before anything is
 * stored, and again each time that it is streamed. Only fingerprints of its rows stay in memory.
 */
export class CheckInFile {
  private constructor(
    private readonly table: Table<Field>,
    private readonly sources: DataSources,
  ) {}

  static async open(source: Source, report: FileReport, sources: DataSources): Promise<CheckInFile> {
    const fields = sources.pois ? CHECK_IN_FIELDS : { ...CHECK_IN_FIELDS, ...SIGHT_FIELDS };
    const schema = { role: 'check-ins', fields, required: [['user_id'], ['poi_id']] } as TableSchema<Field>;
    return new CheckInFile(await Table.open(source, schema, report, sources), sources);
  }

  get report(): FileReport {
    return this.table.report;
  }

  /** Whether each row also describes its venue, so that the file can stand in for a sight file. */
  get carriesVenues(): boolean {
    const needs: SightField[][] = [...PLACE_FIELDS, ['name', 'types']];
    return needs.every((choices) => choices.some((field) => this.table.has(field)));
  }

  async readVenues(roadBounds: Bounds): Promise<Sight[]> {
    const collector = new SightCollector<OwnField>(this.table, roadBounds);
    // Bad rows are reported by `check`, as check-ins.
    await this.table.visit((row) => collector.add(row.id('poi_id'), row));
    return collector.finish(this.sources.poisDatum);
  }

  /** Reports on every row. Returns how many check-ins there are, and a way to stream them, each key once. */
  async check(
    sights: Sight[],
    timeZone: string,
  ): Promise<{ total: number; stream: () => AsyncIterable<ImportedCheckIn[]> }> {
    const { table, report } = this;
    const parseRow = await this.rowParser(new Set(sights.map((sight) => sight.id)), timeZone);
    const totals = new KeyTotals();
    let total = 0;
    await table.read((row) => {
      const { key, count, addsUp } = parseRow(row);
      const isRepeat = totals.totalAt(totals.slotOf(key)) > 0;
      if (isRepeat)
        report.merge(
          addsUp ? 'added to an earlier row with no time or id' : 'the same check-in as an earlier row',
          row.describe(),
        );
      if (isRepeat && !addsUp) return;
      totals.add(key, count);
      total += count;
    });

    async function* stream(): AsyncIterable<ImportedCheckIn[]> {
      const isSent = new Uint8Array(totals.slotCount);
      for await (const rows of table.parse(parseRow)) {
        const batch: ImportedCheckIn[] = [];
        for (const { key, userId, poiId, at } of rows) {
          const slot = totals.slotOf(key);
          if (!isSent[slot]) batch.push({ key, userId, poiId, at, count: totals.totalAt(slot) });
          isSent[slot] = 1;
        }
        if (batch.length > 0) yield batch;
      }
    }
    return { total, stream };
  }

  private async rowParser(
    sightIds: Set<string>,
    timeZone: string,
  ): Promise<(row: Row<Field>) => ImportedCheckIn & { addsUp: boolean }> {
    const { table, carriesVenues } = this;
    const isUtc = /utc|gmt/i.test(table.headerOf('at') || table.headerOf('time'));
    const times = await TimeReader.of(table, timeText, isUtc ? 'UTC' : timeZone);
    const numbers = new NumberReader(this.report.file, this.sources.decimalMark);

    return (row) => {
      const [userId, poiId] = [row.id('user_id'), row.id('poi_id')];
      if (!sightIds.has(poiId))
        throw new BadRow(
          carriesVenues ? 'the venue has no usable coordinates' : 'no sight has this poi_id',
          poiId,
        );
      const count = numbers.count(row.value('count') || '1');
      if (!(count >= 1 && count <= MAX_COUNT))
        throw new BadRow('count is not a whole number from 1 to a million', row.text('count'));
      const written = timeText(row);
      const at = written ? times.read(written) : undefined;
      if (written && !at) throw new BadRow('the time cannot be read', written);

      const id = row.value('id') && row.id('id');
      const key = id
        ? checkInKey({ id })
        : at
          ? checkInKey({ userId, poiId, at })
          : JSON.stringify([userId, poiId]);
      return { key, userId, poiId, at, count, addsUp: !id && !at };
    };
  }
}

/** Some files keep the date and the time of day in two columns, and some call the whole of it "time". */
function timeText(row: Row<Field>): string {
  const [at, time] = [row.value('at'), row.value('time')];
  if (!at || !time) return at || time;
  const date = at.replace(/T00:00:00$/, '');
  const hasClock = date.includes(':') || /^\d{9,}/.test(date);
  return hasClock ? at : CLOCK_ONLY.test(time) ? `${date} ${time}` : time;
}
