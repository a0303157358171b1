import { metersBetween, type Point, type Profile } from '@byway/network';
import type { Sight } from '@byway/scenery';
import { visitKindOf } from './visit-kinds';

const TOP_SPEED_FACTOR = 4;
/** The worths are raised to a power that makes the best sight worth this many typical ones, or more. */
const LEAD_OF_BEST = 12;
const LEAST_POWER = 1.25;
const MOST_POWER = 5;
/** A long visit gives more than a short one of like fame, or no museum could compete with a row of statues. */
const STAY_POWER = 0.7;
/** Beside the best sight within reach, one of less worth than this share is not worth stopping for. */
const LEAST_SHARE_OF_BEST = 0.012;
/** A place on the list for the nth sight of a kind takes this much more worth than for the one before. */
const CROWDING = 1.08;

export interface Prospect {
  sight: Sight;
  /** By formula (17), and the factor by which the traveller's interests lift that. */
  baseScore: number;
  lift: number;
  staySeconds: number;
}

/**
 * The sights that a day could be made of, the most promising first, each with the worth of a visit. A visit takes
 * time that a passing look does not, so a famous sight must outweigh several trifles.
 */
export function shortlist<Given extends Prospect>(
  prospects: readonly Given[],
  waypoints: readonly Point[],
  profile: Profile,
  spareSeconds: number,
): (Given & { worth: number })[] {
  const detourSeconds = ({ location }: Sight): number => {
    const detours = waypoints.slice(1).map((to, i) => {
      const from = waypoints[i];
      return metersBetween(from, location) + metersBetween(location, to) - metersBetween(from, to);
    });
    return Math.min(...detours) / profile.typicalMetersASecond;
  };
  const near = prospects
    .map((prospect) => ({ ...prospect, detourSeconds: detourSeconds(prospect.sight) }))
    .filter((prospect) => prospect.detourSeconds / TOP_SPEED_FACTOR + prospect.staySeconds <= spareSeconds);
  if (near.length === 0) return [];

  const power = powerFor(near.map(({ baseScore }) => baseScore));
  const valued = near.map((prospect) => ({
    ...prospect,
    worth: prospect.lift * prospect.baseScore ** power * prospect.staySeconds ** STAY_POWER,
  }));
  const isHandy = (prospect: (typeof valued)[number]): boolean => prospect.detourSeconds < spareSeconds / 2;
  const bestWorth = valued.filter(isHandy).reduce((most, { worth }) => Math.max(most, worth), 0);

  // Several visits share the way to a far district, so a detour weighs less than a stay.
  const promiseOf = (prospect: (typeof valued)[number]): number =>
    prospect.worth / (600 + prospect.staySeconds + prospect.detourSeconds / 2);
  const countOfKind = new Map<string, number>();
  return valued
    .filter(({ worth }) => worth >= LEAST_SHARE_OF_BEST * bestWorth)
    .sort((a, b) => promiseOf(b) - promiseOf(a))
    .map((prospect) => {
      const { name } = visitKindOf(prospect.sight);
      const before = countOfKind.get(name) ?? 0;
      countOfKind.set(name, before + 1);
      return { prospect, promise: promiseOf(prospect) / CROWDING ** before };
    })
    .sort((a, b) => b.promise - a.promise)
    .map(({ prospect }) => prospect);
}

/** Scores from ratings lie close together, since (17) takes a logarithm. Those from fame are far apart already. */
function powerFor(baseScores: number[]): number {
  const sorted = Float64Array.from(baseScores).sort();
  const lead = sorted[sorted.length - 1] / sorted[sorted.length >> 1];
  return Math.min(MOST_POWER, Math.max(LEAST_POWER, Math.log(LEAD_OF_BEST) / Math.log(lead)));
}
