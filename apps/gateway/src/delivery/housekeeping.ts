import { ProblemError } from '@byway/contracts';
import { RouteOutcomes } from '@byway/messaging';
import { Chores, Metrics, SETTINGS, type Settings } from '@byway/runtime';
import { BacklogRepository, OutboxRepository, RegionRepository, RouteRepository } from '@byway/store';
import { Inject, Injectable } from '@nestjs/common';

const WATCH_PAUSE_MS = 1000;
const MAX_PRUNING_PAUSE_MS = 10_000;
const ROUTES_A_DELETE = 1000;
const DELETES_A_ROUND = 50;
const RETIRED_GRACE_MS = 10 * 60_000;

/** Ends what nobody else will, deletes what has expired, and tells Prometheus what is outstanding. */
@Injectable()
export class Housekeeping {
  constructor(
    private readonly routes: RouteRepository,
    private readonly outcomes: RouteOutcomes,
    backlog: BacklogRepository,
    regions: RegionRepository,
    outbox: OutboxRepository,
    @Inject(SETTINGS) { retentionMs }: Settings,
    chores: Chores,
    metrics: Metrics,
  ) {
    chores.every(WATCH_PAUSE_MS, 'Winding back turns', () => backlog.windBackTurns());
    chores.every(WATCH_PAUSE_MS, 'Failing abandoned routes', () => this.failAbandoned());
    chores.every(Math.min(retentionMs, MAX_PRUNING_PAUSE_MS), 'Deleting old routes', () =>
      this.deleteExpired(),
    );
    chores.every(MAX_PRUNING_PAUSE_MS, 'Deleting old versions', () => regions.pruneRetired(RETIRED_GRACE_MS));
    chores.every(RETIRED_GRACE_MS, 'Deleting old changes', () => regions.pruneChanges(RETIRED_GRACE_MS));

    metrics.gauge('byway_route_backlog', 'Routes queued or running, in all replicas', () => backlog.count());
    metrics.gauge('byway_oldest_route_seconds', 'Age of the oldest route that is queued or running', () =>
      backlog.oldestSeconds(),
    );
    metrics.gauge('byway_outbox_lag_seconds', 'Age of the oldest event not yet handled', () =>
      outbox.lagSeconds(),
    );
    metrics.gauge('byway_dead_letters', 'Messages that ran out of attempts', () => outbox.countDead());
  }

  private async failAbandoned(): Promise<void> {
    for (const { id, trace } of await this.routes.abandoned()) {
      const detail = `Planning failed again and again. The dead letters know it as request ${trace.requestId}`;
      const error = new ProblemError('internal_error', detail).problem;
      await this.outcomes.finish(id, { status: 'failed', error }, trace);
    }
  }

  private async deleteExpired(): Promise<void> {
    for (let round = 0; round < DELETES_A_ROUND; round++) {
      if ((await this.routes.deleteExpired(ROUTES_A_DELETE)) < ROUTES_A_DELETE) return;
    }
  }
}
