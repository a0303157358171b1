import type { RouteRequestInput } from '@byway/contracts';
import type { LocalPlanner } from '@byway/engine';
import { Random } from '@byway/planner';
import { DEPART_AT, drawUntil, pointAmongSights } from './city';
import { mean, median, type Report } from './report';

const LOOPS = 12;
/** The least of these is taken, since the difference is smaller than one run's noise. */
const RUNS = 3;

/** What `navigation` adds to an hour's loop from a point among the sights, written out as JSON. */
export function measureNavigation(city: LocalPlanner, report: Report): void {
  report.table('Navigation', 'Profile', 'Plain ms', 'Added ms', 'Added', 'Added kB', 'Highlights named');
  for (const profile of city.region.summary.profiles) {
    const random = new Random(1);
    const loops = Array.from({ length: LOOPS }, () =>
      drawUntil(() =>
        compare(city, {
          origin: pointAmongSights(city, random),
          profile,
          budgetMinutes: 60,
          departAt: DEPART_AT,
        }),
      ),
    );
    const meanOf = (figure: keyof Comparison): number => mean(loops.map((loop) => loop[figure]));
    const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
    report.row(
      profile,
      median(loops.map(({ plainMs }) => plainMs)).toFixed(0),
      median(loops.map(({ addedMs }) => addedMs)).toFixed(1),
      percent(meanOf('addedMs') / meanOf('plainMs')),
      (meanOf('addedBytes') / 1000).toFixed(0),
      percent(meanOf('named') / meanOf('highlights')),
    );
  }
}

type Comparison = Record<'plainMs' | 'addedMs' | 'addedBytes' | 'named' | 'highlights', number>;

function compare(city: LocalPlanner, request: RouteRequestInput): Comparison {
  const guided: RouteRequestInput = { ...request, include: ['navigation'] };
  const timed = (asked: RouteRequestInput): number => {
    const startMs = performance.now();
    JSON.stringify(city.plan(asked));
    return performance.now() - startMs;
  };
  const { navigation, highlights, sights } = city.plan(guided);
  const runs = Array.from({ length: RUNS }, () => [timed(request), timed(guided)]);
  const [plainMs, guidedMs] = [0, 1].map((i) => Math.min(...runs.map((run) => run[i])));
  const steps = navigation?.routes[0].legs.flatMap((leg) => leg.steps) ?? [];
  const said = steps.flatMap(({ voiceInstructions }) => voiceInstructions.map((cue) => cue.announcement));
  const isNamed = ({ id, name }: (typeof sights)[number]): boolean =>
    highlights.includes(id) && said.some((text) => text.endsWith(`: ${name}`));
  return {
    plainMs,
    addedMs: guidedMs - plainMs,
    addedBytes: Buffer.byteLength(JSON.stringify(navigation)),
    named: sights.filter(isNamed).length,
    highlights: highlights.length,
  };
}
