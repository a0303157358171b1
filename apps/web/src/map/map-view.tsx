import type { RouteResult } from '@byway/client';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Sight, Trip } from '../trip/trip';
import { type Ground, type MapEvents, TripMap } from './trip-map';

interface Props extends Ground, MapEvents {
  trip: Trip;
  result?: RouteResult;
  selected?: Sight;
  holdsStill: boolean;
}

export function MapView(props: Props): JSX.Element {
  const { trip, result, selected, holdsStill } = props;
  const container = useRef<HTMLDivElement>(null);
  const tripMap = useRef<TripMap>();
  const latest = useRef(props);
  latest.current = props;

  useLayoutEffect(() => {
    if (container.current) tripMap.current = new TripMap(container.current, props, () => latest.current);
    return () => tripMap.current?.remove();
  }, []);
  useLayoutEffect(() => tripMap.current?.showEnds(trip), [trip.origin, trip.destination]);
  useLayoutEffect(() => tripMap.current?.showRoute(result, holdsStill), [result]);
  useLayoutEffect(() => tripMap.current?.showSelected(selected), [selected]);

  const label = 'Map. Arrow keys pan, plus and minus zoom, and Enter sets a point at the centre';
  return <div id="map" ref={container} role="application" aria-label={label} />;
}
