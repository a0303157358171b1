import type { Weekend } from '@byway/engine';
import {
  BadRow,
  type FileReport,
  mostly,
  NumberReader,
  parseDecimal,
  type Row,
  type Source,
  Table,
  tableSchema,
  type TableSettings,
} from '@byway/formats';
import { ROAD_CLASSES } from '@byway/network';
import type { Direction } from '../profiles/passage';
import { KMH_PER_MPH } from '../profiles/quantities';
import type { HourlySpeeds, MeasuredSpeeds } from './traffic';

const holdsSpeeds = mostly((cell) => parseDecimal(cell) > 0);

const SCHEMA = tableSchema({
  fields: {
    way_id: 'way_id osm_way_id osm_id way link_id 路段id 道路id',
    class: 'class road_class highway road_type 道路等级 道路类型',
    direction: 'direction dir 方向',
    day: 'day days day_type 日期类型',
    hour: 'hour hours hour_of_day 小时 时段',
    kmh: 'kmh speed_kmh speed_kph speed_kph_mean kph speed 速度 车速 平均速度 速度kmh',
    mph: 'mph speed_mph speed_mph_mean',
  },
  required: [
    ['class', 'way_id'],
    ['kmh', 'mph'],
  ],
  tests: { kmh: holdsSpeeds, mph: holdsSpeeds, hour: mostly((cell) => /^(\d\d?(?!\d)|all$)/i.test(cell)) },
});
type Field = keyof typeof SCHEMA.fields;

const [MIN_KMH, MAX_KMH] = [1, 250];
const [WEEKDAY, WEEKEND] = [0, 24];
const DAY_NAMES = [
  /^(mon?|monday|周一)$/,
  /^(tue?|tuesday|周二)$/,
  /^(wed?|wednesday|周三)$/,
  /^(thu?|thursday|周四)$/,
  /^(fri?|friday|周五)$/,
  /^(sat?|saturday|周六)$/,
  /^(sun?|sunday|周日)$/,
];
const HOURS = Array.from({ length: 24 }, (_, hour) => hour);

/** Where rows overlap, the one that covers fewer hours and directions wins, and equals are averaged. */
class SpeedCollector {
  readonly speeds: HourlySpeeds = [];
  private readonly breadths: number[] = [];
  private readonly counts: number[] = [];

  /** Returns whether the speed was averaged with another. */
  add(hours: number[], breadth: number, kmh: number): boolean {
    let isAveraged = false;
    for (const hour of hours) {
      if (breadth > this.breadths[hour]) continue;
      const count = breadth === this.breadths[hour] ? this.counts[hour] : 0;
      // The harmonic mean keeps the mean travel time.
      this.speeds[hour] = (count + 1) / (count / (this.speeds[hour] ?? 1) + 1 / kmh);
      [this.breadths[hour], this.counts[hour]] = [breadth, count + 1];
      isAveraged ||= count > 0;
    }
    return isAveraged;
  }
}

export async function readSpeeds(
  source: Source,
  { wayIds, weekend }: { wayIds: ReadonlySet<string>; weekend: Weekend },
  report: FileReport,
  settings: TableSettings,
): Promise<MeasuredSpeeds> {
  const table = await Table.open(source, SCHEMA, report, settings);
  const numbers = await NumberReader.of(table, ['kmh', 'mph']);
  const measured: MeasuredSpeeds = { byClass: new Map(), byWay: new Map() };
  const collectors = new Map<string, SpeedCollector>();
  const collector = (key: string): SpeedCollector => {
    const known = collectors.get(key) ?? new SpeedCollector();
    collectors.set(key, known);
    return known;
  };

  if (!table.has('hour')) table.warnOfMissing('hour', 'each speed holds all day');

  await table.read((row) => {
    const [unit, scale] =
      row.value('kmh') || !table.has('mph') ? (['kmh', 1] as const) : (['mph', KMH_PER_MPH] as const);
    const kmh = numbers.measure(row.value(unit), row.number) * scale;
    if (!(kmh >= MIN_KMH && kmh <= MAX_KMH))
      throw new BadRow(`the speed is not ${MIN_KMH} to ${MAX_KMH} km/h`, row.text(unit));
    const hours = daysOf(row, weekend).flatMap((day) => hoursOf(row).map((hour) => day + hour));

    let targets: SpeedCollector[];
    if (row.value('way_id')) {
      const wayId = row.id('way_id');
      if (!wayIds.has(wayId)) throw new BadRow('the roads have no such way', wayId);
      targets = directionsOf(row).map((direction) => collector(`${direction} ${wayId}`));
      const [forward, backward] = [`forward ${wayId}`, `backward ${wayId}`].map(
        (key) => collector(key).speeds,
      );
      measured.byWay.set(wayId, { forward, backward });
    } else {
      const roadClass = ROAD_CLASSES.find((name) => name === wordOf(row, 'class').replace(' ', '_'));
      if (!roadClass)
        throw new BadRow('no way, and no class such as primary or residential', row.text('class'));
      targets = [collector(roadClass)];
      measured.byClass.set(roadClass, targets[0].speeds);
    }
    const averaged = targets.filter((target) => target.add(hours, hours.length * targets.length, kmh));
    if (averaged.length > 0)
      report.merge('averaged with an earlier row for the same road and hour', row.describe());
  });
  return measured;
}

const wordOf = (row: Row<Field>, field: Field): string =>
  row.value(field).normalize('NFKC').toLowerCase().replace(/\.$/, '');

/** A day that is named falls on the curve that the country's weekend gives it. */
function daysOf(row: Row<Field>, weekend: Weekend): number[] {
  const text = wordOf(row, 'day');
  if (/^(|all|any|daily|每天)$/.test(text)) return [WEEKDAY, WEEKEND];
  if (/^(weekdays?|workdays?|工作日)$/.test(text)) return [WEEKDAY];
  if (/^(weekends?|周末)$/.test(text)) return [WEEKEND];
  const ends = text.split('-').map((name) => DAY_NAMES.findIndex((known) => known.test(name)));
  if (ends.length > 2 || ends.includes(-1))
    throw new BadRow('day is not weekday, weekend or the name of a day', row.text('day'));
  const [first, last = first] = ends;
  const days = Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, i) => ((first + i) % 7) + 1);
  return [...new Set(days.map((day) => (weekend.includes(day) ? WEEKEND : WEEKDAY)))];
}

/** "8" is 08:00 to 09:00. "7-9" ends at 09:00, and "22-6" runs over midnight. */
function hoursOf(row: Row<Field>): number[] {
  const text = wordOf(row, 'hour');
  if (text === '' || text === 'all') return HOURS;
  const match = /^(\d\d?)(?:[.,]0|(?::00){1,2})?(?: ?[-–~] ?(\d\d?)(?::00)?)?$/.exec(text);
  const start = Number(match?.[1]);
  const end = Number(match?.at(2) ?? start + 1);
  if (!(start < 24 && end <= 24 && start !== end))
    throw new BadRow('hour is not 0 to 23, or a range such as 7-9', row.text('hour'));
  return HOURS.filter((hour) => (start < end ? hour >= start && hour < end : hour >= start || hour < end));
}

function directionsOf(row: Row<Field>): Direction[] {
  const direction = wordOf(row, 'direction');
  if (/^(|both|双向)$/.test(direction)) return ['forward', 'backward'];
  if (/^(forward|正向)$/.test(direction)) return ['forward'];
  if (/^(backward|reverse|反向)$/.test(direction)) return ['backward'];
  throw new BadRow('direction is not forward, backward or both', row.text('direction'));
}
