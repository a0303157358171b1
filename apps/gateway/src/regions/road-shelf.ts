import type { RegionData } from '@byway/engine';
import { Lane, SETTINGS, type Settings } from '@byway/runtime';
import { backdropIn } from '@byway/scenery';
import { RegionRepository, type ServingRegion, type StoredScenery } from '@byway/store';
import { Inject, Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';

/** A gateway whose maps nobody is looking at, and whose sights nobody is moving, holds no roads. */
export const IDLE_MS = 120_000;
/** About how much more the shapes of water and green take when they are ready to be cut into tiles. */
const BACKDROP_GROWTH = 40;

/** Both are shared memory, so they go to a thread with every order at no cost. */
export type Ground = Pick<RegionData, 'roads' | 'views'>;

/** The roads that a gateway holds, for drawing and for placing sights. It keeps as many as its memory allows. */
@Injectable()
export class RoadShelf {
  private readonly grounds: LRUCache<string, Ground, string>;
  /** However many regions are asked for at once, they take one connection, and leave the others to routes. */
  private readonly reads = new Lane(1);

  constructor(
    private readonly regions: RegionRepository,
    @Inject(SETTINGS) { mapMemoryBytes }: Settings,
  ) {
    this.grounds = new LRUCache({
      maxSize: mapMemoryBytes,
      // A region that is larger than all the room is kept, alone.
      sizeCalculation: (ground) => Math.min(bytesOf(ground), mapMemoryBytes),
      ttl: IDLE_MS,
      ttlAutopurge: true,
      updateAgeOnGet: true,
      ignoreFetchAbort: true,
      fetchMethod: (_roadsVersion, _stale, { context: version }) =>
        this.reads.run(async () => ({
          roads: await regions.loadBuffer(version, 'roads'),
          views: await regions.loadBuffer(version, 'views'),
        })),
    });
  }

  /** By `roadsVersion`. */
  get held(): string[] {
    return [...this.grounds.keys()];
  }

  of({ edition }: ServingRegion): Promise<Ground> {
    return this.grounds.forceFetch(edition.roadsVersion, { context: edition.version });
  }

  sceneryOf({ edition }: ServingRegion): Promise<StoredScenery> {
    return this.reads.run(() => this.regions.loadScenery(edition));
  }
}

const bytesOf = ({ roads, views }: Ground): number =>
  roads.byteLength + views.byteLength + BACKDROP_GROWTH * backdropIn(views).length;
