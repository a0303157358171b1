import { ProblemError, type ReplanRequest, type RouteRequest, type RouteResult } from '@byway/contracts';
import { restOfTrip } from '@byway/engine';
import { CheckInRepository, type StoredRoute } from '@byway/store';
import { Injectable } from '@nestjs/common';
import { RegionCatalog } from '../regions/region-catalog';

/** Turns a route and where its traveller is into the request for the rest. */
@Injectable()
export class RouteReplanner {
  constructor(
    private readonly catalog: RegionCatalog,
    private readonly checkIns: CheckInRepository,
  ) {}

  async restOf(route: StoredRoute, asked: ReplanRequest): Promise<RouteRequest> {
    const { id, status, request, resultJson, finishedAt } = route;
    if (resultJson === null)
      throw new ProblemError(
        'no_result',
        `Only a route that has succeeded can be planned again. This one's status is ${status}`,
      );
    const result = JSON.parse(resultJson) as RouteResult;
    // An older check-in was known when the sight was chosen, and says nothing of this trip.
    const since = new Date(Math.min(Date.parse(result.departAt), finishedAt?.getTime() ?? Infinity));
    const [region, checkedIn] = await Promise.all([
      this.catalog.named(route.region),
      request.userId === undefined ? [] : this.checkIns.visitedSightIds(route.region, request.userId, since),
    ]);
    return restOfTrip({ id, request, result }, asked, { region, nowMs: Date.now(), checkedIn });
  }
}
