import type { Area } from '../area/area';
import type { Route } from '../route/route';

/** An alternative shares at most this much of its length with any other route, and they with it. */
const MOST_SHARED = 0.6;

/** What the links of an area have in common with the routes found so far. */
export class Overlap {
  /** By link: its metres on those routes, each as a share of that route's length. */
  readonly shares: Float64Array;
  private readonly linkMeters: Float64Array;
  private readonly routes: { meters: number; sharedMeters: Float64Array }[];

  constructor(area: Area, routes: readonly Route[]) {
    this.linkMeters = area.sumAlongLinks((_road, meters) => meters);
    this.routes = routes.map((route) => ({
      meters: route.meters,
      sharedMeters: sharedMetersOf(area, route),
    }));
    this.shares = this.linkMeters.map((_, link) =>
      this.routes.reduce(
        (sum, { meters, sharedMeters }) => sum + (sharedMeters[link] && sharedMeters[link] / meters),
        0,
      ),
    );
  }

  isSmall(links: readonly number[]): boolean {
    const sum = (byLink: Float64Array): number => links.reduce((total, link) => total + byLink[link], 0);
    const ownMeters = sum(this.linkMeters);
    return (
      ownMeters > 0 &&
      this.routes.every(
        ({ meters, sharedMeters }) => sum(sharedMeters) <= MOST_SHARED * Math.min(ownMeters, meters),
      )
    );
  }
}

function sharedMetersOf(area: Area, route: Route): Float64Array {
  const { trip } = area;
  const used = new Map<number, number>();
  for (const traversal of route.legs.flatMap((leg) => leg.traversals)) {
    const road = trip.router.network.roadOf(traversal.arc);
    used.set(road, (used.get(road) ?? 0) + trip.router.network.metersOf(traversal));
  }
  return area.sumAlongLinks((road, meters) => Math.min(meters, used.get(road) ?? 0));
}
