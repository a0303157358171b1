import type { BywayClient } from '@byway/client';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Failure } from '../failure';
import type { Plan } from './plan';

const KEEP_FILE_MS = 60_000;

/** Saves the route that is shown, and no other. A plain link could not carry the key. */
export function GpxButton({ client, plan }: { client: BywayClient; plan: Plan }): JSX.Element {
  const [error, setError] = useState<Error>();
  const isFetching = useRef(false);
  const save = async (): Promise<void> => {
    const { id, days, dayIndex, routes, result } = plan;
    const text = await client.exportRoute(id, 'gpx', {
      day: dayIndex + 1,
      alternative: routes.indexOf(result),
    });
    const href = URL.createObjectURL(new Blob([text], { type: 'application/gpx+xml' }));
    const download = days.length > 1 ? `byway-day-${dayIndex + 1}.gpx` : 'byway.gpx';
    Object.assign(document.createElement('a'), { href, download }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MS);
  };
  const start = (): void => {
    if (isFetching.current) return;
    isFetching.current = true;
    setError(undefined);
    void save()
      .catch((failure: unknown) => setError(failure as Error))
      .finally(() => (isFetching.current = false));
  };
  return (
    <>
      <button
        class="primary"
        aria-label="Download GPX"
        onClick={({ detail: clicks }) => clicks < 2 && start()}
      >
        ↓ GPX
      </button>
      <Failure error={error} reload={start} />
    </>
  );
}
