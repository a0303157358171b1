import type { RouteResult } from '@byway/client';
import type { JSX } from 'preact';
import { counted, distance, duration } from '../wording';

type Figures = RouteResult['fastest'];

const MEASURES: [
  name: string,
  field: Exclude<keyof Figures, 'geometry'>,
  format: (value: number) => string,
][] = [
  ['Scenery', 'scenicScore', (score) => score.toFixed(score < 100 ? 1 : 0)],
  ['Time', 'durationSeconds', duration],
  ['Distance', 'distanceMeters', distance],
];

export const isLoop = (result: RouteResult): boolean => result.fastestSeconds === 0;

/** What the extra minutes bought. */
export function verdict(result: RouteResult): string {
  const { fastest, scenicScore, durationSeconds, sights } = result;
  if (isLoop(result)) {
    return durationSeconds === 0
      ? 'No loop from here fits the time'
      : `A loop of ${duration(durationSeconds)} past ${counted(sights.length, 'sight')}`;
  }
  if (scenicScore <= fastest.scenicScore) {
    return result.objective === 'fastest'
      ? 'The fastest route'
      : 'The fastest route: no detour would show more';
  }
  const extra = duration(Math.max(1, durationSeconds - fastest.durationSeconds));
  if (fastest.scenicScore === 0)
    return `${extra} more buys ${counted(sights.length, 'sight')}, instead of none`;
  const ratio = scenicScore / fastest.scenicScore;
  const gain =
    ratio < 2 ? `${Math.ceil(100 * (ratio - 1))}% more scenery` : `${ratio.toFixed(1)} times the scenery`;
  return `${extra} more buys ${gain}`;
}

export function Comparison({ result }: { result: RouteResult }): JSX.Element {
  const routes: [string, Figures][] = [['chosen', result]];
  if (!isLoop(result)) routes.push(['fastest', result.fastest]);
  return (
    <dl class="comparison">
      {MEASURES.map(([name, field, format]) => (
        <div key={name}>
          <dt>{name}</dt>
          {routes.map(([kind, figures]) => (
            <dd key={kind} class={kind}>
              <i
                style={{
                  width: `${(100 * figures[field]) / (Math.max(result[field], result.fastest[field]) || 1)}%`,
                }}
              />
              <span>
                {format(figures[field])}
                {kind === 'fastest' && <span class="unseen"> on the fastest route</span>}
              </span>
            </dd>
          ))}
        </div>
      ))}
    </dl>
  );
}
