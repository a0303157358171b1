import type { RouteResult } from '@byway/contracts';
import { heightsOn, type RoadNetwork, type Traversal } from '@byway/network';
import { round } from './rounding';

/** A profile has no two points nearer than this, but at its end. */
const PROFILE_STEP_METERS = 10;

/** What a route climbs and descends, and its profile. Nothing counts across a ferry or a gap in the heights. */
export function climbOf(
  network: RoadNetwork,
  traversals: readonly Traversal[],
): Required<Pick<RouteResult, 'ascentMeters' | 'descentMeters' | 'elevation'>> {
  if (!network.columns.heights) return { ascentMeters: null, descentMeters: null, elevation: [] };
  let [ascentMeters, descentMeters, passedMeters] = [0, 0, 0];
  const profile: [number, number][] = [];
  for (const traversal of traversals) {
    heightsOn(network, traversal).forEach(([alongMeters, heightMeters], i, heights) => {
      const riseMeters = heightMeters - heights[Math.max(0, i - 1)][1];
      ascentMeters += Math.max(0, riseMeters);
      descentMeters += Math.max(0, -riseMeters);
      const point: [number, number] = [round(passedMeters + alongMeters, 1), round(heightMeters, 1)];
      const [before, last] = [profile.at(-2), profile.at(-1)];
      if (before && last && last[0] - before[0] < PROFILE_STEP_METERS) profile.pop();
      if (profile.at(-1)?.[0] !== point[0]) profile.push(point);
    });
    passedMeters += network.metersOf(traversal);
  }
  return { ascentMeters: round(ascentMeters, 0), descentMeters: round(descentMeters, 0), elevation: profile };
}
