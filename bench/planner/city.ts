import { ProblemError, type RouteRequestInput } from '@byway/contracts';
import { LocalPlanner, Region, type RegionData } from '@byway/engine';
import { type DataSources, importDemoTown, importRegion } from '@byway/ingest';
import { contains, type Point } from '@byway/network';
import type { Random } from '@byway/planner';
import type { Sight } from '@byway/scenery';

/** A Wednesday, at the paper's hour. */
export const DEPART_AT = '2026-05-06T09:00';
const DRAWS_PER_TRIP = 2000;

export interface Ends {
  origin: Point;
  destination: Point;
}

export interface City {
  data: RegionData;
  planner: LocalPlanner;
  /** Those with the most check-ins among the city's roads come first. */
  userIds: string[];
}

export async function openCity(sources: DataSources | undefined): Promise<City> {
  const imported = await (sources ? importRegion(sources) : importDemoTown());
  const planner = new LocalPlanner(new Region('the city', imported.data));
  const localIds = new Set(sightsAmongRoads(planner).map(({ id }) => id));
  const counts = new Map<string, number>();
  for await (const batch of imported.checkIns()) {
    planner.addCheckIns(batch);
    for (const { userId, poiId, count } of batch)
      if (localIds.has(poiId)) counts.set(userId, (counts.get(userId) ?? 0) + count);
  }
  const userIds = [...counts].sort(([, a], [, b]) => b - a).map(([userId]) => userId);
  return { data: imported.data, planner, userIds };
}

const sightsAmongRoads = ({ region }: LocalPlanner): Sight[] =>
  region.scenery.sights.filter(({ location }) => contains(region.summary.bounds, location));

/** A point within about 300 m of a sight, where a visitor might be staying. */
export function pointAmongSights(city: LocalPlanner, random: Random): Point {
  const { lat, lon } = random.pick(sightsAmongRoads(city)).location;
  const jitter = (): number => 0.005 * (random.next() - 0.5);
  return { lat: lat + jitter(), lon: lon + jitter() };
}

/** Repeats a draw until it gives a result that is not refused. */
export function drawUntil<Result>(draw: () => Result | undefined): Result {
  for (let tries = 0; tries < DRAWS_PER_TRIP; tries++) {
    try {
      const result = draw();
      if (result !== undefined) return result;
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
    }
  }
  throw new Error('The region has too few sights or roads to draw trips from');
}

/** A trip whose fastest route takes 3 to 12 minutes. */
export function drawTrip(city: LocalPlanner, random: Random, profile?: RouteRequestInput['profile']): Ends {
  return drawUntil(() => {
    const ends = { origin: pointAmongSights(city, random), destination: pointAmongSights(city, random) };
    const { fastestSeconds } = city.plan({ ...ends, profile, urgency: 1, departAt: DEPART_AT });
    return fastestSeconds >= 180 && fastestSeconds <= 720 ? ends : undefined;
  });
}
