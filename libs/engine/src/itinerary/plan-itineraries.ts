import { type LeftOut, ProblemError } from '@byway/contracts';
import { unlessInterrupted } from '@byway/network';
import {
  type Choice,
  type Day,
  type Effort,
  keepOrder,
  type Problem,
  Random,
  solve,
  type Solving,
  travelTable,
  worthOf,
} from '@byway/planner';
import type { Sight } from '@byway/scenery';
import { plannedBreakPlaces, plannedOrder } from '../replan/kept-plan';
import { onDay } from '../request/days';
import type { PreparedTrip } from '../trip/prepare-trip';
import { Atlas } from './atlas';
import { breakPlacesAlong, breakPlacesBy, breaksOf } from './breaks';
import { DraftDay, type TimedDay } from './draft-day';
import type { Itinerary } from './itinerary';
import { type OwnChoices, ownChoices } from './own-choices';
import { choosesFreely, mostMetersOf } from './pace';
import { allowForParking } from './parking';
import type { Visit } from './visit';
import { type Judged, judgeWishes, leftOutOf, putFirst } from './wishes';

/** For each site and day: the work of choosing. And the arcs that the table may cross from each place. */
const ALLOWANCES: Record<Effort, { work: number; crossings: number }> = {
  quick: { work: 12_000, crossings: 2000 },
  standard: { work: 40_000, crossings: 4000 },
  thorough: { work: 400_000, crossings: 30_000 },
};
/** A traveller who has made a list notices each wish that is left out, so it gets this many times the work. */
const WISHLIST_CARE = 7;
/** A plan is solved again with the true times of its legs this often, each time with this share of the work. */
const REPAIRS = 4;
const REPAIR_SHARE = 0.06;
/** The shares of the time limit by which the table and the solver must be done, so that their plan can still be routed. */
const [TABLE_TIME_SHARE, SOLVER_TIME_SHARE] = [0.4, 0.75];

/** Settles the stops of all days together. A plain trip has nothing to choose. */
export function planItineraries(trips: readonly PreparedTrip[]): Itinerary[] {
  const [first] = trips;
  const {
    request,
    region: { scenery },
  } = first;
  if (!request.visits && !request.breaks?.length) return [...trips];
  requireOrder(trips);

  const wholeOf = ({ id }: Sight): number => scenery.wholes[scenery.indexOf(id) ?? -1];
  const taken = new Set(
    trips.flatMap(({ waypoints }) => waypoints.flatMap(({ sight }) => (sight ? wholeOf(sight) : []))),
  );
  const judged = judgeWishes(trips, taken);
  const wishes = judged.filter((wish) => typeof wish === 'object');
  const own = choosesFreely(request)
    ? ownChoices(trips, new Set([...taken, ...wishes.map(({ sight }) => wholeOf(sight))]))
    : undefined;
  if (own) putFirst(wishes, own.visits);
  const visits = [...wishes, ...(own?.visits ?? [])];

  const { drafts, problem } = draftDays(trips, visits, own);
  const days = settle(first, drafts, problem, visits);
  const chosen = new Set(days.flatMap(({ order }) => order));
  const reasonFor = (wish: Judged): LeftOut['reason'] | undefined => {
    if (typeof wish !== 'object') return wish;
    const site = visits.indexOf(wish);
    return chosen.has(site)
      ? undefined
      : problem.days.some((day) => isJoined(problem, day, site))
        ? 'no_time'
        : 'unreachable';
  };
  const leftOut = request.visits?.wishlist && leftOutOf(request.visits.wishlist, judged.map(reasonFor));
  return days.map((day, i) => ({ ...drafts[i].finish(day), ...(i === 0 && { leftOut }) }));
}

function requireOrder(trips: readonly PreparedTrip[]): void {
  const early = trips.findIndex(
    ({ time }, i) => i > 0 && time.departMs < trips[i - 1].time.departMs + 1000 * trips[i - 1].budgetSeconds,
  );
  if (early < 0) return;
  const field = `laterDays.${early - 1}.departAt`;
  const { time, budgetSeconds } = trips[early - 1];
  throw new ProblemError(
    'invalid_request',
    `${field}: The day before it may last until ${time.format(budgetSeconds)}`,
    { field },
  );
}

function isJoined({ placeCount }: Problem, { sites, fixed, travelSeconds }: Day, site: number): boolean {
  const [start, place, end] = [fixed[0], site, fixed[fixed.length - 1]].map((one) => sites[one].place);
  return travelSeconds[start * placeCount + place] + travelSeconds[place * placeCount + end] < Infinity;
}

