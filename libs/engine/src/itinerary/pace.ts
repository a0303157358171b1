import { MAX_VISITS, type Pace, type RouteRequest } from '@byway/contracts';
import { PROFILES } from '@byway/network';

interface PaceTraits {
  walkMeters: number;
  /** On a sight's usual stay. */
  stayFactor: number;
  /** Beyond the first. */
  visitsAnHour: number;
}

const PACES: Record<Pace, PaceTraits> = {
  relaxed: { walkMeters: 7000, stayFactor: 1.25, visitsAnHour: 0.45 },
  normal: { walkMeters: 12_000, stayFactor: 1, visitsAnHour: 0.8 },
  brisk: { walkMeters: 18_000, stayFactor: 0.75, visitsAnHour: 1.15 },
};

export const paceOf = ({ visits }: RouteRequest): PaceTraits => PACES[visits?.pace ?? 'normal'];

/** Whether Byway chooses among all sights. If not, the traveller has said what the day is to hold. */
export const choosesFreely = ({ visits }: RouteRequest): boolean =>
  visits !== undefined && (visits.wishlist === undefined || visits.fill === true);

export function mostMetersOf(request: RouteRequest): number | undefined {
  const { dayLengthFactor } = PROFILES[request.profile];
  const byPace =
    choosesFreely(request) && dayLengthFactor ? dayLengthFactor * paceOf(request).walkMeters : undefined;
  return request.visits?.maxMeters ?? byPace;
}

export function mostVisitsOf(request: RouteRequest, budgetSeconds: number): number {
  const { max = MAX_VISITS, wishlist = [] } = request.visits ?? {};
  if (!choosesFreely(request)) return max;
  const byPace = Math.ceil(1 + (paceOf(request).visitsAnHour * budgetSeconds) / 3600);
  return Math.min(max, Math.max(byPace, wishlist.length));
}
