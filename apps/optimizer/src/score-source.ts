import type { Message, Trace } from '@byway/contracts';
import { Bus } from '@byway/messaging';
import { Alarm, isOutage, Metrics, SETTINGS, type Settings } from '@byway/runtime';
import {
  type ClaimedRoute,
  type Edition,
  MemoryScoreCache,
  RegionShelves,
  ScoreCache,
  type ScoreKey,
  type StoredPatterns,
  unpackShares,
  VisitPatternRepository,
} from '@byway/store';
import { Inject, Injectable } from '@nestjs/common';
import type { PlanningInput } from './planner.thread';

const RECENT_BYTES = 8 * 2 ** 20;
const PATIENCE_MS = 2000;

type Scores = Pick<PlanningInput, 'shares' | 'patterns'>;

@Injectable()
export class ScoreSource {
  /** No entry is ever out of date, so a copy of those in use saves a round trip and risks nothing. */
  private readonly recent = new MemoryScoreCache(RECENT_BYTES);
  private readonly alarm = new Alarm('Asking for scores');
  private readonly lookups;
  private readonly shelf;
  private askAgainAtMs = 0;

  constructor(
    private readonly cache: ScoreCache,
    private readonly bus: Bus,
    private readonly patterns: VisitPatternRepository,
    shelves: RegionShelves,
    @Inject(SETTINGS) private readonly settings: Settings,
    metrics: Metrics,
  ) {
    this.shelf = shelves.add<StoredPatterns>();
    this.lookups = metrics.counter(
      'byway_score_cache_lookups_total',
      "Lookups of a route's scores",
      'result',
    );
  }

  /**
   * From the cache, or on a miss from a scoring service of the same build. While none answers, as in a rollout that has
   * reached this process first, the route's own thread works them out.
   */
  async scoresFor(route: ClaimedRoute, edition: Edition, interests: string[], trace: Trace): Promise<Scores> {
    const { region, patternsDigest } = route;
    const { profile } = route.request;
    const cached = patternsDigest && (await this.lookUp({ edition, patternsDigest, profile, interests }));
    this.lookups.inc({ result: cached ? 'hit' : 'miss' });
    if (cached) return { shares: unpackShares(cached) };

    const question: Message<'scores.requested'> = {
      pattern: 'scores.requested',
      payload: { region, ...edition, profile, interests },
      ...trace,
    };
    // A new region has no patterns until scoring has run. With no answer, its job comes back after its lease.
    if (patternsDigest === null) return this.ask(question, this.settings.leaseMs / 2);
    if (performance.now() >= this.askAgainAtMs) {
      try {
        return await this.ask(question, Math.min(PATIENCE_MS, this.settings.leaseMs / 2));
      } catch (error) {
        if (!isOutage(error)) throw error;
        this.alarm.raise(error);
        this.askAgainAtMs = performance.now() + this.settings.leaseMs;
      }
    }
    const { patterns } = await this.shelf.get(region, patternsDigest, () => this.patterns.find(region));
    return { patterns };
  }

  private async ask(question: Message<'scores.requested'>, limitMs: number): Promise<Scores> {
    const answer = await this.bus.ask<string>(question, limitMs);
    this.alarm.clear();
    return { shares: unpackShares(Buffer.from(answer, 'base64')) };
  }

  private async lookUp(key: ScoreKey): Promise<Buffer | undefined> {
    const recent = await this.recent.get(key);
    if (recent) return recent;
    const entry = await this.cache.get(key);
    // A copy, since the entry may be a slice of the connection's larger buffer.
    if (entry) await this.recent.set(key, Buffer.from(entry));
    return entry;
  }
}
