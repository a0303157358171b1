import type { ServingRegion } from '@byway/store';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Piscina } from 'piscina';
import { IDLE_MS, RoadShelf } from '../regions/road-shelf';
import type { MapOrder, TileOrder } from './cartographer.thread';
import type { PreparedBody } from './prepared-body';
import type { TileAddress } from './tiles/tile-address';

const DRAWINGS_BYTES = 64 * 2 ** 20;
/** What an entry of the cache takes beside its content. */
const ENTRY_BYTES = 1024;

type Draw = () => Promise<PreparedBody>;

/** Draws each map and tile when it is first asked for, and off the event loop. */
@Injectable()
export class Cartographer implements OnApplicationShutdown {
  private readonly thread = new Piscina<MapOrder | TileOrder, PreparedBody>({
    filename: require.resolve('./cartographer.thread'),
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: IDLE_MS,
  });
  private readonly drawings = new LRUCache<string, PreparedBody, Draw>({
    maxSize: DRAWINGS_BYTES,
    sizeCalculation: ({ gzipped }) => gzipped.length + ENTRY_BYTES,
    ignoreFetchAbort: true,
    fetchMethod: (_key, _stale, { context: draw }) => draw(),
  });

  constructor(private readonly shelf: RoadShelf) {}

  mapOf(region: ServingRegion, hasRoads: boolean): Promise<PreparedBody> {
    const draw: Draw = async () => {
      const { name, timeZone } = region;
      const { roads } = await this.shelf.of(region);
      const { sights, views } = await this.shelf.sceneryOf(region);
      return this.thread.run(
        { name, hasRoads, data: { timeZone, roads, sights, views } },
        { name: 'drawMap' },
      );
    };
    return this.drawings.forceFetch(`${region.version} ${hasRoads}`, { context: draw });
  }

  /** A tile holds no sights, so it outlives their edits. */
  tileOf(region: ServingRegion, address: TileAddress): Promise<PreparedBody> {
    const { roadsVersion } = region.edition;
    const draw: Draw = async () => {
      const ground = await this.shelf.of(region);
      return this.thread.run(
        { ...ground, roadsVersion, address, held: this.shelf.held },
        { name: 'drawTile' },
      );
    };
    return this.drawings.forceFetch(`${roadsVersion} ${address.z}/${address.x}/${address.y}`, {
      context: draw,
    });
  }

  onApplicationShutdown(): Promise<void> {
    return this.thread.destroy();
  }
}
