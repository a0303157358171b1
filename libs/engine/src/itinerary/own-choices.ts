import type { Reason } from '@byway/contracts';
import { checkpoint, metersBetween, type Point } from '@byway/network';
import type { Effort, Liking } from '@byway/planner';
import { drawOf, kindOf, KINDS, type Sight, suits, typeKey } from '@byway/scenery';
import { isDisliked, type PreparedTrip } from '../trip/prepare-trip';
import { mostMetersOf, mostVisitsOf } from './pace';
import { visitWindows } from './stay';
import { type Prospect, standingIn, usualSecondsIn, type Visit, visitOf } from './visit';

/** For one day. Each further day adds the share below. */
const SHORTLIST_LENGTH: Record<Effort, number> = { quick: 30, standard: 45, thorough: 100 };
const LATER_DAY_SHARE = 0.4;
/** Worth grows e-fold with each such step in standing, so that a landmark outweighs any number of trifles. */
const STANDING_STEP = 0.2;
/** A long visit gives more than a short one of like fame, or no museum could compete with a row of statues. */
const STAY_POWER = 0.5;
const TYPICAL_STAY_SECONDS = 2700;
/** A *good visit* is one that just makes the best this many a day. The other worths here are in those. */
const GOOD_A_DAY = 5;
/** What suiting a taste adds to a good visit. A lesser one gets less, or an art lover's day would be a row of statues. */
const TASTE_WORTH = 2.5;
const HOUR_OF_TRAVEL_WORTH = 1;
/** Travel costs this share on each next day, so a stay begins in the centre and the outings come later. */
const NEXT_DAY_TRAVEL_SHARE = 0.9;
/** Below either, a visit is filler: the first in good visits, and the second in standing times draw. */
const LEAST_WORTH = 0.3;
const LEAST_APPEAL = 0.14;
const FAMOUS_STANDING = 0.5;
/** A guide shows a town's best park before its sixth church. Of each kind, the nth best has n to this power less worth. */
const CROWDING_POWER = 0.3;
/** And a place on the list takes this much more worth for each sight before it that suits the same taste. */
const TASTE_CROWDING = 1.2;
/** Roads wind, and a main road is faster than the profile's typical speed by up to the second. */
const [WINDING, TOP_SPEED_FACTOR] = [1.15, 4];

interface Rated extends Prospect {
  /** The least, over all days, that going by it adds. */
  detourSeconds: number;
  appeal: number;
}

export interface OwnChoices {
  visits: Visit[];
  liking: Liking;
  /** By day: what a second of travel costs. */
  secondWorths: number[];
}

/** The sights that the days could be made of, and how this traveller would like a day of them. */
export function ownChoices(trips: readonly PreparedTrip[], taken: ReadonlySet<number>): OwnChoices {
  const [first] = trips;
  const { region, request, options, skipped } = first;
  const { sights, wholes } = region.scenery;
  const tastes = [...new Set([...(request.interests ?? []), ...options.interests].map(typeKey))];
  const ratings = wholes.flatMap((whole, index) => {
    if (index % 1000 === 0) checkpoint();
    const isOut =
      whole !== index || skipped.has(index) || taken.has(index) || isDisliked(sights[index], request);
    return (!isOut && rate(trips, index, tastes)) || [];
  });

  // Several visits share the way to a far district, so a detour weighs less than a stay.
  const nearness = ({ detourSeconds }: Rated): number => 1 / (1 + detourSeconds / (2 * TYPICAL_STAY_SECONDS));
  const rankInKind = new Map<string | undefined, number>();
  for (const one of ratings.sort((a, b) => b.worth * nearness(b) - a.worth * nearness(a))) {
    rankInKind.set(one.kind, 1 + (rankInKind.get(one.kind) ?? 0));
    one.worth /= (rankInKind.get(one.kind) ?? 1) ** CROWDING_POWER;
  }
  const handy = ratings
    .filter(({ appeal }) => appeal >= LEAST_APPEAL)
    .map((one) => one.worth * nearness(one))
    .sort((a, b) => b - a);
  const good = handy.at(Math.min(handy.length, GOOD_A_DAY * trips.length) - 1) ?? 1;
  for (const one of ratings)
    if (one.tastes?.length) one.tasteWorth = TASTE_WORTH * good * Math.sqrt(Math.min(1, one.worth / good));
  const promiseOf = (one: Rated): number => (one.worth + (one.tasteWorth ?? 0)) * nearness(one);
  const countOfTaste: number[] = [];
  const listed = ratings
    .filter(
      ({ worth, appeal, tastes: suited }) =>
        suited?.length || (worth >= LEAST_WORTH * good && appeal >= LEAST_APPEAL),
    )
    .sort((a, b) => promiseOf(b) - promiseOf(a))
    .map((one) => {
      const taste = one.tastes?.at(0);
      if (taste === undefined) return { one, promise: promiseOf(one) };
      countOfTaste[taste] = 1 + (countOfTaste.at(taste) ?? 0);
      return { one, promise: promiseOf(one) / TASTE_CROWDING ** (countOfTaste[taste] / trips.length) };
    })
    .sort((a, b) => b.promise - a.promise);

  const visits: Visit[] = [];
  const length = SHORTLIST_LENGTH[request.effort] * (1 + LATER_DAY_SHARE * (trips.length - 1));
  for (const { one } of listed) {
    const isOpen = (): boolean => trips.some((trip) => visitWindows(trip, one)(one.insideSeconds).length > 0);
    const visit =
      !visits.some(({ sight }) => isSameSight(sight, one.sight)) && isOpen() && visitOf(first, one);
    if (visit && visits.push(visit) >= length) break;
  }
  const suitedTastes = new Set(visits.flatMap((visit) => visit.tastes ?? [])).size;
  const liking = {
    leadFactor: 1.5,
    tiringShare: 0.95,
    repeatShare: 0.6,
    tasteSlots: Math.max(
      1,
      Math.round(mostVisitsOf(request, first.budgetSeconds) / 2 / Math.max(1, suitedTastes)),
    ),
  };
  const secondWorths = trips.map(
    (_, day) => (HOUR_OF_TRAVEL_WORTH * NEXT_DAY_TRAVEL_SHARE ** day * good) / 3600,
  );
  return { visits, liking, secondWorths };
}

