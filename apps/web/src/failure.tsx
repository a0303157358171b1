import type { ComponentChildren, JSX } from 'preact';
import type { Loaded } from './use-loaded';
import { explain } from './wording';

type Props = Pick<Loaded<unknown>, 'error' | 'reload'> & { children?: ComponentChildren };

/** Why something has not come, and a way to ask again. Its children say what that was. */
export function Failure({ error, reload, children }: Props): JSX.Element | null {
  if (!error) return null;
  return (
    <div class="trouble" role="alert">
      <p>
        {children} {explain(error)}
      </p>
      <button type="button" onClick={reload}>
        Try again
      </button>
    </div>
  );
}
