import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Loaded } from './use-loaded';
import { explain } from './wording';

export const Brand = (): JSX.Element => (
  <h1 class="brand">
    <img src="page/icon.svg" alt="" width={30} height={30} />
    Byway
  </h1>
);

/** What stands in for the map until there is one. */
const Cover = ({ children }: { children: ComponentChildren }): JSX.Element => (
  <main class="cover">
    <Brand />
    {children}
  </main>
);

/** Its children are further ways out of an error. */
export function Waiting({
  error,
  reload,
  children,
}: Loaded<unknown> & { children?: ComponentChildren }): JSX.Element {
  return error ? (
    <Cover>
      <p role="alert">{explain(error)}</p>
      <button onClick={reload}>Try again</button>
      {children}
    </Cover>
  ) : (
    <Cover>
      <p role="status">Drawing the map…</p>
    </Cover>
  );
}

interface KeyProps {
  refusal?: string;
  onKey: (key: string) => void;
  onCancel?: () => void;
}

export function KeyForm({ refusal, onKey, onCancel }: KeyProps): JSX.Element {
  const [key, setKey] = useState('');
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => field.current?.focus(), []);
  const submit = (event: Event): void => {
    event.preventDefault();
    onKey(key);
  };
  return (
    <Cover>
      <p role={refusal ? 'alert' : undefined}>
        {refusal ?? 'This server needs a key. It is kept until you close the tab.'}
      </p>
      <form onSubmit={submit}>
        <input
          type="password"
          aria-label="API key"
          placeholder="API key"
          pattern="[!-~]+"
          title="Letters, digits and punctuation"
          required
          ref={field}
          onInput={({ currentTarget }) => setKey(currentTarget.value.trim())}
        />
        <button class="primary">Open the map</button>
      </form>
      {onCancel && (
        <button class="quiet" onClick={onCancel}>
          Keep the present key
        </button>
      )}
    </Cover>
  );
}
