import type { RouteRequestInput, RouteResult } from '@byway/contracts';
import type { LocalPlanner } from '@byway/engine';
import { Random } from '@byway/planner';
import { DEPART_AT, drawUntil, pointAmongSights } from './city';
import { median, type Report } from './report';

const TRIPS = 9;
const KINDS: Record<string, Partial<RouteRequestInput>> = {
  'A walk of 100 minutes': { profile: 'foot', budgetMinutes: 100 },
  'A drive of an hour': { profile: 'car', budgetMinutes: 60 },
  'A day on foot': { profile: 'foot', budgetMinutes: 420, visits: {} },
};
/** As shares of the budget. */
const LATENESS = [0, 0.15];

function timed(plan: () => RouteResult): { result: RouteResult; ms: number } {
  const startMs = performance.now();
  return { result: plan(), ms: performance.now() - startMs };
}

/** Loops from points among the sights, planned again a quarter of the way round. */
export function measureReplanning(city: LocalPlanner, report: Report): void {
  report.table(
    'Planning again, median ms',
    'Trip',
    'First plan',
    'On time',
    'Late',
    'Worst share of the first',
  );
  for (const [name, kind] of Object.entries(KINDS)) {
    const random = new Random(1);
    const planTwice = (): number[] => {
      const request = { ...kind, departAt: DEPART_AT, origin: pointAmongSights(city, random) };
      const { result, ms } = timed(() => city.plan(request));
      const { coordinates } = result.geometry;
      const metersOf = ({ atMeters }: { atMeters: number }): number =>
        Math.abs(atMeters - result.distanceMeters / 4);
      const sight = result.sights.toSorted((a, b) => metersOf(a) - metersOf(b)).at(0);
      const [lon, lat] = sight ? [sight.location.lon, sight.location.lat] : coordinates[0];
      const again = LATENESS.map((share) => {
        const at = new Date(
          Date.parse(sight?.passAt ?? result.departAt) + 1000 * share * result.budgetSeconds,
        );
        return timed(() => city.replan({ request, result }, { position: { lat, lon }, at: at.toISOString() }))
          .ms;
      });
      return [ms, ...again];
    };
    // The first one compiles the code.
    const laps = Array.from({ length: 1 + TRIPS }, () => drawUntil(planTwice)).slice(1);
    const worstShare = Math.max(...laps.map(([first, ...again]) => Math.max(...again) / first));
    report.row(
      name,
      ...laps[0].map((_, i) => median(laps.map((lap) => lap[i])).toFixed(0)),
      `${(100 * worstShare).toFixed(0)}%`,
    );
  }
}
