import { type FastestLeg, type Leg, unlessInterrupted } from '@byway/network';
import { findAlternatives } from './alternatives/alternatives';
import { runImprovedGa, runMemetic, runPlainGa } from './paper/algorithms';
import { measureRoute, type Route } from './route/route';
import { MAP_RULES } from './rules/map-rules';
import { PAPER_RULES } from './rules/paper-rules';
import type { SearchRules } from './rules/search-rules';
import { type Brief, SearchSpace } from './search/search-space';
import { isLoop, type Trip } from './trip/trip';
import { type Objective, objectiveValue } from './trip/urgency';
import { tunedAlgorithm } from './tuned/algorithm';
import type { Effort } from './tuned/allowance';
import { type Pacer, silenced } from './work/pacer';
import { Random } from './work/random';
import { withScratch } from './work/scratch';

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
  /** From `rulesFor`. */
  rules: SearchRules;
  algorithm: Algorithm;
  effort: Effort;
  seed: number;
  alternatives: number;
  pacer: Pacer;
}

/** A route that spends less than this share of the budget is compared with the one for a budget this many times smaller. */
const SPENT_SHARE = 1 / 3;
const TIGHTER = 10;
/** A loop's best ratio is a lap of the block. So a `balanced` one is the most scenic in this share of the budget. */
const OUTING_SHARE = 0.6;

/**
 * The best route found, then any alternatives. `quickest` is the fastest way through the waypoints or,
 * for a loop, the shortest loop; it must fit the budget.
 */
export function planTrip(given: Trip, quickest: FastestLeg[], settings: PlanSettings): Route[] {
  // With one hidden shape for all callers' trips, the search's compiled code stays valid.
  const { router, costing, clock, prizes, waypoints, mostMeters } = given;
  const trip = { router, costing, clock, prizes, waypoints, mostMeters };
  const { algorithm, budgetSeconds, alternatives, pacer } = settings;
  const objective = algorithm === 'memetic' ? 'scenic' : settings.objective;
  const quickestRoute = measureRoute(trip, quickest);
  if (algorithm === 'tuned' && objective === 'balanced' && isLoop(trip)) {
    const outingSeconds = Math.max(OUTING_SHARE * budgetSeconds, quickestRoute.durationSeconds);
    return planTrip(trip, quickest, { ...settings, objective: 'scenic', budgetSeconds: outingSeconds });
  }
  const isExact = objective === 'fastest' && algorithm === 'tuned';
  if (isExact && alternatives === 0) return [quickestRoute];

  const search = (): Route[] => {
    const space = new SearchSpace(trip, quickest, {
      budgetSeconds,
      objective,
      rules: settings.rules,
      hasComfort: objective !== 'fastest' && !trip.router.network.isTable && settings.comfort !== false,
      random: new Random(settings.seed),
    });
    const run = algorithmOn(space, settings);
    const legs = isExact ? undefined : run({ pacer });
    const found = legs ? measureRoute(trip, legs) : quickestRoute;
    const value = ({ score, travelSeconds }: Route): number =>
      objectiveValue(objective, score, travelSeconds);
    const rival = planTighter(trip, quickest, settings, found) ?? quickestRoute;
    // Comfort penalties can make the search prefer what the objective does not. A loop is no worse for a tie.
    const gain = value(found) - value(rival);
    const best = algorithm !== 'tuned' || gain > 0 || (gain === 0 && isLoop(trip)) ? found : rival;
    const others = findAlternatives(
      space,
      best,
      alternatives,
      silenced(pacer),
      objective === 'fastest' ? undefined : run,
    );
    // The fastest route has its surcharges to answer for, so it stays first.
    return isExact ? [best, ...others] : [best, ...others].sort((a, b) => value(b) - value(a));
  };
  return unlessInterrupted(() => withScratch(search)) ?? [quickestRoute];
}

/**
 * Where a route leaves most of the budget unspent, time was not what held it back, and a search that is held to
 * less may do better. So that more time does not give less, that search is run too.
 */
function planTighter(
  trip: Trip,
  quickest: FastestLeg[],
  settings: PlanSettings,
  found: Route,
): Route | undefined {
  const { algorithm, objective, pacer } = settings;
  const budgetSeconds = settings.budgetSeconds / TIGHTER;
  const isWorthIt =
    algorithm === 'tuned' &&
    objective === 'scenic' &&
    found.durationSeconds < SPENT_SHARE * settings.budgetSeconds;
  if (!isWorthIt || quickest[quickest.length - 1].arriveSeconds > budgetSeconds || pacer.mustStop())
    return undefined;
  return planTrip(trip, quickest, { ...settings, budgetSeconds, alternatives: 0, pacer: silenced(pacer) })[0];
}

/** Road tables and the paper's algorithms keep formula (7), and so does an alternative to the fastest route. */
export function rulesFor(
  { router }: Trip,
  { algorithm, objective }: Pick<PlanSettings, 'algorithm' | 'objective'>,
): SearchRules {
  return algorithm === 'tuned' && objective !== 'fastest' && !router.network.isTable
    ? MAP_RULES
    : PAPER_RULES;
}

function algorithmOn(
  space: SearchSpace,
  { algorithm, effort, replacements }: PlanSettings,
): (brief: Brief) => Leg[] | undefined {
  if (algorithm === 'tuned') return tunedAlgorithm(space, effort);
  return (brief) => {
    const search = space.searchOn(space.whole, brief);
    unlessInterrupted(() => {
      if (algorithm === 'improved-ga') runImprovedGa(search, replacements);
      else if (algorithm === 'plain-ga') runPlainGa(search);
      else runMemetic(search);
    });
    return search.bestLegs();
  };
}
