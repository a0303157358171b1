import { routeRequestSchema, type RouteRequestInput } from '@byway/contracts';
import { planRoute, type Region } from '@byway/engine';
import type { Point } from '@byway/network';
import { NO_VISITS } from '@byway/scenery';

export interface Trip {
  origin: Point;
  destination: Point;
}

/** Times a car request from its validation to its result as JSON text. */
export function planTimer(region: Region): (request: RouteRequestInput) => number {
  const shares = region.scenery.shares('car', [], NO_VISITS);
  return (input) => {
    const start = performance.now();
    const request = routeRequestSchema.parse({ departAt: '2026-05-06T09:00', ...input });
    JSON.stringify(planRoute(region, request, { interests: [], shares, nowMs: 0 }));
    return performance.now() - start;
  };
}
