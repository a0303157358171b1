import type { PreparedTrip } from '../trip/prepare-trip';

/** On a slow machine, for a kilometre of a route: the result itself, and what steps or navigation add. */
const MS_A_KILOMETER = 0.4;
const GUIDED_MS_A_KILOMETER = 1.5;

/** About how long it may take to describe a day's routes, if they use up its budget. */
export function describingMsOf({ request, router, budgetSeconds }: PreparedTrip): number {
  const { include, alternatives, speedKmh } = request;
  const kilometers =
    (budgetSeconds * Math.max(router.network.profile.typicalMetersASecond, (speedKmh ?? 0) / 3.6)) / 1000;
  const isGuided = include.includes('steps') || include.includes('navigation');
  return kilometers * (1 + alternatives) * (MS_A_KILOMETER + (isGuided ? GUIDED_MS_A_KILOMETER : 0));
}
