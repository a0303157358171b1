import type { Message } from '@byway/contracts';
import { Bus } from '@byway/messaging';
import { Metrics, SETTINGS, type Settings } from '@byway/runtime';
import { type ClaimedRoute, ScoreCache, unpackShares } from '@byway/store';
import { Inject, Injectable } from '@nestjs/common';

@Injectable()
export class ScoreSource {
  private readonly lookups;

  constructor(
    private readonly cache: ScoreCache,
    private readonly bus: Bus,
    @Inject(SETTINGS) private readonly settings: Settings,
    metrics: Metrics,
  ) {
    this.lookups = metrics.counter(
      'byway_score_cache_lookups_total',
      "Lookups of a route's scores",
      'result',
    );
  }

  /** From the cache, or on a miss from the scoring service. */
  async sharesFor(route: ClaimedRoute, interests: string[], requestId: string): Promise<Float64Array> {
    const { region, version, patternsDigest } = route;
    const { profile } = route.request;
    const cached = patternsDigest && (await this.cache.get({ version, patternsDigest, profile, interests }));
    this.lookups.inc({ result: cached ? 'hit' : 'miss' });
    if (cached) return unpackShares(cached);

    const question: Message<'scores.requested'> = {
      pattern: 'scores.requested',
      payload: { region, version, profile, interests },
      requestId,
    };
    // With no answer the job gives up its thread to one whose scores are cached, and comes back after its lease.
    const answer = await this.bus.ask<string>(question, this.settings.leaseMs / 2);
    return unpackShares(Buffer.from(answer, 'base64'));
  }
}
