import type { Point } from '@byway/network';
import { useEffect, useState } from 'preact/hooks';
import { asLocalTime, localTimeAt } from '../trip/local-time';
import type { HistoryStep, Sight, TripProps } from '../trip/trip';
import type { Plan } from './plan';

export interface GoingOn {
  position?: Point;
  /** On the region's clock. */
  at: string;
  from: (position: Point) => void;
  fromSight: (sight: Sight) => void;
  setTime: (at: string, step: HistoryStep) => void;
  stop: () => void;
}

/** Where the traveller says that they are, and when. The time is the clock's while the day is on, and else the plan's. */
export function useGoingOn(
  { trip, onChange }: TripProps,
  { plan, isLoading }: { plan?: Plan; isLoading: boolean },
  timeZone: string,
): GoingOn {
  const { underWay } = trip;
  const [typedAt, setTypedAt] = useState<string>();
  useEffect(() => setTypedAt(undefined), [plan?.id, plan?.dayIndex]);

  const timeFor = (plannedAt = underWay?.at ?? plan?.result.departAt ?? ''): string => {
    const sinceSeconds = (Date.now() - Date.parse(plan?.result.departAt ?? '')) / 1000;
    const isOn = sinceSeconds >= 0 && sinceSeconds <= (plan?.result.budgetSeconds ?? 0);
    return typedAt ?? (isOn ? localTimeAt(Date.now(), timeZone) : asLocalTime(plannedAt, timeZone));
  };
  // While a change is being planned, the plan that is shown is of another trip.
  const shownId = plan && !isLoading ? plan.id : '';
  const from = (position: Point, plannedAt?: string): void =>
    onChange({ underWay: { routeId: shownId, ...underWay, position, at: timeFor(plannedAt) } });
  return {
    position: underWay?.position,
    at: underWay ? asLocalTime(underWay.at, timeZone) : timeFor(),
    from,
    fromSight({ id, location }) {
      const stop = plan?.result.stops.find(({ sightId }) => sightId === id);
      const passed = plan?.result.sights.find((sight) => sight.id === id);
      from(stop?.location ?? location, stop?.arriveAt ?? passed?.passAt);
    },
    setTime: (at, step) => (underWay ? onChange({ underWay: { ...underWay, at } }, step) : setTypedAt(at)),
    stop: () => onChange({ underWay: undefined }),
  };
}
