import type { RouteRequestInput } from '@byway/contracts';
import { LocalPlanner, Region, type RegionData, withSights } from '@byway/engine';
import type { ProfileName } from '@byway/network';
import { Random } from '@byway/planner';
import type { Sight } from '@byway/scenery';
import { DateTime } from 'luxon';
import { inOwnProcess, peakMiB, serveTask } from '../own-process';
import { DEPART_AT, drawUntil, pointAmongSights } from './city';
import { mean, median, type Report } from './report';

const TRIPS = 9;
const DAY_COUNTS = [1, 3, 7];
const DAY_MINUTES = 480;
const PROFILES = ['foot', 'car'] as const;
const CROWDING = 10;
/** A copy of a sight lies up to about 500 m from it. */
const SCATTER_DEGREES = 0.01;

interface DaysTask {
  data: RegionData;
  dayCounts: number[];
}

type Row = (string | number)[];

/** Eight-hour days from points among the sights: up to a week of them, and one with ten times the sights. */
export function measureDays(data: RegionData, report: Report): void {
  const figures = ['Visits a day', 'Median ms', 'Slowest ms', 'Cut short', 'Peak MiB so far'];
  report.table('Days', 'Sights', 'Days', 'Profile', ...figures);
  const tasks: DaysTask[] = [
    { data, dayCounts: DAY_COUNTS },
    { data: crowded(data), dayCounts: [1] },
  ];
  for (const task of tasks)
    for (const row of inOwnProcess(__filename, task) as Row[]) report.row(task.data.sights.length, ...row);
}

function planDays({ data, dayCounts }: DaysTask): Row[] {
  const planner = new LocalPlanner(new Region('the city', data));
  return dayCounts.flatMap((days) => PROFILES.map((profile) => planTrips(planner, days, profile)));
}

function planTrips(planner: LocalPlanner, days: number, profile: ProfileName): Row {
  const random = new Random(1);
  const planTrip = (): { ms: number; visits: number; cutShort: boolean } => {
    const request = { ...requestFor(days), profile, origin: pointAmongSights(planner, random) };
    const startMs = performance.now();
    const first = planner.plan(request);
    const all = [first, ...(first.laterDays ?? [])];
    return {
      ms: performance.now() - startMs,
      visits: all.flatMap(({ stops }) => stops.filter(({ chosen }) => chosen)).length,
      cutShort: all.some(({ search }) => search.cutShort),
    };
  };
  // The first two compile the code and read the opening hours.
  const trips = Array.from({ length: 2 + TRIPS }, () => drawUntil(planTrip)).slice(2);
  const times = trips.map(({ ms }) => ms);
  return [
    days,
    profile,
    (mean(trips.map(({ visits }) => visits)) / days).toFixed(1),
    ...[median(times), Math.max(...times)].map(Math.round),
    trips.filter(({ cutShort }) => cutShort).length,
    Math.round(peakMiB()),
  ];
}

function requestFor(days: number): Omit<RouteRequestInput, 'origin'> {
  const [first, ...laterDays] = Array.from({ length: days }, (_, day) => ({
    departAt: DateTime.fromISO(DEPART_AT).plus({ days: day }).toFormat("yyyy-MM-dd'T'HH:mm"),
    budgetMinutes: DAY_MINUTES,
  }));
  return { ...first, laterDays, visits: {} };
}

function crowded(data: RegionData): RegionData {
  const random = new Random(1);
  const scatter = (degrees: number): number => degrees + SCATTER_DEGREES * (random.next() - 0.5);
  const copiesOf = (sight: Sight): Sight[] =>
    Array.from({ length: CROWDING - 1 }, (_, copy) => ({
      ...sight,
      id: `${sight.id}/${copy}`,
      name: `${sight.name} ${copy}`,
      location: { lat: scatter(sight.location.lat), lon: scatter(sight.location.lon) },
      outlines: undefined,
    }));
  return withSights(
    data,
    data.sights.flatMap((sight) => [sight, ...copiesOf(sight)]),
  );
}

if (require.main === module) void serveTask(planDays);
