import type { RegionList, Trace } from '@byway/contracts';
import { RegionPublisher } from '@byway/store';
import { Controller, Delete, Get, HttpCode, Param } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Described } from '../http/openapi';
import { label, RequestTrace } from '../http/parameters';
import { promptly } from '../http/promptly';
import { RegionCatalog } from './region-catalog';

@ApiTags('Regions')
@Controller('v1/regions')
export class RegionsController {
  constructor(
    private readonly catalog: RegionCatalog,
    private readonly publisher: RegionPublisher,
  ) {}

  @Get()
  @Described({
    summary: 'List the regions',
    forPlanningKeys: true,
    responses: { 200: ['In order of name', 'RegionList'] },
  })
  async listRegions(): Promise<RegionList> {
    const regions = await promptly(this.catalog.list());
    return {
      regions: regions.map(({ edition, example, needsAdopting, servesEarlierRelease, ...shown }) => shown),
    };
  }

  @Delete(':region')
  @HttpCode(204)
  @Described({
    summary: 'Delete a region',
    responses: { 204: ['Deleted, with its edits. Its check-ins stay'] },
  })
  async deleteRegion(@Param('region', label) region: string, @RequestTrace() trace: Trace): Promise<void> {
    await promptly(this.catalog.newest(region));
    await this.publisher.withdraw(region, trace);
    await promptly(this.catalog.list()).catch(() => undefined);
  }
}
