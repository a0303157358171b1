import { cutLeg } from './gap';
import type { Route } from './route';
import { RouteSet } from './route-set';
import { Search, type SearchSettings } from './search';
import { ShortestSplicer } from './shortest-splice';

/** What following the whole of an earlier route costs an alternative, as a share of the best route's merit. */
const OVERLAP_PRICES = [0.4, 1, 3];

/** Up to `count` routes that differ enough from the best and from each other. */
export function findAlternatives(
  best: Route,
  count: number,
  settings: SearchSettings,
  run: (search: Search) => void,
): Route[] {
  const { area, penalties, objective } = settings;
  const found = new RouteSet(area);
  found.add(best);
  const accepts = (links: readonly number[]): boolean => found.differsFromAll(links);
  // Progress was reported in full for the best route, and must not go back.
  const pacer = { mustStop: () => settings.pacer.mustStop() };

  for (const price of OVERLAP_PRICES) {
    while (found.routes.length <= count && !pacer.mustStop()) {
      const overlap = found.overlap();
      const link = penalties.link.map((penalty, i) => penalty + price * best.score * overlap[i]);
      const search = new Search({ ...settings, penalties: { ...penalties, link }, accepts, pacer });
      offerDetour(search, (at) => price * best.travelSeconds * overlap[at]);
      if (objective !== 'fastest') run(search);
      const alternative = search.bestRoute();
      if (!alternative) break;
      found.add(alternative);
    }
  }
  return found.routes.slice(1);
}

/** Offers the search the quickest route when some links cost extra seconds. */
function offerDetour(search: Search, surchargeSeconds: (link: number) => number): void {
  const { area, occupancy } = search;
  const splicer = new ShortestSplicer(area, occupancy);
  let route = search.base;
  for (let leg = 0; leg < area.gateCount - 1; leg++) {
    const cut = cutLeg(area, route, leg);
    occupancy.holdOnly(cut.before, cut.after);
    const between = splicer.spliceAtCost({ ...cut, deadlineSeconds: Infinity }, (link) =>
      occupancy.hasRoomFor(link) ? surchargeSeconds(link) : Infinity,
    );
    const other = between && search.evaluate([...cut.before, ...between, ...cut.after]);
    if (other && search.fits(other)) route = other;
  }
}
