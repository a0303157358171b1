import { ApiError, BywayClient } from '@byway/client';
import type { PageSettings } from '@byway/contracts';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { KeyForm, Waiting } from './cover';
import { headersFor, patientFetch } from './patient-fetch';
import { Planner } from './planner';
import type { Service } from './service';
import { useAddress } from './trip/use-address';
import { useLoaded } from './use-loaded';
import { explain } from './wording';

/** The key lasts as long as the tab, and never enters the address. */
const KEY_ITEM = 'byway-api-key';
const DEMO_REGION = 'demo';

/** Finds out what the gateway serves, with a key if it needs one. */
export function App(): JSX.Element {
  const [apiKey, setApiKey] = useState(sessionStorage.getItem(KEY_ITEM) ?? undefined);
  const [isChangingKey, setIsChangingKey] = useState(false);
  const service = useLoaded(async () => {
    const response = await patientFetch('page/settings', { headers: headersFor(apiKey) });
    if (!response.ok) throw new Error(`The server answered with status ${response.status}.`);
    const settings = (await response.json()) as PageSettings;
    if (settings.needsKey && !apiKey) return undefined;
    const client = new BywayClient({
      baseUrl: new URL('.', location.href).href,
      apiKey,
      fetch: patientFetch,
    });
    const regions = await client.listRegions();
    if (regions.length === 0) throw new Error('There is no region yet. Add one with "byway import".');
    return { ...settings, client, regions, apiKey };
  }, [apiKey]);

  const enterKey = (key: string): void => {
    sessionStorage.setItem(KEY_ITEM, key);
    setApiKey(key);
    setIsChangingKey(false);
    service.reload();
  };
  const { value, error, isLoading } = service;
  if (isChangingKey) return <KeyForm onKey={enterKey} onCancel={() => setIsChangingKey(false)} />;
  if (value && !isLoading) return <RegionPage {...value} onChangeKey={() => setIsChangingKey(true)} />;
  if (error instanceof ApiError && error.problem.code === 'unauthorized') {
    return <KeyForm refusal={explain(error)} onKey={enterKey} />;
  }
  return error || isLoading ? <Waiting {...service} /> : <KeyForm onKey={enterKey} />;
}

function RegionPage(service: Service): JSX.Element {
  const { client, regions } = service;
  const address = useAddress();
  // Someone who has imported a region of their own would rather see that than the demo town.
  const name = address.region ?? (regions.find((region) => region.name !== DEMO_REGION) ?? regions[0]).name;
  const ground = useLoaded(async () => {
    const region = regions.find((candidate) => candidate.name === name);
    if (!region) throw new Error(`This server has no region named "${name}".`);
    return { region, map: await client.getRegionMap(name, { roads: false }) };
  }, [name]);

  if (ground.value && !ground.isLoading)
    return <Planner service={service} {...ground.value} address={address} />;
  return (
    <Waiting {...ground}>
      <a href="#">Open the example</a>
    </Waiting>
  );
}