function draftDays(
  trips: readonly PreparedTrip[],
  visits: Visit[],
  own: OwnChoices | undefined,
): { drafts: DraftDay[]; problem: Problem } {
  const [first] = trips;
  const { request, router, pacer } = first;
  const breaks = trips.map((trip, day) => onDay(day, () => breaksOf(trip)));
  const byVisits =
    breaks.flat().length > 0 ? [...plannedBreakPlaces(first), ...breakPlacesBy(first, visits)] : [];
  const breakPlaces = trips.map((trip, day) => [...byVisits, ...breakPlacesAlong(trip, breaks[day])]);

  const atlas = new Atlas();
  for (const { waypoints } of trips)
    for (const end of [0, waypoints.length - 1])
      atlas.indexOf({ ...waypoints[end].place, heading: undefined });
  const endCount = atlas.places.length;
  const waypoints = trips.flatMap((trip) => trip.waypoints);
  for (const { place } of [...waypoints, ...visits, ...breakPlaces.flat()]) atlas.indexOf(place);

  const budgetSeconds = Math.max(...trips.map((trip) => trip.budgetSeconds));
  const longestSeconds = (mostMetersOf(request) ?? Infinity) / router.network.profile.typicalMetersASecond;
  const table = travelTable({ ...first, waypoints }, atlas.places, {
    budgetSeconds,
    endCount,
    reachSeconds: request.visits?.wishlist
      ? Infinity
      : Math.min(budgetSeconds, waypoints.length > 2 * trips.length ? Infinity : longestSeconds),
    crossings: ALLOWANCES[request.effort].crossings,
    mustStop: () => pacer.hasSpent(TABLE_TIME_SHARE),
  });
  allowForParking(router.network, visits, atlas, table.seconds);
  const drafts = trips.map((trip, day) =>
    onDay(
      day,
      () => new DraftDay({ trip, visits, breaks: breaks[day], breakPlaces: breakPlaces[day], atlas, table }),
    ),
  );
  const days = drafts.map(({ day }, i) => ({ ...day, secondWorth: own?.secondWorths[i] }));
  return { drafts, problem: { choices: visits, placeCount: atlas.places.length, days, liking: own?.liking } };
}

/** Solves on the table, then times the legs truly, and repairs the plan until they fit. */
function settle(
  { request, pacer }: PreparedTrip,
  drafts: readonly DraftDay[],
  problem: Problem,
  visits: readonly Visit[],
): TimedDay[] {
  const { choices, liking } = problem;
  const visitsOf = ({ order }: TimedDay): Choice[] => order.flatMap((site) => choices.at(site) ?? []);
  const scoreOf = (days: TimedDay[]): [required: number, worth: number] => [
    days.flatMap(visitsOf).filter(({ isRequired }) => isRequired).length,
    days.reduce(
      (sum, day, i) =>
        sum + worthOf(visitsOf(day), liking) - (problem.days[i].secondWorth ?? 0) * day.travelSeconds,
      0,
    ),
  ];
  let best = drafts.map(({ bare }) => bare);
  const offer = (days: TimedDay[]): void => {
    const [[required, worth], [bestRequired, bestWorth]] = [scoreOf(days), scoreOf(best)];
    if (required > bestRequired || (required === bestRequired && worth >= bestWorth)) best = days;
  };

  const mustStop = (): boolean => pacer.hasSpent(SOLVER_TIME_SHARE);
  const work =
    ALLOWANCES[request.effort].work *
    (liking ? 1 : WISHLIST_CARE) *
    choices.length *
    Math.sqrt(drafts.length);
  const solving = { work, random: new Random(request.seed), mustStop };
  const choose = (how: Solving): (readonly number[])[] =>
    request.keepTo
      ? [keepOrder(problem, plannedOrder(request, visits, problem.days[0]))]
      : solve(problem, how);
  unlessInterrupted(() => {
    let orders = choose(solving);
    for (let repairs = 0; ; repairs++) {
      const days = drafts.map((draft, day) => draft.time(orders[day]));
      const fits = days.every(({ failsAt }) => failsAt === undefined);
      if (fits) offer(days);
      const start = orders;
      if (repairs < REPAIRS && !mustStop()) orders = choose({ ...solving, work: work * REPAIR_SHARE, start });
      if (orders.join(';') !== start.join(';')) continue;
      if (!fits) offer(drafts.map((draft, day) => draft.trimmed(orders[day])));
      return;
    }
  });
  return best;
}
