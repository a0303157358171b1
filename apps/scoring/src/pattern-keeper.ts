import { Chores, Coalescer, SETTINGS, type Settings } from '@byway/runtime';
import { VisitTally } from '@byway/scenery';
import { CheckInRepository, RegionShelves, type StoredPatterns, VisitPatternRepository } from '@byway/store';
import { Inject, Injectable } from '@nestjs/common';
import { keyOf, Sceneries, type ScenicRegion } from './sceneries';

const MAX_PAUSE_MS = 10_000;
const REFRESH_PAUSE_MS = 500;

/** Works out the relations between sights. It does so on a timer, so that a stream of check-ins leaves the cache warm. */
@Injectable()
export class PatternKeeper {
  private readonly shelf;
  private readonly refreshers = new Map<string, Coalescer>();
  private readonly refreshing = new Map<string, Promise<StoredPatterns>>();

  constructor(
    private readonly store: VisitPatternRepository,
    private readonly checkIns: CheckInRepository,
    private readonly sceneries: Sceneries,
    shelves: RegionShelves,
    @Inject(SETTINGS) { relationsRefreshMs }: Settings,
    chores: Chores,
  ) {
    this.shelf = shelves.add<StoredPatterns>();
    chores.every(Math.min(relationsRefreshMs, MAX_PAUSE_MS), 'Refreshing relations', async () => {
      for (const name of await store.takeDue(relationsRefreshMs)) await this.refreshServing(name);
    });
  }

  /** The first route of a new region waits for its patterns, so that it comes out the same as any later one. */
  async of(region: ScenicRegion): Promise<StoredPatterns> {
    const digest = await this.store.digestOf(region.name);
    if (digest === undefined) return this.refresh(region);
    return this.shelf.get(region.name, digest, () => this.store.find(region.name));
  }

  /** A run of edits shares a few refreshes. */
  refreshServing(name: string): Promise<void> {
    const refresher =
      this.refreshers.get(name) ??
      new Coalescer(async () => {
        const region = await this.sceneries.serving(name);
        if (region) await this.refresh(region);
      }, REFRESH_PAUSE_MS);
    this.refreshers.set(name, refresher);
    return refresher.run();
  }

  private refresh(region: ScenicRegion): Promise<StoredPatterns> {
    const key = keyOf(region.edition);
    const refreshing =
      this.refreshing.get(key) ?? this.relate(region).finally(() => this.refreshing.delete(key));
    this.refreshing.set(key, refreshing);
    return refreshing;
  }

  private async relate({ name, edition, scenery }: ScenicRegion): Promise<StoredPatterns> {
    const tally = new VisitTally();
    await this.checkIns.forEachVisit(name, scenery.sightsSharingARoad(), ({ userId, sightId, count }) =>
      tally.add(userId, sightId, count),
    );
    const totals = await this.checkIns.totalsBySight(name);
    return this.store.save(name, edition.version, {
      relations: scenery.relations(tally),
      checkIns: totals.filter(([sightId]) => scenery.indexOf(sightId) !== undefined),
    });
  }
}
