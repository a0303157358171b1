import type { BywayClient, RegionInfo, RegionMap } from '@byway/client';
import type { PageSettings } from '@byway/contracts';
import type { Point } from '@byway/network';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Brand } from './cover';
import { Credits, Legend, SightCard } from './map/overlays';
import { MapView } from './map/map-view';
import { RoutePanel } from './route/route-panel';
import { Trouble } from './route/trouble';
import { useRoute } from './route/use-route';
import { TravellerFields } from './traveller/traveller-fields';
import { useTraveller } from './traveller/use-traveller';
import type { Address } from './trip/address';
import { BudgetField } from './trip/budget-field';
import { EndFields } from './trip/end-fields';
import { TravelFields } from './trip/travel-fields';
import { type End, openingTrip, type Sight, type Trip } from './trip/trip';

interface Props {
  client: BywayClient;
  address: Address;
  regions: RegionInfo[];
  region: RegionInfo;
  map: RegionMap;
  tiles: PageSettings['tiles'];
}

/** One region's page. The trip lives in the address: every control changes that, and all else follows from it. */
export function Planner({ client, address, regions, region, map, tiles }: Props): JSX.Element {
  const trip = { ...(address.trip ?? openingTrip(region, map)), region: region.name };
  const change = (changes: Partial<Trip>): void => address.hold({ ...trip, ...changes });
  useEffect(() => {
    if (!address.trip && !address.isDamaged) change({});
  }, [address.trip]);

  const route = useRoute(client, trip);
  const traveller = useTraveller(client, trip, change, route.reload);
  const result = route.value?.result;
  const [selected, select] = useState<Sight>();
  const [nextEnd, setNextEnd] = useState<End>('origin');

  const isLoop = !trip.destination;
  const move = (end: End, point: Point): void => {
    change({ [end]: point });
    select(undefined);
  };
  const pick = (point: Point): void => {
    move(nextEnd, point);
    setNextEnd(nextEnd === 'origin' && !isLoop ? 'destination' : 'origin');
  };

  return (
    <main class="planner" aria-busy={route.isLoading}>
      <form class="panel trip" aria-label="Trip" onSubmit={(event) => event.preventDefault()}>
        <header>
          <Brand />
          <select
            aria-label="Region"
            value={region.name}
            onChange={(event) => address.open(event.currentTarget.value)}
          >
            {regions.map(({ name }) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </header>
        <EndFields
          trip={trip}
          sights={map.sights}
          nextEnd={nextEnd}
          onNextEnd={setNextEnd}
          onChange={change}
        />
        <BudgetField trip={trip} fastestSeconds={route.fastestSeconds} onChange={change} />
        <TravelFields trip={trip} region={region} onChange={change} />
        <TravellerFields trip={trip} types={region.types} traveller={traveller} onChange={change} />
      </form>

      <section class="stage" aria-label="Map">
        <MapView
          {...{ region, map, tiles, trip, result, selected }}
          holdsStill={nextEnd === 'destination'}
          onPick={pick}
          onMove={move}
          onSelect={select}
        />
        {route.isLoading && <progress aria-label="Planning" value={route.progress} />}
        <div class="overlay top">
          <p class="hint">
            <span class="by-pointer">Click the map</span>
            <span class="by-keys">Pan with the arrow keys, and press Enter</span> to set the{' '}
            <b>{nextEnd === 'origin' ? 'start' : 'destination'}</b>
          </p>
          {address.isDamaged && (
            <p class="trouble" role="alert">
              This link is damaged, so here is an example instead.
            </p>
          )}
          {route.error && <Trouble error={route.error} onChange={change} onRetry={route.reload} />}
          <p class="news" role="status">
            {traveller.news}
          </p>
        </div>
        <div class="overlay bottom">
          {selected && (
            <SightCard
              sight={selected}
              onCheckIn={traveller.checkIn}
              onMove={move}
              onClose={() => select(undefined)}
            />
          )}
          {result && <Legend result={result} />}
          <Credits region={region} tiles={tiles} />
        </div>
      </section>

      <RoutePanel
        client={client}
        route={route}
        selected={selected}
        onSelect={select}
        onCheckIn={traveller.checkIn}
      />
    </main>
  );
}
