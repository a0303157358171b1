import type { RegionInfo, RegionMap } from '@byway/client';
import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { Brand } from './cover';
import { Failure } from './failure';
import { Credits, Hint, Legend } from './map/overlays';
import { type MapPointer, MapView } from './map/map-view';
import { SightCard } from './map/sight-card';
import { planOf } from './route/plan';
import { RoutePanel } from './route/route-panel';
import { Trouble } from './route/trouble';
import { useGoingOn } from './route/use-going-on';
import { useRoute } from './route/use-route';
import type { Service } from './service';
import { TravellerFields } from './traveller/traveller-fields';
import { useTraveller } from './traveller/use-traveller';
import { exampleAddress } from './trip/address';
import { BudgetField } from './trip/budget-field';
import { EndFields } from './trip/end-fields';
import { PurposeField } from './trip/purpose-field';
import { requestOf } from './trip/request';
import { SightBook } from './trip/sight-book';
import { StopFields } from './trip/stop-fields';
import { TravelFields } from './trip/travel-fields';
import type { Sight } from './trip/trip';
import type { Address } from './trip/use-address';
import { useEnds } from './trip/use-ends';
import { useTrip } from './trip/use-trip';

const OVERDUE = new Error('Planning is taking far longer than it should.');

interface Props {
  service: Service;
  address: Address;
  region: RegionInfo;
  map: RegionMap;
}

/** One region's page. The trip lives in the address: every control changes that, and all else follows from it. */
export function Planner({ service, address, region, map }: Props): JSX.Element {
  const { client, regions, tiles, apiKey, may } = service;
  const tripProps = useTrip(address, region, map);
  const { trip, onChange } = tripProps;
  const { underWay } = trip;

  const request = requestOf({ ...trip, userId: may.nameUser ? trip.userId : undefined }, region.timeZone);
  const route = useRoute(client, request, underWay);
  const plan = useMemo(
    () => route.value && planOf(route.value, trip, map.sights),
    [route.value, trip.dayIndex, trip.routeIndex],
  );
  const traveller = useTraveller(service, region.name, tripProps, route.reload);
  const goingOn = useGoingOn(tripProps, { plan, isLoading: route.isLoading }, region.timeZone);
  const ends = useEnds(tripProps);
  const choices = {
    onChooseDay: (dayIndex: number) => onChange({ dayIndex }),
    onChooseRoute: (routeIndex: number) => onChange({ routeIndex }),
  };

  const sights = useMemo(
    () => new SightBook(client, region.name, trip.language, map.sights),
    [trip.language],
  );
  sights.meet([...(plan?.result.sights ?? []), ...(plan?.pins.map(({ sight }) => sight) ?? [])]);
  const [selected, select] = useState<Sight>();
  useEffect(
    () => select(undefined),
    [JSON.stringify([trip.origin, trip.destination, trip.dayIndex, underWay?.position])],
  );
  const pointer = useRef<MapPointer>();
  const [groundError, setGroundError] = useState<Error>();
  const reloadGround = (): void => {
    setGroundError(undefined);
    pointer.current?.reloadGround();
  };
  const routeError = route.isOverdue ? OVERDUE : route.error;

  return (
    <main class="planner" aria-busy={route.isLoading}>
      <form class="panel trip" aria-label="Trip" onSubmit={(event) => event.preventDefault()}>
        <header>
          <Brand />
          <select
            aria-label="Region"
            value={region.name}
            onChange={(event) => address.go(exampleAddress(event.currentTarget.value, trip))}
          >
            {regions.map(({ name }) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </header>
        <PurposeField {...tripProps} timeZone={region.timeZone} />
        <EndFields trip={trip} sights={sights} ends={ends} />
        <StopFields {...tripProps} sights={sights} />
        <BudgetField {...tripProps} fastestSeconds={route.fastestSeconds} />
        <TravelFields {...tripProps} region={region} />
        <TravellerFields {...tripProps} service={service} types={region.types} traveller={traveller} />
      </form>

      <section class="stage" aria-label="Map">
        <MapView
          {...{ region, map, tiles, apiKey, trip, plan, selected, pointer }}
          holdsStill={ends.isHalfPicked}
          onPick={underWay ? goingOn.from : ends.pick}
          onMove={(end, point) =>
            underWay && end === 'origin' ? goingOn.from(point) : ends.move(end, point)
          }
          onSelect={select}
          onGroundFailure={setGroundError}
          {...choices}
        />
        {route.isLoading && <progress aria-label="Planning" value={route.progress} />}
        <div class="overlay top">
          <Hint next={underWay ? 'position' : ends.next} />
          {address.isDamaged && (
            <p class="trouble" role="alert">
              This link is damaged, so here is an example instead.
            </p>
          )}
          {routeError ? (
            <Trouble
              error={routeError}
              onChange={onChange}
              onRetry={route.reload}
              onChangeKey={service.onChangeKey}
            />
          ) : (
            <Failure error={groundError} reload={reloadGround}>
              Part of the map is missing.
            </Failure>
          )}
          {traveller.failure && <Failure {...traveller.failure}>The check-in failed.</Failure>}
          <p class="news" role="status">
            {traveller.news}
          </p>
        </div>
        <div class="overlay bottom">
          {selected && (
            <SightCard
              key={selected.id}
              {...tripProps}
              sight={selected}
              sights={sights}
              plan={plan}
              checkIns={traveller.checkIns}
              onGoOn={goingOn.fromSight}
              onMove={ends.move}
              onClose={() => select(undefined)}
            />
          )}
          {plan && <Legend plan={plan} />}
          <Credits region={region} tiles={tiles} />
        </div>
      </section>

      <RoutePanel
        {...{ client, route, plan, selected, pointer, sights, goingOn }}
        {...choices}
        onSelect={select}
        checkIns={traveller.checkIns}
      />
    </main>
  );
}
