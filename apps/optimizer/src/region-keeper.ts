import { Alarm, Chores, isOutage, Readiness } from '@byway/runtime';
import { type ClaimedRoute, isSameEdition, RegionRepository, type ServingRegion } from '@byway/store';
import { Injectable } from '@nestjs/common';
import { KeptRegion, type LoadedRegion } from './kept-region';
import { PlannerPool } from './planner-pool';

const LOOK_PAUSE_MS = 2000;

/** Loads every region before the optimizer takes a job, and each new version as it appears, so that no route waits. */
@Injectable()
export class RegionKeeper {
  private readonly kept = new Map<string, KeptRegion>();
  private readonly alarm = new Alarm('Loading regions');
  private loading?: Promise<void>;
  private markPrepared = (): void => undefined;

  constructor(
    private readonly regions: RegionRepository,
    private readonly pool: PlannerPool,
    readiness: Readiness,
    chores: Chores,
  ) {
    readiness.prepare('regions', new Promise((resolve) => (this.markPrepared = resolve)));
    chores.every(LOOK_PAUSE_MS, 'Looking for new versions', () => this.look());
  }

  /**
   * While a large import is loading, this gives the version before it. An edit of sights is always waited for:
   * its caller has been told that it serves, and it is quick, since the roads stay.
   */
  async regionFor({ region, edition, isEdited }: ClaimedRoute): Promise<LoadedRegion | undefined> {
    const kept = this.keep(region);
    if (kept.loaded && isSameEdition(kept.loaded.scenery.edition, edition)) return kept.loaded;
    return isEdited || edition === null ? kept.latest() : kept.latestAtHand();
  }

  latest(name: string): Promise<LoadedRegion | undefined> {
    return this.keep(name).latest();
  }

  private keep(name: string): KeptRegion {
    const kept = this.kept.get(name) ?? new KeptRegion(name, this.regions);
    this.kept.set(name, kept);
    return kept;
  }

  private async look(): Promise<void> {
    const serving = await this.regions.list();
    const names = serving.map(({ name }) => name);
    for (const name of this.kept.keys()) if (!names.includes(name)) this.kept.delete(name);
    this.pool.keepOnly(names);
    // Not awaited, or a shutdown would wait for it too.
    this.loading ??= this.loadInTurn(serving).finally(() => (this.loading = undefined));
  }

  /** A region that is damaged fails its own routes, and does not keep the others from being served. */
  private async loadInTurn(serving: ServingRegion[]): Promise<void> {
    const failures: unknown[] = [];
    for (const { name, version } of serving) {
      const kept = this.keep(name);
      if (kept.loaded?.shared.version !== version)
        await kept.latest().catch((error: unknown) => failures.push(error));
    }
    if (failures.length > 0) this.alarm.raise(failures[0]);
    else this.alarm.clear();
    if (!failures.some(isOutage)) this.markPrepared();
  }
}
