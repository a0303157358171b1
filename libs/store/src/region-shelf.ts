import { Chores } from '@byway/runtime';
import { Injectable } from '@nestjs/common';
import { RegionRepository } from './region.repository';

const CLEARING_PAUSE_MS = 60_000;

/** Keeps one thing of each region in memory: the last that was asked for. Jobs that hold an older one finish on it. */
export class RegionShelf<Loaded> {
  private readonly shelved = new Map<string, { key: string; loading: Promise<Loaded> }>();

  /** `load` is given what it replaces, and may build on that. */
  get(name: string, key: string, load: (replaced?: Loaded) => Promise<Loaded>): Promise<Loaded> {
    const shelved = this.shelved.get(name);
    if (shelved?.key === key) return shelved.loading;

    const loading = shelved ? shelved.loading.then(load, () => load()) : load();
    this.shelved.set(name, { key, loading });
    loading.catch(() => {
      if (this.shelved.get(name)?.loading === loading) this.shelved.delete(name);
    });
    return loading;
  }

  keepOnly(names: string[]): void {
    for (const name of this.shelved.keys()) if (!names.includes(name)) this.shelved.delete(name);
  }
}

/** Hands out shelves, and clears them of regions that have been deleted. */
@Injectable()
export class RegionShelves {
  private readonly shelves: RegionShelf<unknown>[] = [];

  constructor(regions: RegionRepository, chores: Chores) {
    chores.every(CLEARING_PAUSE_MS, 'Forgetting deleted regions', async () => {
      if (this.shelves.length === 0) return;
      const names = (await regions.list()).map(({ name }) => name);
      for (const shelf of this.shelves) shelf.keepOnly(names);
    });
  }

  add<Loaded>(): RegionShelf<Loaded> {
    const shelf = new RegionShelf<Loaded>();
    this.shelves.push(shelf);
    return shelf;
  }
}
