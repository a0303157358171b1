import { ProblemError, type SightEdit, type SightReceipt, type Trace } from '@byway/contracts';
import { Chores, isOutage, Lane } from '@byway/runtime';
import type { EditedSight, Sight } from '@byway/scenery';
import { type Editing, type ServingRegion, SightReviser, type Surveyor } from '@byway/store';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Piscina } from 'piscina';
import { promptly } from '../http/promptly';
import { RegionCatalog } from './region-catalog';
import { RoadShelf } from './road-shelf';
import type { SurveyOrder } from './surveyor.thread';

const SURVEY_LIMIT_MS = 60_000;
const ADOPTING_PAUSE_MS = 1000;

/** Adds, replaces, deletes and edits sights. */
@Injectable()
export class SightEditor implements OnApplicationShutdown {
  /** Finding the roads that sights are seen from would hold up the event loop, and so would reading their hours. */
  private readonly thread = new Piscina({
    filename: require.resolve('./surveyor.thread'),
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: 60_000,
  });
  private readonly adoptions = new Map<string, Promise<void>>();
  private readonly edits = new Lane(1);
  private lastOutage?: Error;

  constructor(
    private readonly reviser: SightReviser,
    private readonly catalog: RegionCatalog,
    private readonly roads: RoadShelf,
    chores: Chores,
  ) {
    chores.every(ADOPTING_PAUSE_MS, "Adopting an earlier release's regions", async () => {
      // One that is damaged must not keep the others waiting.
      const failures: unknown[] = [];
      for (const region of catalog.known)
        await this.adopted(region).catch((error: unknown) => failures.push(error));
      if (failures.length > 0) throw failures[0];
    });
  }

  async put(region: string, sights: Sight[], trace: Trace): Promise<Omit<SightReceipt, 'warnings'>> {
    await this.checkHours(sights, (index) => `pois.${index}.openingHours`);
    const { version, steps } = await this.inTurn(region, trace, (editing) =>
      this.reviser.put(editing, sights),
    );
    const updated = steps.filter(({ before }) => before).length;
    return { added: sights.length - updated, updated, version };
  }

  delete(region: string, id: string, trace: Trace): Promise<void> {
    return this.inTurn(region, trace, (editing) => this.reviser.delete(editing, id));
  }

  async edit(
    region: string,
    id: string,
    added: SightEdit,
    takenBack: string[],
    trace: Trace,
  ): Promise<EditedSight> {
    await this.checkHours([added], () => 'openingHours');
    return this.inTurn(region, trace, (editing) => this.reviser.edit(editing, id, added, takenBack));
  }

  takeBack(region: string, id: string, trace: Trace): Promise<void> {
    return this.inTurn(region, trace, (editing) => this.reviser.takeBack(editing, id));
  }

  /** Settles when the region's sights can be searched. */
  async adopted(region: ServingRegion): Promise<void> {
    if (!region.needsAdopting) return;
    const { version } = region;
    const adoption =
      this.adoptions.get(version) ??
      this.reviser
        .adopt(region, this.surveyor)
        .then(() => this.catalog.refresh())
        .finally(() => this.adoptions.delete(version));
    this.adoptions.set(version, adoption);
    await adoption;
  }

  onApplicationShutdown(): Promise<void> {
    return this.thread.destroy();
  }

  /** One at a time, so that edits that wait for a lock hold one connection, and leave the others to routes. */
  private async inTurn<Done>(
    region: string,
    trace: Trace,
    edit: (editing: Editing) => Promise<Done>,
  ): Promise<Done> {
    const earlierOutage = this.lastOutage;
    const done = await this.edits.run(() => {
      // Those that waited behind a blocked edit are refused with it, instead of each waiting as long again.
      if (this.lastOutage && this.lastOutage !== earlierOutage) throw this.lastOutage;
      return edit({ region, trace, surveyor: this.surveyor }).catch((error: unknown) => {
        if (isOutage(error)) this.lastOutage = error as Error;
        throw error;
      });
    });
    // The next route must go to an optimizer that knows of edits. The edit stands, whatever becomes of this.
    await promptly(this.catalog.refresh()).catch(() => undefined);
    return done;
  }

  private readonly surveyor: Surveyor = async (region, sights) => {
    const { roads } = await this.roads.of(region);
    const order: SurveyOrder = { roads, sights, limitMs: SURVEY_LIMIT_MS };
    const surveyed = (await this.thread.run(order, { name: 'survey' })) as Uint8Array[] | undefined;
    if (surveyed) return surveyed;
    const detail = `Finding the roads that these sights are seen from takes over ${SURVEY_LIMIT_MS / 1000} s. Send fewer at a time`;
    throw new ProblemError('out_of_time', detail);
  };

  private async checkHours(sights: SightEdit[], fieldOf: (index: number) => string): Promise<void> {
    const hours = sights.map(({ openingHours }) => openingHours);
    if (!hours.some(Boolean)) return;
    const index = (await this.thread.run(hours, { name: 'findUnreadableHours' })) as number;
    if (index < 0) return;
    const field = fieldOf(index);
    const detail = `${field}: Expected OpenStreetMap's syntax, such as "Tu-Su 09:00-17:00"`;
    throw new ProblemError('invalid_request', detail, { field });
  }
}
