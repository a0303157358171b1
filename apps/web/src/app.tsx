import { ApiError, BywayClient } from '@byway/client';
import type { PageSettings } from '@byway/contracts';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { Cover, KeyForm } from './cover';
import { Planner } from './planner';
import { useAddress } from './trip/address';
import { useLoaded } from './use-loaded';
import { explain } from './wording';

/** The key lasts as long as the tab, and never enters the address. */
const KEY_ITEM = 'byway-api-key';
const DEMO_REGION = 'demo';

/** Gets a key if one is needed, then a region, and hands over to the planner. */
export function App(): JSX.Element {
  const [apiKey, setApiKey] = useState(sessionStorage.getItem(KEY_ITEM) ?? undefined);
  const client = useMemo(
    () => new BywayClient({ baseUrl: new URL('.', location.href).href, apiKey }),
    [apiKey],
  );
  const address = useAddress();

  const { value, error, isLoading, reload } = useLoaded(async () => {
    const settings = (await (await fetch('page/settings')).json()) as PageSettings;
    if (settings.needsKey && !apiKey) return undefined;
    const regions = await client.listRegions();
    if (regions.length === 0) throw new Error('There is no region yet. Add one with "byway import".');
    // Someone who has imported a region of their own would rather see that than the demo town.
    const region = address.region ?? (regions.find(({ name }) => name !== DEMO_REGION) ?? regions[0]).name;
    const map = await client.getRegionMap(region);
    return { tiles: settings.tiles, regions, region: regions.filter(({ name }) => name === region)[0], map };
  }, [client, address.region]);

  const enterKey = (key: string): void => {
    sessionStorage.setItem(KEY_ITEM, key);
    setApiKey(key);
  };

  if (value && value.region.name === (address.region ?? value.region.name)) {
    return <Planner key={value.region.name} client={client} address={address} {...value} />;
  }
  if (error instanceof ApiError && error.problem.code === 'unauthorized') {
    return <KeyForm refusal={explain(error)} onKey={enterKey} />;
  }
  if (error) {
    return (
      <Cover>
        <p role="alert">{explain(error)}</p>
        <button onClick={reload}>Try again</button>
        {address.region !== undefined && <a href="#">Open the example</a>}
      </Cover>
    );
  }
  if (!isLoading && !value) return <KeyForm onKey={enterKey} />;
  return (
    <Cover>
      <p role="status">Drawing the map…</p>
    </Cover>
  );
}
