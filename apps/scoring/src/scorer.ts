import type { ProfileName } from '@byway/network';
import { Metrics } from '@byway/runtime';
import { packShares, ScoreCache, type StoredPatterns } from '@byway/store';
import { Injectable } from '@nestjs/common';
import type { ScenicRegion } from './sceneries';

@Injectable()
export class Scorer {
  private readonly computed;

  constructor(
    private readonly cache: ScoreCache,
    metrics: Metrics,
  ) {
    this.computed = metrics.counter('byway_scores_computed_total', 'Entries written to the score cache');
  }

  /** The cache entry for these interests, worked out if it is not there. */
  async score(
    { edition, scenery }: ScenicRegion,
    { digest, patterns }: StoredPatterns,
    profile: ProfileName,
    interests: string[],
  ): Promise<Buffer> {
    const key = { edition, patternsDigest: digest, profile, interests };
    const cached = await this.cache.get(key);
    if (cached) return cached;

    const entry = packShares(scenery.shares(profile, interests, patterns));
    await this.cache.set(key, entry);
    this.computed.inc();
    return entry;
  }
}
