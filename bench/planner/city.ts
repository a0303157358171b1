import { ProblemError, type RouteRequestInput } from '@byway/contracts';
import { LocalPlanner, Region } from '@byway/engine';
import { type DataSources, importDemoTown, importRegion } from '@byway/ingest';
import type { Point } from '@byway/network';
import type { Random } from '@byway/planner';

/** A Wednesday, at the paper's hour. */
export const DEPART_AT = '2026-05-06T09:00';
const DRAWS_PER_TRIP = 200;

export interface Ends {
  origin: Point;
  destination: Point;
}

export async function openCity(sources: DataSources | undefined): Promise<LocalPlanner> {
  const { data } = await (sources ? importRegion(sources) : importDemoTown());
  return new LocalPlanner(new Region('the city', data));
}

/** A point within about 300 m of a sight, where a visitor might be staying. */
export function pointAmongSights({ region }: LocalPlanner, random: Random): Point {
  const { lat, lon } = random.pick(region.scenery.sights).location;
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
