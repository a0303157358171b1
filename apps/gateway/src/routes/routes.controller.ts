import {
  type ExportQuery,
  exportQuerySchema,
  isFinished,
  ProblemError,
  type ReplanRequest,
  replanRequestSchema,
  type RouteRequest,
  routeRequestSchema,
  type RouteResult,
} from '@byway/contracts';
import { toGeoJson, toGpx } from '@byway/engine';
import { RouteOutcomes } from '@byway/messaging';
import { RouteRepository, type StoredRoute } from '@byway/store';
import { Body, Controller, Delete, Get, Param, Post, Query, Res } from '@nestjs/common';
import { ApiHeader, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { batched } from '../http/batched';
import { Described } from '../http/openapi';
import { checkedBy, idOf, notFound, traceOfRequest } from '../http/parameters';
import { promptly } from '../http/promptly';
import { exportedPart } from './exported-part';
import { jobJson } from './job-json';
import { idempotencyKeyOf, waitSecondsOf } from './route-headers';
import { RouteIntake } from './route-intake';
import { RouteReplanner } from './route-replanner';
import { RouteStream } from './route-stream';
import { RouteWatcher, type Watch } from './route-watcher';

const RouteId = (): ParameterDecorator => Param('id', idOf('route'));
const PreferWait = (): MethodDecorator =>
  ApiHeader({
    name: 'Prefer',
    required: false,
    description: '`wait=N` waits up to N seconds for the outcome',
  });
const IdempotencyKey = (): MethodDecorator =>
  ApiHeader({ name: 'Idempotency-Key', required: false, description: 'A repeat gets the first route back' });
const ACCEPTED: Parameters<typeof Described>[0]['responses'] = {
  200: ['It ended within the wait', 'RouteJob'],
  202: ['Stored. Follow `Location`', 'RouteReceipt'],
};

@ApiTags('Routes')
@Controller('v1/routes')
export class RoutesController {
  private readonly reads = batched((ids: string[]) => this.routes.find(ids));

  constructor(
    private readonly intake: RouteIntake,
    private readonly replanner: RouteReplanner,
    private readonly watcher: RouteWatcher,
    private readonly routes: RouteRepository,
    private readonly outcomes: RouteOutcomes,
  ) {}

  @Post()
  @PreferWait()
  @IdempotencyKey()
  @Described({
    summary: 'Ask for a route',
    body: 'RouteRequest',
    forPlanningKeys: true,
    responses: ACCEPTED,
  })
  async submitRoute(
    @Body(checkedBy(routeRequestSchema)) body: RouteRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    await this.accept(body, reply);
  }

  @Post(':id/replan')
  @PreferWait()
  @IdempotencyKey()
  @Described({
    summary: 'Plan the rest of a trip that is under way',
    body: 'ReplanRequest',
    forPlanningKeys: true,
    responses: ACCEPTED,
  })
  async replanRoute(
    @RouteId() id: string,
    @Body(checkedBy(replanRequestSchema)) body: ReplanRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    await this.accept(await promptly(this.replanner.restOf(await this.find(id, reply), body)), reply);
  }

  @Get(':id')
  @PreferWait()
  @Described({
    summary: 'Read a route',
    forPlanningKeys: true,
    responses: { 200: ['As it stands', 'RouteJob'] },
  })
  async getRoute(@RouteId() id: string, @Res() reply: FastifyReply): Promise<void> {
    // The watch begins before the read, so that no outcome falls between them.
    const watch = waitSecondsOf(reply.request) > 0 ? this.watch(id, reply) : undefined;
    let route = await this.find(id, reply);
    if (watch && !isFinished(route.status))
      route = await waitFor(watch, reply).then(() => this.find(id, reply));
    sendJob(reply, route);
  }

  @Get(':id/events')
  @Described({
    summary: 'Follow a route',
    forPlanningKeys: true,
    responses: {
      200: ['`status` and `progress` (RouteProgress), then `outcome` (RouteJob)', 'text/event-stream'],
    },
  })
  async followRoute(@RouteId() id: string, @Res() reply: FastifyReply): Promise<void> {
    const stream = new RouteStream();
    const watch = this.watch(id, reply, (change) => stream.report(change));
    let route: StoredRoute | undefined;
    try {
      route = await this.find(id, reply);
      stream.report(route);
      reply
        .type('text/event-stream')
        .headers({ 'cache-control': 'no-store', 'x-accel-buffering': 'no' })
        .send(stream);
      if (!isFinished(route.status))
        route = await watch.ended.then(() => this.find(id, reply)).catch(() => undefined);
    } finally {
      stream.close(route);
    }
  }

  @Get(':id/geojson')
  @Described({
    summary: 'Export a route and its sights',
    forPlanningKeys: true,
    query: exportQuerySchema,
    responses: { 200: ['Features', 'application/geo+json'] },
  })
  async getGeoJson(
    @RouteId() id: string,
    @Query(checkedBy(exportQuerySchema)) query: ExportQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const geoJson = toGeoJson(exportedPart(await this.resultOf(id, reply), query));
    reply.type('application/geo+json').send(JSON.stringify(geoJson));
  }

  @Get(':id/gpx')
  @Described({
    summary: 'Export a route and its sights',
    forPlanningKeys: true,
    query: exportQuerySchema,
    responses: { 200: ['GPX 1.1', 'application/gpx+xml'] },
  })
  async getGpx(
    @RouteId() id: string,
    @Query(checkedBy(exportQuerySchema)) query: ExportQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const gpx = toGpx(exportedPart(await this.resultOf(id, reply), query));
    reply
      .type('application/gpx+xml')
      .header('content-disposition', `attachment; filename="byway-${id}.gpx"`)
      .send(gpx);
  }

  @Delete(':id')
  @Described({
    summary: 'Cancel a route',
    forPlanningKeys: true,
    responses: { 200: ['Cancelled, unless it had already ended', 'RouteJob'] },
  })
  async cancelRoute(@RouteId() id: string, @Res() reply: FastifyReply): Promise<void> {
    const { request } = reply;
    if (request.rights !== 'full' && (await this.find(id, reply)).clientId !== request.clientId)
      throw new ProblemError('forbidden', 'A planning key may only cancel the routes that it asked for');
    await promptly(this.outcomes.finish(id, { status: 'cancelled' }, traceOfRequest(request)));
    sendJob(reply, await this.find(id, reply));
  }

  private async accept(body: RouteRequest, reply: FastifyReply): Promise<void> {
    const { request } = reply;
    const sender = {
      clientId: request.clientId,
      rights: request.rights,
      trace: traceOfRequest(request),
      idempotencyKey: idempotencyKeyOf(request),
    };
    const { id, status } = await promptly(this.intake.submit(body, sender));
    reply.header('location', `/v1/routes/${id}`);

    let route: StoredRoute | undefined;
    if (waitSecondsOf(request) > 0) {
      if (!isFinished(status)) await waitFor(this.watch(id, reply), reply);
      // The request is stored, so whatever goes wrong now, the client must get its id.
      route = await this.find(id, reply).catch(() => undefined);
    }
    if (route && isFinished(route.status)) sendJob(reply, route);
    else reply.status(202).send({ id, status: route?.status ?? status });
  }

  /** The watch ends with the response, or when the client leaves. */
  private watch(id: string, reply: FastifyReply, onChange?: RouteStream['report']): Watch {
    const watch = this.watcher.watch(id, onChange);
    reply.raw.once('close', watch.stop);
    return watch;
  }

  private async find(id: string, { request }: FastifyReply): Promise<StoredRoute> {
    const route = await promptly(this.reads.add(id));
    if (!route || (request.rights === 'public' && route.clientId !== request.clientId))
      throw notFound('route');
    return route;
  }

  private async resultOf(id: string, reply: FastifyReply): Promise<RouteResult> {
    const { status, resultJson } = await this.find(id, reply);
    if (resultJson === null)
      throw new ProblemError('not_found', `This route has no result: its status is ${status}`);
    return JSON.parse(resultJson) as RouteResult;
  }
}

async function waitFor({ ended, stop }: Watch, reply: FastifyReply): Promise<void> {
  const seconds = waitSecondsOf(reply.request);
  reply.header('preference-applied', `wait=${seconds}`);
  const timer = setTimeout(stop, seconds * 1000);
  await ended;
  clearTimeout(timer);
}

function sendJob(reply: FastifyReply, route: StoredRoute): void {
  reply.status(200).type('application/json').header('cache-control', 'no-store').send(jobJson(route));
}
