import type { JSX } from 'preact';
import { distance, duration, secondsBetween } from '../wording';
import type { Plan } from './plan';

/** For a trip that has nothing to be compared with. */
export function Figures({ plan: { result, isDay, isWalked } }: { plan: Plan }): JSX.Element {
  const staySeconds = result.stops.reduce(
    (sum, stop) => sum + secondsBetween(stop.arriveAt, stop.departAt),
    0,
  );
  const breakSeconds = result.breaks.reduce(
    (sum, { startAt, endAt }) => sum + secondsBetween(startAt, endAt),
    0,
  );
  const figures = [
    [isWalked ? 'Walked' : 'Distance', distance(result.distanceMeters)],
    ['On the way', duration(Math.max(0, result.durationSeconds - staySeconds - breakSeconds))],
    isDay ? ['At sights', duration(staySeconds)] : ['Highlights', result.highlights.length],
  ];
  return (
    <dl class="figures">
      {figures.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
