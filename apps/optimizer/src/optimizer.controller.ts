import {
  type Message,
  ProblemError,
  ROUTE_REQUEST_PATTERNS,
  type RouteRequestPattern,
  type Trace,
  traceOf,
} from '@byway/contracts';
import { Bus, OnEvent, RouteOutcomes, SETTLED } from '@byway/messaging';
import { Metrics } from '@byway/runtime';
import { type ClaimedRoute, isSameEdition, type Outcome, RouteRepository } from '@byway/store';
import { Controller } from '@nestjs/common';
import { InterestSource } from './interest-source';
import type { LoadedRegion } from './kept-region';
import { PlannerPool } from './planner-pool';
import { RegionKeeper } from './region-keeper';
import { ScoreSource } from './score-source';
import { SearchState } from './search-state';

const PROGRESS_PAUSE_MS = 100;

@Controller()
export class OptimizerController {
  private readonly searches = new Map<string, SearchState>();
  private readonly planningTime;

  constructor(
    private readonly routes: RouteRepository,
    private readonly regions: RegionKeeper,
    private readonly interests: InterestSource,
    private readonly scores: ScoreSource,
    private readonly pool: PlannerPool,
    private readonly outcomes: RouteOutcomes,
    private readonly bus: Bus,
    metrics: Metrics,
  ) {
    this.planningTime = metrics.seconds(
      'byway_planning_seconds',
      'Time that a thread spent on a route',
      'effort',
    );
    bus.onSignal('route.cancelled', ({ routeId }) => this.searches.get(routeId)?.cancel());
  }

  @OnEvent(...ROUTE_REQUEST_PATTERNS)
  async optimize(message: Message<RouteRequestPattern>): Promise<typeof SETTLED | undefined> {
    const { routeId } = message.payload;
    const trace = traceOf(message);
    // In place before the claim, so that no cancellation falls between the two.
    const search = new SearchState();
    this.searches.set(routeId, search);
    const reporting = setInterval(() => this.report(routeId, search), PROGRESS_PAUSE_MS);
    try {
      const route = await this.routes.claim(routeId);
      if (!route) return undefined;
      // The thread gets its task first.
      setImmediate(() => this.bus.signal('route.changed', { id: routeId, status: 'running' }));
      const region = await this.regions.regionFor(route);
      let outcome = await this.plan(route, region, search, trace);
      // What an older version refuses, the one that the route was accepted for may serve.
      if (isRefusal(outcome) && region && !isSameEdition(region.scenery.edition, route.edition))
        outcome = await this.plan(route, await this.regions.latest(route.region), search, trace);
      return (await this.outcomes.finish(routeId, outcome, trace)) ? SETTLED : undefined;
    } finally {
      clearInterval(reporting);
      this.searches.delete(routeId);
    }
  }

  private async plan(
    route: ClaimedRoute,
    region: LoadedRegion | undefined,
    search: SearchState,
    trace: Trace,
  ): Promise<Outcome> {
    if (!region) {
      const detail = `The region ${JSON.stringify(route.region)} was deleted before this route was planned`;
      return { status: 'failed', error: new ProblemError('unknown_region', detail).problem };
    }
    const { request } = route;
    const [interests, visitedSightIds] = await Promise.all([
      this.interests.interestsFor(route, region.types),
      this.interests.visitedSightIdsFor(route),
    ]);
    const scores = await this.scores.scoresFor(route, region.scenery.edition, interests, trace);
    // "Now" is when the request came, so that a second attempt finds the same route.
    const nowMs = route.createdAt.getTime();
    const { outcome, milliseconds } = await this.pool.plan(
      { region: region.shared, request, interests, visitedSightIds, ...scores, nowMs },
      search,
    );
    this.planningTime.observe({ effort: request.effort }, milliseconds / 1000);
    return outcome;
  }

  private report(id: string, search: SearchState): void {
    const progress = search.takeNewProgress();
    if (progress !== undefined) this.bus.signal('route.changed', { id, status: 'running', progress });
  }
}

/** A route that ran out of time would only do so again. */
const isRefusal = (outcome: Outcome): boolean =>
  outcome.status === 'failed' && outcome.error.code !== 'out_of_time';