/** The stretches of one street, or the houses of one museum. */
const isSameSight = (a: Sight, b: Sight): boolean =>
  (a.links?.wikidata !== undefined && a.links.wikidata === b.links?.wikidata) ||
  (a.name !== '' && a.name === b.name && KINDS[kindOf(a)].isStroll === true);

/** Undefined for a sight that is out of every day's reach, or no visit at all. */
function rate(trips: readonly PreparedTrip[], index: number, tastes: readonly string[]): Rated | undefined {
  const [first] = trips;
  const sight = first.region.scenery.sights[index];
  const { boost = 1 } = sight;
  const detourSeconds = Math.min(...trips.map((trip) => detourSecondsOf(trip, sight.location)));
  if (detourSeconds === Infinity) return undefined;
  const standing = standingIn(first, index);
  const draw = boost > 1 ? 1 : drawOf(sight, standing);
  if (draw * boost === 0) return undefined;

  const insideSeconds = usualSecondsIn(first, index);
  const suited = [...tastes.keys()].filter((taste) => suits(sight, tastes[taste]));
  const depth = (Math.max(60, insideSeconds) / TYPICAL_STAY_SECONDS) ** STAY_POWER;
  const worth = boost * draw * Math.exp(standing / STANDING_STEP) * depth;
  const because: [Reason, boolean][] = [
    ['interest', suited.length > 0],
    ['famous', standing >= FAMOUS_STANDING],
    ['promoted', boost > 1],
  ];
  const reasons = because.flatMap(([reason, holds]) => (holds ? [reason] : []));
  return {
    sight,
    worth,
    kind: kindOf(sight),
    tastes: suited,
    insideSeconds,
    reasons,
    detourSeconds,
    appeal: boost * draw * standing,
  };
}

/** As the crow flies. Infinite where the day cannot go so far. */
function detourSecondsOf({ waypoints, request, router, budgetSeconds }: PreparedTrip, point: Point): number {
  let [detourMeters, givenMeters] = [Infinity, 0];
  for (let leg = 1; leg < waypoints.length; leg++) {
    const [from, to] = [waypoints[leg - 1].place.location, waypoints[leg].place.location];
    const meters = metersBetween(from, to);
    givenMeters += meters;
    detourMeters = Math.min(detourMeters, metersBetween(from, point) + metersBetween(point, to) - meters);
  }
  const seconds = detourMeters / router.network.profile.typicalMetersASecond;
  const spareMeters = Math.max(300, (mostMetersOf(request) ?? Infinity) - givenMeters);
  return WINDING * detourMeters > spareMeters || seconds / TOP_SPEED_FACTOR > budgetSeconds
    ? Infinity
    : seconds;
}
