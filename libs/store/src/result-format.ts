import type { LineString, RouteRequest, RouteResult, Step } from '@byway/contracts';
import { metersBetween, PROFILES } from '@byway/network';

/** Raise it when a result gains a field, and say below what an older one has in its place. */
export const RESULT_FORMAT = 2;

const HIGHLIGHTS = 12;

/** Gives a result of format 1 the fields that have been added since, so that the contract is true of every job. */
export function upgradeResult(
  result: RouteResult,
  route: { region: string; request: RouteRequest },
): RouteResult {
  const best = result.sights.filter(({ score }) => score > 0).toSorted((a, b) => b.score - a.score);
  const added = {
    region: route.region,
    datum: route.request.datum,
    highlights: best.slice(0, HIGHLIGHTS).map(({ id }) => id),
    landscape: [],
    retracedMeters: retracedMeters(result.geometry),
    ascentMeters: null,
    descentMeters: null,
    warnings: [],
  };
  const addedToStop = { chosen: false, waitSeconds: 0, walkSeconds: 0 };
  return {
    ...added,
    ...result,
    steps: result.steps && withModes(result.steps, route.request.profile),
    stops: result.stops.map((stop) => ({ ...addedToStop, ...stop })),
    alternatives: result.alternatives.map((other) => ({ ...upgradeResult(other, route), alternatives: [] })),
  };
}

/** Format 1 tells of a ferry only in its words. */
function withModes(steps: Step[], profile: RouteRequest['profile']): Step[] {
  let isAboard = false;
  return steps.map((step) => {
    if (step.maneuver.type === 'notification') isAboard = step.instruction.startsWith('Take the ferry');
    return { ...step, mode: isAboard ? 'ferry' : PROFILES[profile].mode };
  });
}

function retracedMeters({ coordinates }: LineString): number {
  const travelled = new Set<string>();
  let meters = 0;
  for (let i = 1; i < coordinates.length; i++) {
    const ends = [coordinates[i - 1], coordinates[i]];
    const key = ends.map(String).sort().join(' ');
    const [from, to] = ends.map(([lon, lat]) => ({ lat, lon }));
    if (travelled.has(key)) meters += metersBetween(from, to);
    travelled.add(key);
  }
  return Math.round(meters);
}
