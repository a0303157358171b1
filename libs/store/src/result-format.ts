import type { LineString, RouteRequest, RouteResult, Step } from '@byway/contracts';
import { MeasuredLine, metersBetween, type Point, PROFILES } from '@byway/network';

/** Raise it when a result gains a field, and say below what an older one has in its place. */
export const RESULT_FORMAT = 3;

const HIGHLIGHTS = 12;
/** How far the share of a route's length that has been travelled may lie from the share of its time. */
const UNEVEN_PACE = 0.25;

interface StoredRoute {
  region: string;
  request: RouteRequest;
  resultFormat: number;
}

/** Gives an older result the fields that have been added since, so that the contract is true of every job. */
export function upgradeResult(result: RouteResult, route: StoredRoute): RouteResult {
  return {
    ...[fromFormat1, fromFormat2]
      .slice(route.resultFormat - 1)
      .reduce((older, upgrade) => upgrade(older, route), result),
    alternatives: result.alternatives.map((other) => ({ ...upgradeResult(other, route), alternatives: [] })),
  };
}

function fromFormat2(result: RouteResult): RouteResult {
  const line = new MeasuredLine(result.geometry.coordinates.map(([lon, lat]) => ({ lat, lon })));
  const stays = result.stops.map(({ arriveAt, departAt }) => [arriveAt, departAt].map(Date.parse));
  const travelledMs = (time: string): number =>
    stays.reduce(
      (ms, [from, to]) => ms - Math.max(0, Math.min(to, Date.parse(time)) - from),
      Date.parse(time) - Date.parse(result.departAt),
    );
  /** A route may pass a place twice, so its time says roughly where to look. */
  const placed = <Place extends { location: Point }>(
    places: Place[],
    timeOf: (place: Place) => string,
  ): (Place & { atMeters: number })[] => {
    let passedMeters = 0;
    return places.map((place) => {
      const share = travelledMs(timeOf(place)) / travelledMs(result.arriveAt) || 0;
      const [from, to] = [share - UNEVEN_PACE, share + UNEVEN_PACE].map((end) =>
        Math.max(passedMeters, end * line.meters),
      );
      passedMeters = line.nearest(place.location, from, to).atMeters;
      return { ...place, atMeters: Math.min(result.distanceMeters, Math.round(passedMeters)) };
    });
  };
  return {
    ...result,
    language: 'en',
    sights: placed(result.sights, ({ passAt }) => passAt).map((sight) => ({
      ...sight,
      side: line.sideOf(sight.location, sight.atMeters),
    })),
    stops: placed(result.stops, ({ arriveAt }) => arriveAt).map((stop) => ({
      ...stop,
      hours: stop.open === null ? 'none' : 'known',
    })),
    breaks: [],
  };
}

function fromFormat1(result: RouteResult, route: StoredRoute): RouteResult {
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
