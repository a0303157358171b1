import type { JSX } from 'preact';
import { counted, distance, duration } from '../wording';
import type { Plan } from './plan';

interface Props {
  plan: Plan;
  onChoose: (index: number) => void;
}

export function Alternatives({ plan: { routes, result }, onChoose }: Props): JSX.Element {
  if (routes.length === 1) return <p class="note">No other route differs enough from this one.</p>;
  return (
    <div class="choice tabs" role="radiogroup" aria-label="Routes">
      {routes.map((route, index) => (
        <label key={index}>
          <input type="radio" name="Routes" checked={route === result} onChange={() => onChoose(index)} />
          {index === 0 ? 'Best' : `Alternative ${index}`}
          <small>{counted(route.sights.length, 'sight')}</small>
          <small>{duration(route.durationSeconds)}</small>
          <small>{distance(route.distanceMeters)}</small>
        </label>
      ))}
    </div>
  );
}
