import {
  type Datum,
  datumQuerySchema,
  type EditPage,
  type EditQuery,
  editQuerySchema,
  ProblemError,
  readSightPatch,
  type SightBatch,
  sightBatchSchema,
  type SightInfo,
  type SightPage,
  type SightQuery,
  sightQuerySchema,
  type SightReceipt,
  type Trace,
} from '@byway/contracts';
import { describeStray, toWgs84 } from '@byway/engine';
import { Lane, SETTINGS, type Settings } from '@byway/runtime';
import { type EditedSight, kindOf, type Sight } from '@byway/scenery';
import { SightRepository } from '@byway/store';
import {
  Body,
  Controller,
  Delete,
  Get,
  HttpCode,
  Inject,
  Param,
  Patch,
  Put,
  Query,
  Req,
} from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { Described } from '../http/openapi';
import { checkedBy, label, RequestTrace } from '../http/parameters';
import { PROMPT_MS, promptly } from '../http/promptly';
import { RegionCatalog } from './region-catalog';
import { sightFromDatum, sightInDatum } from './sight-datum';
import { SightEditor } from './sight-editor';

const RegionName = (): ParameterDecorator => Param('region', label);
const SightId = (): ParameterDecorator => Param('id', label);
const DatumQuery = (): ParameterDecorator => Query(checkedBy(datumQuerySchema));

@ApiTags('Sights')
@Controller('v1/regions/:region')
export class SightsController {
  /** A flood of searches leaves most connections to routes. */
  private readonly searches;

  constructor(
    private readonly catalog: RegionCatalog,
    private readonly sights: SightRepository,
    private readonly editor: SightEditor,
    @Inject(SETTINGS) { databasePoolSize }: Settings,
  ) {
    this.searches = new Lane(Math.ceil(databasePoolSize / 3), PROMPT_MS);
  }

  @Get('pois')
  @Described({
    summary: "List or search a region's sights",
    forPlanningKeys: true,
    query: sightQuerySchema,
    responses: { 200: ['One page, without hidden sights', 'SightPage'] },
  })
  async listSights(
    @RegionName() region: string,
    @Query(checkedBy(sightQuerySchema)) query: SightQuery,
  ): Promise<SightPage> {
    await this.editor.adopted(await promptly(this.catalog.named(region)));
    const { rows, next } = await promptly(this.searches.run(() => this.find(region, query)));
    return { pois: rows.map((sight) => shown(sight, query.datum)), next };
  }

  @Get('pois/:id')
  @Described({
    summary: 'Read a sight',
    forPlanningKeys: true,
    query: datumQuerySchema,
    responses: { 200: ['With its edit. Only a key that may edit finds a hidden one', 'EditedSight'] },
  })
  async getSight(
    @RegionName() region: string,
    @SightId() id: string,
    @DatumQuery() { datum }: Pick<SightQuery, 'datum'>,
    @Req() { rights }: FastifyRequest,
  ): Promise<SightInfo> {
    const found = await promptly(this.catalog.named(region).then(() => this.sights.find(region, id)));
    if (!found || (found.isHidden && rights !== 'full'))
      throw new ProblemError('not_found', `This region has no sight ${JSON.stringify(id)}`);
    return shown(found.sight, datum);
  }

  @Put('pois')
  @Described({
    summary: 'Add sights, or replace those with the same ids',
    body: 'SightBatch',
    responses: { 200: ['The new version serves', 'SightReceipt'] },
  })
  async putSights(
    @RegionName() region: string,
    @Body(checkedBy(sightBatchSchema)) { pois, datum }: SightBatch,
    @RequestTrace() trace: Trace,
  ): Promise<SightReceipt> {
    const summary = await promptly(this.catalog.newest(region));
    const put = pois.map((sight) => sightFromDatum(sight, datum));
    const warnings = put.flatMap((sight, index) => {
      const reason = describeStray(summary, sight);
      return reason === undefined ? [] : [{ index, reason }];
    });
    return { ...(await this.editor.put(region, put, trace)), warnings };
  }

  @Patch('pois/:id')
  @Described({
    summary: 'Lay an edit over a sight, which outlives every import',
    body: 'SightPatch',
    query: datumQuerySchema,
    responses: { 200: ['The sight as it now serves', 'EditedSight'] },
  })
  async editSight(
    @RegionName() region: string,
    @SightId() id: string,
    @DatumQuery() { datum }: Pick<SightQuery, 'datum'>,
    @Body({ transform: readSightPatch }) patch: ReturnType<typeof readSightPatch>,
    @RequestTrace() trace: Trace,
  ): Promise<SightInfo> {
    const summary = await promptly(this.catalog.newest(region));
    const added = sightFromDatum(patch.added, datum);
    const stray = added.location && describeStray(summary, { ...added, location: added.location });
    if (stray) throw new ProblemError('outside_region', `location ${stray}`, { field: 'location' });
    return shown(await this.editor.edit(region, id, added, patch.takenBack, trace), datum);
  }

  @Delete('pois/:id')
  @HttpCode(204)
  @Described({ summary: 'Delete a sight', responses: { 204: ['No new route can pass it'] } })
  async deleteSight(
    @RegionName() region: string,
    @SightId() id: string,
    @RequestTrace() trace: Trace,
  ): Promise<void> {
    await promptly(this.catalog.newest(region));
    await this.editor.delete(region, id, trace);
  }

  @Get('edits')
  @Described({
    summary: "List the edits of a region's sights",
    query: editQuerySchema,
    responses: { 200: ['One page', 'EditPage'] },
  })
  async listEdits(
    @RegionName() region: string,
    @Query(checkedBy(editQuerySchema)) { limit, after, datum }: EditQuery,
  ): Promise<EditPage> {
    const listing = this.catalog.named(region).then(() => this.sights.edits(region, limit + 1, after));
    const { rows, next } = pageOf(await promptly(listing), limit);
    return { edits: rows.map((row) => ({ ...row, edit: sightInDatum(row.edit, datum) })), next };
  }

  @Delete('edits/:id')
  @HttpCode(204)
  @Described({
    summary: "Take back all of a sight's edit",
    responses: { 204: ['It is as it was imported or put'] },
  })
  async deleteEdit(
    @RegionName() region: string,
    @SightId() id: string,
    @RequestTrace() trace: Trace,
  ): Promise<void> {
    await promptly(this.catalog.newest(region));
    await this.editor.takeBack(region, id, trace);
  }

  private async find(region: string, query: SightQuery): Promise<Page<Sight>> {
    const { q = '', limit, after, datum } = query;
    const near = query.near && toWgs84(query.near, datum);
    if (after !== undefined && (q.trim() || near))
      throw new ProblemError('invalid_request', 'after: A search has one page. Raise limit', {
        field: 'after',
      });
    if (q.trim()) return { rows: await this.sights.matching(region, query, q, near), next: null };
    if (near) return { rows: await this.sights.nearest(region, query, near), next: null };
    return pageOf(await this.sights.page(region, { ...query, limit: limit + 1 }, after), limit);
  }
}

interface Page<Row> {
  rows: Row[];
  next: string | null;
}

/** From one row more than the limit, if there are as many. */
const pageOf = <Row extends { id: string }>(rows: Row[], limit: number): Page<Row> => ({
  rows: rows.slice(0, limit),
  next: rows.length > limit ? rows[limit - 1].id : null,
});

const shown = (sight: EditedSight, datum: Datum): SightInfo => ({
  ...sightInDatum(sight, datum),
  kind: kindOf(sight),
});
