import type { PlannedRoute, RouteResult } from '@byway/client';
import type { PassedSight, VisitedStop } from '@byway/contracts';
import type { Sight, Trip } from '../trip/trip';

const STAR = '★';

/** A stop or a highlight: what is shown large, on the map and in the lists. */
export interface Pin {
  sight: Sight;
  /** When the route gets there. */
  at: string;
  label: string;
  /** The lower, the more important. */
  rank: number;
  stop?: VisitedStop;
  passed?: PassedSight;
  /** When the stay is booked to begin. */
  bookedAt?: string;
}

/** A planned job, with one of its days and one of that day's routes chosen. */
export interface Plan {
  id: string;
  /** It is what is left of a trip that is under way. */
  isRest: boolean;
  /** The best route of each. */
  days: RouteResult[];
  dayIndex: number;
  /** The day's best, then its alternatives. */
  routes: RouteResult[];
  result: RouteResult;
  isDay: boolean;
  isLoop: boolean;
  isWalked: boolean;
  /** Whether there is a fastest route that someone might take instead. */
  hasComparison: boolean;
  /** In passing order. */
  pins: Pin[];
}

export const byTime = (a: { at: string }, b: { at: string }): number => Date.parse(a.at) - Date.parse(b.at);

export const pinClass = ({ stop, passed, label }: Pin): string =>
  [
    'pin',
    label === STAR ? 'star' : label ? 'large' : 'dot',
    stop && 'stop',
    passed?.matchesInterests && 'liked',
  ]
    .filter(Boolean)
    .join(' ');

export function planOf({ id, request, result: whole }: PlannedRoute, trip: Trip, known: Sight[]): Plan {
  const days = [whole, ...(whole.laterDays ?? [])];
  const dayIndex = Math.min(trip.dayIndex ?? 0, days.length - 1);
  const best = days[dayIndex];
  const { stops = [] } = [request, ...(request.laterDays ?? [])][dayIndex];
  const bookedAt = (sightId: string): string | undefined =>
    stops.find((stop) => stop.sightId === sightId)?.earliest;
  const routes = [best, ...best.alternatives];
  const result = routes.at(trip.routeIndex ?? 0) ?? best;
  const isDay = request.visits !== undefined;
  const isLoop = !request.destination || result.fastestSeconds === 0;
  return {
    id,
    isRest: request.keepTo !== undefined,
    days,
    dayIndex,
    routes,
    result,
    isDay,
    isLoop,
    isWalked: request.profile === 'foot' && request.mobility !== 'wheelchair',
    hasComparison: !isDay && !isLoop,
    pins: pinsOf(result, isDay, known).map((pin) => ({ ...pin, bookedAt: bookedAt(pin.sight.id) })),
  };
}

/** A day's numbers are kept for its visits. */
function pinsOf({ stops, sights, highlights }: RouteResult, isDay: boolean, known: Sight[]): Pin[] {
  const stopPins = stops.map((stop): Omit<Pin, 'label'> => {
    const { sightId, name, location, arriveAt } = stop;
    const isIt = ({ id }: Sight): boolean => id === sightId;
    const passed = sights.find(isIt);
    const found = passed ?? known.find(isIt) ?? { id: sightId ?? '', name: '', location, types: [] };
    const sight = { ...found, name: name ?? found.name };
    return { sight, at: arriveAt, rank: 0, stop, passed };
  });
  const highlightPins = sights
    .filter(({ id }) => highlights.includes(id) && !stops.some(({ sightId }) => sightId === id))
    .map((sight): Omit<Pin, 'label'> => ({
      sight,
      at: sight.passAt,
      rank: 1 + highlights.indexOf(sight.id),
      passed: sight,
    }));
  let number = 0;
  return [...stopPins, ...highlightPins]
    .sort(byTime)
    .map((pin) => ({ ...pin, label: isDay && !pin.stop ? STAR : String(++number) }));
}
