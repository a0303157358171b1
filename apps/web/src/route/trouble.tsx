import { ApiError } from '@byway/client';
import type { JSX } from 'preact';
import type { TripProps } from '../trip/trip';
import { duration, explain } from '../wording';

interface Props extends Pick<TripProps, 'onChange'> {
  error: Error;
  onRetry: () => void;
  onChangeKey: () => void;
}

/** Why there is no route, with a button where one can put it right. */
export function Trouble({ error, onChange, onRetry, onChangeKey }: Props): JSX.Element {
  const problem = error instanceof ApiError ? error.problem : undefined;
  const budgetMinutes = Math.ceil(problem?.minimumBudgetMinutes ?? 0);
  const mayPass = !problem || problem.status >= 500 || problem.code === 'overloaded';
  return (
    <div class="trouble" role="alert">
      <p>{explain(error)}</p>
      {budgetMinutes > 0 && (
        <button onClick={() => onChange({ budgetMinutes })}>Allow {duration(budgetMinutes * 60)}</button>
      )}
      {problem?.code === 'unauthorized' && <button onClick={onChangeKey}>Enter another</button>}
      {mayPass && <button onClick={onRetry}>Try again</button>}
    </div>
  );
}
