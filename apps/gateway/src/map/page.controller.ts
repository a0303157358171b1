import { type PageSettings, ProblemError } from '@byway/contracts';
import { SETTINGS, type Settings } from '@byway/runtime';
import { Controller, Get, Header, Inject, Param, Req, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Gatekeeper } from '../access/gatekeeper';
import { prepareBody, type PreparedBody, sendPrepared } from './prepared-body';

/** Where the build puts apps/web. */
const PAGE_FOLDER = join(__dirname, '../../../web');

const MEDIA_TYPES = new Map([
  ['index.html', 'text/html'],
  ['page.js', 'text/javascript'],
  ['map-worker.js', 'text/javascript'],
  ['page.css', 'text/css'],
  ['icon.svg', 'image/svg+xml'],
  ['licenses.txt', 'text/plain'],
]);

/** The map page. It holds no data, so it needs no key: it asks its user for one. */
@ApiExcludeController()
@Controller()
export class PageController {
  private readonly files = new Map<string, PreparedBody>();

  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly gatekeeper: Gatekeeper,
  ) {}

  @Get()
  getPage(@Res() reply: FastifyReply): Promise<void> {
    return this.getFile('index.html', reply);
  }

  @Get('page/settings')
  @Header('cache-control', 'no-store')
  getSettings(@Req() request: FastifyRequest): PageSettings {
    const rights = this.gatekeeper.rightsOf(request);
    const may = { checkIn: rights === 'full', nameUser: rights === 'full' || rights === 'planning' };
    return { needsKey: this.settings.needsKey, may, tiles: this.settings.tiles };
  }

  @Get('page/:file')
  async getFile(@Param('file') name: string, @Res() reply: FastifyReply): Promise<void> {
    // A worker is held to the policy of its own script, and not to the page's.
    reply.header('content-security-policy', contentPolicy(this.settings.tiles?.url));
    await sendPrepared(reply, await this.read(name));
  }

  private async read(name: string): Promise<PreparedBody> {
    const mediaType = MEDIA_TYPES.get(name);
    if (!mediaType) throw new ProblemError('not_found', 'The map page has no such file');
    const body =
      this.files.get(name) ??
      (await prepareBody(`${mediaType}; charset=utf-8`, await readFile(join(PAGE_FOLDER, name))));
    this.files.set(name, body);
    return body;
  }
}

/** The browser itself holds the page to this gateway and the tile server, and runs no script that came as data. */
function contentPolicy(tileUrl?: string): string {
  const tileOrigin = tileUrl ? new URL(tileUrl).origin.replace(/\/\/[^.]*\{s\}[^.]*/, '//*') : '';
  return `default-src 'self'; base-uri 'none'; frame-ancestors 'none'; img-src 'self' data: ${tileOrigin}`.trim();
}
