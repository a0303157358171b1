import { ProblemError, type RouteRequest } from '@byway/contracts';
import { checkTypes, chooseRegion } from '@byway/engine';
import { Chores, Coalescer } from '@byway/runtime';
import { RegionRepository, type ServingRegion } from '@byway/store';
import { Injectable } from '@nestjs/common';

const REFRESH_PAUSE_MS = 2000;
const MIN_PAUSE_MS = 20;

/** The regions' summaries, in memory, so that accepting a request costs no query. A refusal is never based on old ones. */
@Injectable()
export class RegionCatalog {
  private regions: ServingRegion[] = [];
  private readonly refresher = new Coalescer(async () => {
    this.regions = await this.repository.list();
  }, MIN_PAUSE_MS);

  constructor(
    private readonly repository: RegionRepository,
    chores: Chores,
  ) {
    chores.every(REFRESH_PAUSE_MS, 'Reading the regions', () => this.refresher.run());
  }

  /** As of the last look. */
  get known(): readonly ServingRegion[] {
    return this.regions;
  }

  refresh(): Promise<void> {
    return this.refresher.run();
  }

  async list(): Promise<ServingRegion[]> {
    await this.refresh();
    return this.regions;
  }

  named(name: string): Promise<ServingRegion> {
    return this.pick((regions) => {
      const region = regions.find((candidate) => candidate.name === name);
      if (region) return region;
      const known = regions.map((candidate) => candidate.name).join(', ') || 'none; import one first';
      throw new ProblemError(
        'unknown_region',
        `There is no region named ${JSON.stringify(name)}. Known regions: ${known}`,
      );
    });
  }

  /** Always asks the database. So before work that may take seconds, it finds out whether that answers at all. */
  async newest(name: string): Promise<ServingRegion> {
    await this.list();
    return this.named(name);
  }

  serving(request: RouteRequest): Promise<ServingRegion> {
    return this.pick((regions) => {
      const region = chooseRegion(regions, request);
      checkTypes(region, request);
      return region;
    });
  }

  private async pick(choose: (regions: ServingRegion[]) => ServingRegion): Promise<ServingRegion> {
    try {
      return choose(this.regions);
    } catch {
      return choose(await this.list());
    }
  }
}
