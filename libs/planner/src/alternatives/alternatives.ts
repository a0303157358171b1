import { type Leg, unlessInterrupted } from '@byway/network';
import { measureRoute, type Route } from '../route/route';
import { cutLeg } from '../search/gap';
import type { Search } from '../search/search';
import type { Brief, SearchSpace } from '../search/search-space';
import { ShortestSplicer } from '../search/shortest-splice';
import type { Pacer } from '../work/pacer';
import { Overlap } from './overlap';

/** What following the whole of an earlier route costs an alternative, as a share of the best route's merit. */
const OVERLAP_PRICES = [0.4, 1, 3];

/** Up to `count` routes that differ enough from the best and from each other. With no algorithm to `run`, they are only quick. */
export function findAlternatives(
  space: SearchSpace,
  best: Route,
  count: number,
  pacer: Pacer,
  run?: (brief: Brief) => Leg[] | undefined,
): Route[] {
  const found = [best];

  for (const price of OVERLAP_PRICES) {
    const termsIn: Brief['termsIn'] = (area) => {
      const overlap = new Overlap(area, found);
      return {
        penalties: overlap.shares.map((share) => price * best.score * share),
        accepts: (links) => overlap.isSmall(links),
      };
    };
    const findAnother = (): Leg[] | undefined => {
      const detours = space.searchOn(space.whole, { pacer, termsIn });
      const { shares } = new Overlap(space.whole, found);
      offerDetour(detours, (link) => price * best.travelSeconds * shares[link]);
      const rival = detours.bestLegs();
      return run?.({ pacer, termsIn, rival }) ?? rival;
    };
    while (found.length <= count && !pacer.mustStop()) {
      const alternative = unlessInterrupted(findAnother);
      if (!alternative) break;
      found.push(measureRoute(space.effective.trip, alternative));
    }
  }
  return found.slice(1);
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
