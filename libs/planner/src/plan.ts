import type { FastestLeg } from '@byway/network';
import { runImprovedGa, runMemetic, runPlainGa } from './paper/algorithms';
import { runTuned } from './tuned/algorithm';
import { ALLOWANCES, type Effort } from './tuned/allowance';
import { RouteSet } from './alternatives';
import { Area } from './area/area';
import { BaseRouteFinder } from './base-route';
import { cutLeg } from './gap';
import { ShortestSplicer } from './shortest-splice';
import { comfortPenalties, noPenalties } from './penalties';
import { Random } from './random';
import { measureRoute, type Route } from './route';
import { type Pacer, Search, type SearchSettings } from './search';
import { isLoop, type Trip } from './trip';
import { type Objective, objectiveValue } from './urgency';

export type Algorithm = 'tuned' | 'improved-ga' | 'plain-ga' | 'memetic';

/** Settings that benchmarks vary and requests cannot. */
export interface Experiment {
  /** C of `improved-ga`. */
  replacements?: number;
  /** False turns the comfort penalties off. */
  comfort?: boolean;
}

export interface PlanSettings extends Experiment {
  budgetSeconds: number;
  objective: Objective;
  algorithm: Algorithm;
  effort: Effort;
  seed: number;
  alternatives: number;
  pacer: Pacer;
}

/** An area with no more prizes than this is never shrunk. */
const FEW_PRIZES = 400;
/** What following the whole of an earlier route costs an alternative, as a share of that route's merit. */
const OVERLAP_PRICES = [0.4, 1, 3];

/**
 * The best route found, then any alternatives. `quickest` is the fastest way through the waypoints or,
 * for a loop, the shortest loop; it must fit the budget.
 */
export function planTrip(trip: Trip, quickest: FastestLeg[], settings: PlanSettings): Route[] {
  const { algorithm, budgetSeconds, alternatives, pacer } = settings;
  const objective = algorithm === 'memetic' ? 'scenic' : settings.objective;
  const quickestRoute = measureRoute(trip, quickest);
  const isExact = objective === 'fastest' && algorithm === 'tuned';
  if (isExact && alternatives === 0) return [quickestRoute];

  const area = new Area(trip, quickest, budgetSeconds, mostPrizes(trip, settings));
  const random = new Random(settings.seed);
  const base = baseRoute(area, area.toLinks(quickest), objective, random);
  const penalties =
    objective === 'fastest' || settings.comfort === false ? noPenalties(area) : comfortPenalties(area);
  const shared: SearchSettings = { area, objective, penalties, base, random, pacer };
  const routeOf = ({ best }: Search): Route | undefined =>
    best && measureRoute(trip, area.toLegs(best.links));

  const found = isExact ? undefined : routeOf(run(new Search(shared), settings));
  const value = ({ score, travelSeconds }: Route): number => objectiveValue(objective, score, travelSeconds);
  const keepsFound = found && (algorithm !== 'tuned' || value(found) >= value(quickestRoute));
  const routes = new RouteSet(area);
  routes.add(keepsFound ? found : quickestRoute);

  for (const price of OVERLAP_PRICES) {
    while (routes.routes.length <= alternatives && !pacer.mustStop()) {
      const overlap = routes.overlap();
      const { score, travelSeconds } = routes.routes[0];
      const link = penalties.link.map((penalty, i) => penalty + price * score * overlap[i]);
      const accepts = (links: readonly number[]): boolean => routes.differsFromAll(links);
      const quiet = { mustStop: () => pacer.mustStop() };
      const search = new Search({ ...shared, penalties: { ...penalties, link }, accepts, pacer: quiet });
      detour(search, (at) => price * travelSeconds * overlap[at]);
      const alternative = routeOf(objective === 'fastest' ? search : run(search, settings));
      if (!alternative) break;
      routes.add(alternative);
    }
  }
  return routes.routes;
}

function mostPrizes({ router }: Trip, { algorithm, effort, budgetSeconds }: PlanSettings): number {
  const roads = budgetSeconds / router.network.columns.typicalArcSeconds;
  return algorithm === 'tuned' ? Math.max(FEW_PRIZES, ALLOWANCES[effort].prizesPerRoad * roads) : Infinity;
}

function run(search: Search, { algorithm, effort, replacements }: PlanSettings): Search {
  if (algorithm === 'tuned') runTuned(search, effort);
  else if (algorithm === 'improved-ga') runImprovedGa(search, replacements);
  else if (algorithm === 'plain-ga') runPlainGa(search);
  else runMemetic(search);
  return search;
}

function baseRoute(area: Area, quickest: number[], objective: Objective, random: Random): number[] {
  if (objective === 'fastest') return quickest;
  if (area.gateCount > 2) return new BaseRouteFinder(area).untangle(quickest);
  return isLoop(area.trip) ? new BaseRouteFinder(area).widenLoop(quickest, random) : quickest;
}

/** Offers the search the quickest route when some links cost extra seconds. */
function detour(search: Search, surchargeSeconds: (link: number) => number): void {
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
