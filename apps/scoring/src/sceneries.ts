import type { ProfileName } from '@byway/network';
import { Scenery } from '@byway/scenery';
import { RegionRepository, RegionShelves } from '@byway/store';
import { Injectable } from '@nestjs/common';

/** The part of a region's version that scores depend on. */
export interface ScenicRegion {
  name: string;
  version: string;
  profiles: ProfileName[];
  scenery: Scenery;
}

@Injectable()
export class Sceneries {
  private readonly shelf;

  constructor(
    private readonly regions: RegionRepository,
    shelves: RegionShelves,
  ) {
    this.shelf = shelves.add(async (name, version): Promise<ScenicRegion> => {
      const { summary, sights, views } = await regions.loadScenery(version);
      return { name, version, profiles: summary.profiles, scenery: new Scenery(sights, views) };
    });
  }

  of(name: string, version: string): Promise<ScenicRegion> {
    return this.shelf.get(name, version);
  }

  /** Undefined if the region has been deleted. */
  async serving(name: string): Promise<ScenicRegion | undefined> {
    const serving = await this.regions.serving(name);
    return serving && this.of(name, serving.version);
  }
}
