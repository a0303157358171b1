import type { Message } from '@byway/contracts';
import { OnEvent, OnQuestion } from '@byway/messaging';
import { Controller } from '@nestjs/common';
import { PatternKeeper } from './pattern-keeper';
import { Sceneries } from './sceneries';
import { Scorer } from './scorer';

@Controller()
export class ScoringController {
  constructor(
    private readonly sceneries: Sceneries,
    private readonly patterns: PatternKeeper,
    private readonly scorer: Scorer,
  ) {}

  /** Answers with the cache entry itself, in base64, so that it does not matter if the cache drops it at once. */
  @OnQuestion('scores.requested')
  async score({ payload }: Message<'scores.requested'>): Promise<string> {
    const { version, revision } = payload;
    const region = await this.sceneries.of(payload.region, { version, revision });
    const entry = await this.scorer.score(
      region,
      await this.patterns.of(region),
      payload.profile,
      payload.interests,
    );
    return entry.toString('base64');
  }

  /** Has a user's scores ready before their next route. */
  @OnEvent('preferences.changed')
  async prepare({ payload }: Message<'preferences.changed'>): Promise<void> {
    const region = await this.sceneries.serving(payload.region);
    if (!region) return;
    const patterns = await this.patterns.of(region);
    for (const interests of payload.interestSets) {
      await Promise.all(
        region.profiles.map((profile) => this.scorer.score(region, patterns, profile, interests)),
      );
    }
  }

  @OnEvent('region.switched')
  async relate({ payload }: Message<'region.switched'>): Promise<void> {
    await this.patterns.refreshServing(payload.region);
  }
}
