import type { Area } from './area/area';
import { metersOf, type Route } from './route';

/** An alternative shares at most this much of its length with any other route, and they with it. */
const MOST_SHARED = 0.6;

/** The routes found so far, from which the next must differ. */
export class RouteSet {
  readonly routes: Route[] = [];
  /** For each route, by link: the metres that the link has in common with it. */
  private readonly sharedMeters: Float64Array[] = [];
  private linkMeters: Float64Array | undefined;

  constructor(private readonly area: Area) {}

  add(route: Route): void {
    this.routes.push(route);
  }

  differsFromAll(links: readonly number[]): boolean {
    const sum = (byLink: Float64Array): number => links.reduce((total, link) => total + byLink[link], 0);
    const meters = sum((this.linkMeters ??= this.area.sumAlongLinks((_road, partMeters) => partMeters)));
    return (
      meters > 0 &&
      this.routes.every((route, i) => sum(this.sharedWith(i)) <= MOST_SHARED * Math.min(meters, route.meters))
    );
  }

  /** By link: its metres on the routes so far, each as a share of that route's length. */
  overlap(): Float64Array {
    const overlap = new Float64Array(this.area.linkCount);
    this.routes.forEach((route, i) => {
      this.sharedWith(i).forEach((meters, link) => (overlap[link] += meters && meters / route.meters));
    });
    return overlap;
  }

  private sharedWith(index: number): Float64Array {
    const { trip } = this.area;
    for (const route of this.routes.slice(this.sharedMeters.length)) {
      const used = new Map<number, number>();
      for (const traversal of route.legs.flatMap((leg) => leg.traversals)) {
        const road = trip.router.network.roadOf(traversal.arc);
        used.set(road, (used.get(road) ?? 0) + metersOf(trip, traversal));
      }
      this.sharedMeters.push(
        this.area.sumAlongLinks((road, meters) => Math.min(meters, used.get(road) ?? 0)),
      );
    }
    return this.sharedMeters[index];
  }
}
