import { Coalescer } from '@byway/runtime';
import { isSameEdition, type RegionRepository, type StoredScenery } from '@byway/store';
import { setTimeout as sleep } from 'node:timers/promises';
import { type SharedRegion, shareRegion } from './shared-region';

/** Counted from the start of the loading. A city takes less, so a route that follows its import gets the new roads. */
const PATIENCE_MS = 2000;

export interface LoadedRegion {
  shared: SharedRegion;
  types: string[];
  /** Kept, so that an edit costs no reading of the sights that it leaves alone. */
  scenery: StoredScenery;
}

/** One region in an optimizer's memory. It only ever moves forward, and jobs that hold an older version finish on it. */
export class KeptRegion {
  loaded?: LoadedRegion;
  private loadingSinceMs?: number;
  private readonly updates = new Coalescer(() => this.update(), 0);

  constructor(
    private readonly name: string,
    private readonly regions: RegionRepository,
  ) {}

  /** The version that serves now, or a later one. Undefined if the region has been deleted. */
  async latest(): Promise<LoadedRegion | undefined> {
    await this.updates.run();
    return this.loaded;
  }

  /** As `latest`, unless that takes long and there is an older version to go on with. */
  async latestAtHand(): Promise<LoadedRegion | undefined> {
    if (!this.loaded) return this.latest();
    const nowMs = performance.now();
    await Promise.race([
      this.latest(),
      sleep(Math.max(0, (this.loadingSinceMs ?? nowMs) + PATIENCE_MS - nowMs)),
    ]);
    return this.loaded;
  }

  private async update(): Promise<void> {
    const serving = await this.regions.serving(this.name);
    if (!serving) this.loaded = undefined;
    if (!serving || isSameEdition(serving.edition, this.loaded?.scenery.edition)) return;

    const { name, version, edition, types, timeZone, attribution } = serving;
    const known = this.loaded?.shared.roadsVersion === edition.roadsVersion ? this.loaded.shared : undefined;
    this.loadingSinceMs = performance.now();
    try {
      const scenery = await this.regions.loadScenery(edition, this.loaded?.scenery);
      const roads = known?.roads ?? (await this.regions.loadBuffer(edition.version, 'roads'));
      const data = { timeZone, attribution, roads, sights: scenery.sights, views: scenery.views };
      this.loaded = { shared: shareRegion(name, version, data, edition.roadsVersion), types, scenery };
    } finally {
      this.loadingSinceMs = undefined;
    }
  }
}
