import type { BywayClient, SightInfo } from '@byway/client';
import type { Point } from '@byway/network';
import { nameOf } from '../wording';
import { formatPoint, type Sight } from './trip';

const MATCHES_SHOWN = 6;

/** A region's sights. A trip holds only ids and points, so every sight that the page has met is kept, to name them. */
export class SightBook {
  private readonly byId = new Map<string, Sight>();
  private readonly byPlace = new Map<string, Sight>();

  constructor(
    private readonly client: BywayClient,
    private readonly region: string,
    private readonly language: string | undefined,
    best: Sight[],
  ) {
    this.meet(best.toReversed());
  }

  meet(sights: Sight[]): void {
    for (const sight of sights) {
      this.byId.set(sight.id, sight);
      if (sight.name) this.byPlace.set(formatPoint(sight.location), sight);
    }
  }

  nameOf(id: string): string {
    const sight = this.byId.get(id);
    return sight ? nameOf(sight) : id;
  }

  describe(point: Point): string {
    return this.byPlace.get(formatPoint(point))?.name ?? formatPoint(point, ', ');
  }

  async search(text: string): Promise<SightInfo[]> {
    const { pois } = await this.client.listSights(this.region, { q: text, limit: MATCHES_SHOWN });
    return pois.map((sight) => this.translated(sight));
  }

  async read(id: string): Promise<SightInfo> {
    return this.translated(await this.client.getSight(this.region, id));
  }

  private translated<Named extends SightInfo>(sight: Named): Named {
    const tag = [this.language, this.language?.split('-')[0]].find(
      (it) => it && Object.hasOwn(sight.names ?? {}, it),
    );
    return { ...sight, name: (tag && sight.names?.[tag]) ?? sight.name };
  }
}
