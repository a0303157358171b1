import { logFieldsOf, ProblemError } from '@byway/contracts';
import { log, Metrics } from '@byway/runtime';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyInstance, FastifyServerOptions } from 'fastify';
import { isUtf8 } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { Gatekeeper } from '../access/gatekeeper';
import { acceptInBursts } from './accept-in-bursts';
import { serveApiReference } from './openapi';
import { traceOfRequest } from './parameters';
import { MAX_BODY_BYTES, ProblemFilter, sendProblem } from './problem.filter';

export { checkExposure } from '../access/gatekeeper';

export const GATEWAY_SERVER_OPTIONS = {
  bodyLimit: MAX_BODY_BYTES,
  requestTimeout: 30_000,
  // Long enough for any id once it is percent-encoded; the schemas set the real limit.
  routerOptions: { maxParamLength: 4096 },
  frameworkErrors: (error, _request, reply) => sendProblem(reply, error),
  // A caller's id is kept only if it is harmless in a log or a header.
  genReqId: ({ headers }) =>
    /^[\w.:-]{1,100}$/.exec(String(headers['x-request-id'] ?? ''))?.[0] ?? randomUUID(),
} satisfies FastifyServerOptions;

/** What the gateway needs of the HTTP server beyond its controllers. */
export function configureGateway(app: NestFastifyApplication): void {
  const server = app.getHttpAdapter().getInstance();
  const gatekeeper = app.get(Gatekeeper);
  server.decorateRequest('clientId', '');
  server.decorateRequest('rights', 'full');
  server.addHook('onRequest', (request, reply) => {
    reply.header('x-request-id', request.id).header('x-content-type-options', 'nosniff');
    return gatekeeper.admit(request, reply);
  });
  acceptInBursts(server.server);
  acceptOnlyJson(server);
  recordRequests(server, app.get(Metrics));
  app.useGlobalFilters(new ProblemFilter());
  serveApiReference(app);
}

function acceptOnlyJson(server: FastifyInstance): void {
  server.removeAllContentTypeParsers();
  server.addContentTypeParser(
    ['application/json', 'application/merge-patch+json'],
    { parseAs: 'buffer' },
    (_request: unknown, body: Buffer) => Promise.resolve(body).then(parseJson),
  );
}

function parseJson(body: Buffer): unknown {
  if (!isUtf8(body)) throw new ProblemError('invalid_request', 'The body is not valid UTF-8');
  try {
    // Many clients name a content type on every call, even on a DELETE with no body.
    return body.length === 0 ? undefined : JSON.parse(body.toString().replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new ProblemError('invalid_request', `The body is not valid JSON: ${(error as Error).message}`);
  }
}

function recordRequests(server: FastifyInstance, metrics: Metrics): void {
  const duration = metrics.seconds(
    'byway_http_request_seconds',
    'Time to answer',
    'method',
    'route',
    'status',
  );
  server.addHook('onResponse', (request, { statusCode: status, elapsedTime }, done) => {
    const { method, routeOptions } = request;
    // The pattern of the route, since its path may hold a user's id.
    const route = routeOptions.url ?? 'unknown';
    duration.observe({ method, route, status }, elapsedTime / 1000);
    const entry = {
      ...logFieldsOf(traceOfRequest(request)),
      method,
      route,
      status,
      milliseconds: Math.round(elapsedTime),
    };
    log[route.startsWith('/v1/') ? 'info' : 'debug'](entry, 'Answered a request');
    done();
  });
}
