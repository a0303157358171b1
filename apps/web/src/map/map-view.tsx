import type { Warning } from '@byway/contracts';
import type { Point } from '@byway/network';
import type { JSX, Ref } from 'preact';
import { useImperativeHandle, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Plan } from '../route/plan';
import type { Sight, Trip } from '../trip/trip';
import type { Ground } from './style';
import { type MapEvents, TripMap } from './trip-map';

/** What a panel can point out on the map, with no need for the page to be drawn again. */
export interface MapPointer {
  showWarning: (warning: Warning) => void;
  showSpot: (point?: Point) => void;
  reloadGround: () => void;
}

interface Props extends Ground, MapEvents {
  trip: Trip;
  plan?: Plan;
  selected?: Sight;
  holdsStill: boolean;
  pointer: Ref<MapPointer | undefined>;
}

export function MapView(props: Props): JSX.Element {
  const { trip, plan, selected, holdsStill, pointer } = props;
  const container = useRef<HTMLDivElement>(null);
  const [tripMap, setTripMap] = useState<TripMap>();
  const [hasFailed, setHasFailed] = useState(false);
  const latest = useRef(props);
  latest.current = props;

  useLayoutEffect(() => {
    if (!container.current) return undefined;
    try {
      const opened = new TripMap(container.current, props, () => latest.current);
      setTripMap(opened);
      return () => opened.remove();
    } catch (error) {
      console.error(error);
      setHasFailed(true);
      return undefined;
    }
  }, []);
  useImperativeHandle(pointer, () => tripMap, [tripMap]);
  useLayoutEffect(() => tripMap?.showEnds(trip), [tripMap, trip]);
  useLayoutEffect(() => tripMap?.showPlan(plan, holdsStill), [tripMap, plan]);
  useLayoutEffect(() => tripMap?.showSelected(selected), [tripMap, selected]);

  return hasFailed ? (
    <p class="no-map" role="alert">
      The map needs WebGL, which this browser has turned off or lacks. Routes can still be planned.
    </p>
  ) : (
    <div id="map" ref={container} role="application" />
  );
}
