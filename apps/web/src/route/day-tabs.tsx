import type { JSX } from 'preact';
import { weekday } from '../wording';
import type { Plan } from './plan';

interface Props {
  plan: Plan;
  onChoose: (dayIndex: number) => void;
}

export function DayTabs({ plan: { days, dayIndex }, onChoose }: Props): JSX.Element | null {
  if (days.length === 1) return null;
  return (
    <div class="choice tabs" role="radiogroup" aria-label="Day shown">
      {days.map(({ departAt }, index) => (
        <label key={index}>
          <input
            type="radio"
            name="Day shown"
            checked={index === dayIndex}
            onChange={() => onChoose(index)}
          />
          Day {index + 1}
          <small>{weekday(departAt)}</small>
        </label>
      ))}
    </div>
  );
}
