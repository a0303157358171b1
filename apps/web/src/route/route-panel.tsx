import type { BywayClient } from '@byway/client';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Choice } from '../trip/choice';
import { counted, explain } from '../wording';
import { Comparison, verdict } from './comparison';
import { Directions, Itinerary, type SightActions } from './itinerary';
import type { Route } from './use-route';

export function RoutePanel({
  client,
  route,
  ...actions
}: SightActions & { client: BywayClient; route: Route }): JSX.Element {
  const [showsSights, setShowsSights] = useState(true);
  const result = route.value?.result;
  return (
    <section class="panel route" aria-label="Route">
      <h2 aria-live="polite">{result ? verdict(result) : route.error ? 'No route' : 'Planning…'}</h2>
      {route.value && result && (
        <>
          <Comparison result={result} />
          {result.search.cutShort && (
            <p class="note">The search ran out of time. This is the best that it had found.</p>
          )}
          <div class="row">
            <Choice
              label="List"
              options={[
                [true, counted(result.sights.length, 'sight')],
                [false, 'Directions'],
              ]}
              value={showsSights}
              onChoose={setShowsSights}
            />
            <GpxButton key={route.value.id} client={client} routeId={route.value.id} />
          </div>
          {showsSights ? <Itinerary result={result} {...actions} /> : <Directions result={result} />}
        </>
      )}
    </section>
  );
}

/** A plain link could not carry the key. */
function GpxButton({ client, routeId }: { client: BywayClient; routeId: string }): JSX.Element {
  const [failure, setFailure] = useState('');
  const download = async (): Promise<void> => {
    setFailure('');
    const gpx = new Blob([await client.exportRoute(routeId, 'gpx')], { type: 'application/gpx+xml' });
    const href = URL.createObjectURL(gpx);
    Object.assign(document.createElement('a'), { href, download: 'byway.gpx' }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  return (
    <>
      <button
        class="primary"
        aria-label="Download GPX"
        onClick={() => void download().catch((error: unknown) => setFailure(explain(error as Error)))}
      >
        ↓ GPX
      </button>
      {failure && (
        <p class="trouble" role="alert">
          {failure}
        </p>
      )}
    </>
  );
}
