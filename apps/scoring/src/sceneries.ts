import type { ProfileName } from '@byway/network';
import { Scenery } from '@byway/scenery';
import { type Edition, RegionRepository, RegionShelves, type StoredScenery } from '@byway/store';
import { Injectable } from '@nestjs/common';

/** The part of a region's edition that scores depend on. */
export interface ScenicRegion {
  name: string;
  edition: Edition;
  profiles: ProfileName[];
  scenery: Scenery;
}

export const keyOf = ({ version, revision }: Edition): string => `${version} ${revision}`;

@Injectable()
export class Sceneries {
  private readonly shelf;

  constructor(
    private readonly regions: RegionRepository,
    shelves: RegionShelves,
  ) {
    this.shelf = shelves.add<ScenicRegion & { stored: StoredScenery }>();
  }

  of(name: string, edition: Edition): Promise<ScenicRegion> {
    return this.shelf.get(name, keyOf(edition), async (replaced) => {
      const stored = await this.regions.loadScenery(edition, replaced?.stored);
      const { summary, sights, views } = stored;
      return { name, edition, profiles: summary.profiles, scenery: new Scenery(sights, views), stored };
    });
  }

  /** Undefined if the region has been deleted. */
  async serving(name: string): Promise<ScenicRegion | undefined> {
    const serving = await this.regions.serving(name);
    return serving && this.of(name, serving.edition);
  }
}
