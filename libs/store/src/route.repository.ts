import {
  type Message,
  type Problem,
  ROUTE_REQUEST_PATTERNS,
  type RouteReceipt,
  type RouteRequest,
  routeRequestSchema,
  type RouteResult,
  type RouteStatus,
  type Trace,
  traceOf,
} from '@byway/contracts';
import { SETTINGS, type Settings } from '@byway/runtime';
import { Inject, Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { constants, gunzipSync, gzipSync } from 'node:zlib';
import { Database } from './database';
import type { RouteEntity } from './entities';
import type { Edition } from './region.repository';
import { RESULT_FORMAT, upgradeResult } from './result-format';
import { type Changed, interval } from './sql';

const FAST_GZIP = { level: constants.Z_BEST_SPEED };

/** Its outcome stays JSON text: a result is tens of kilobytes, and most readers only pass it on. */
export interface StoredRoute extends RouteReceipt {
  region: string;
  clientId: string;
  request: RouteRequest;
  resultJson: string | null;
  errorJson: string | null;
  finishedAt: Date | null;
}

type PackedRoute = Omit<StoredRoute, 'resultJson'> & Pick<RouteEntity, 'resultGzip' | 'resultFormat'>;
type KeyedRoute = Pick<StoredRoute, 'id' | 'status' | 'request'>;

export interface ClaimedRoute {
  request: RouteRequest;
  isUrgent: boolean;
  createdAt: Date;
  region: string;
  /** Null if the region has been deleted. */
  edition: Edition | null;
  /** Whether that came from an edit of sights, and not from an import. */
  isEdited: boolean;
  patternsDigest: string | null;
  /** By the database's clock. */
  ageMs: number;
}

export type Outcome =
  | { status: 'succeeded'; resultJson: string }
  | { status: 'failed'; error: Problem }
  | { status: 'cancelled' };

/** Each step of a route's life is one statement, and so one round trip and one transaction. */
@Injectable()
export class RouteRepository {
  constructor(
    private readonly database: Database,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  async find(ids: string[]): Promise<(StoredRoute | undefined)[]> {
    const rows = await this.database.prepared<PackedRoute>`
      SELECT id, status, region, client_id AS "clientId", request, result_gzip AS "resultGzip",
             result_format AS "resultFormat", error::text AS "errorJson", finished_at AS "finishedAt"
      FROM routes WHERE id = ANY(${ids}::uuid[])`;
    const byId = new Map(rows.map((row) => [row.id, unpackRoute(withDefaults(row))]));
    return ids.map((id) => byId.get(id));
  }

  /** For each key, the route that first came with it. */
  async findByKeys(keys: string[]): Promise<(KeyedRoute | undefined)[]> {
    const rows = await this.database.sql<(KeyedRoute & { key: string })[]>`
      SELECT idempotency_key AS key, id, status, request
      FROM routes WHERE idempotency_key = ANY(${keys})`;
    const byKey = new Map(rows.map((row) => [row.key, withDefaults(row)]));
    return keys.map((key) => byKey.get(key));
  }

  async statuses(ids: string[]): Promise<Map<string, RouteStatus>> {
    const rows = await this.database.sql<RouteReceipt[]>`
      SELECT id, status FROM routes WHERE id = ANY(${ids}::uuid[])`;
    return new Map(rows.map(({ id, status }) => [id, status]));
  }

  /** Marks a route as running, unless it has ended or been erased. A crash may lose the mark, so it awaits no disk. */
  async claim(id: string): Promise<ClaimedRoute | undefined> {
    const rows = await this.database.prepared<ClaimedRoute>`
      UPDATE routes SET status = 'running'
      WHERE id = ${id} AND status IN ('queued', 'running')
      RETURNING request, region, is_urgent AS "isUrgent", created_at AS "createdAt",
        (SELECT json_build_object('version', version, 'revision', coalesce(revision, 0))
         FROM regions LEFT JOIN region_revisions USING (version) WHERE name = routes.region) AS edition,
        EXISTS (
          SELECT FROM regions JOIN region_versions ON region_versions.id = version LEFT JOIN region_revisions USING (version)
          WHERE name = routes.region AND (revision > 0 OR roads_version IS NOT NULL)
        ) AS "isEdited",
        (SELECT digest FROM visit_patterns WHERE region = routes.region) AS "patternsDigest",
        1000 * extract(epoch FROM now() - created_at)::float AS "ageMs",
        set_config('synchronous_commit', 'off', true)`;
    return rows.map(withDefaults).at(0);
  }

  /**
   * The first outcome wins, and any later one gets undefined. So a route that is planned twice still ends once.
   * Returns the messages that the outcome put into the outbox.
   */
  async finish(id: string, outcome: Outcome, trace: Trace): Promise<Message[] | undefined> {
    const message: Message = {
      id: randomUUID(),
      pattern: 'route.finished',
      payload: { routeId: id },
      ...trace,
    };
    const rows = await this.database.prepared<{ wants_webhook: boolean }>`
      WITH finished AS (
        UPDATE routes
        SET status = ${outcome.status}, finished_at = now(), result_format = ${RESULT_FORMAT},
            result_gzip = ${outcome.status === 'succeeded' ? gzipSync(outcome.resultJson, FAST_GZIP) : null},
            error = ${outcome.status === 'failed' ? JSON.stringify(outcome.error) : null}
        WHERE id = ${id} AND status IN ('queued', 'running')
        RETURNING id, wants_webhook
      ), settled AS (
        DELETE FROM outbox
        WHERE route_id = (SELECT id FROM finished) AND pattern = ANY(${ROUTE_REQUEST_PATTERNS}) AND dead_at IS NULL
      ), announced AS (
        INSERT INTO outbox (id, pattern, payload, request_id, traceparent, route_id, due_at)
        SELECT ${message.id}, ${message.pattern}, ${message.payload}, ${trace.requestId}, ${trace.traceparent}, id,
               now() + ${interval(this.settings.leaseMs)}::interval
        FROM finished WHERE wants_webhook
      )
      SELECT wants_webhook FROM finished`;
    if (rows.length === 0) return undefined;
    return rows[0].wants_webhook ? [message] : [];
  }

  /** Routes that still wait, although their request has become a dead letter. */
  async abandoned(): Promise<{ id: string; trace: Trace }[]> {
    const rows = await this.database.sql<({ id: string } & Trace)[]>`
      SELECT routes.id, request_id AS "requestId", traceparent
      FROM outbox JOIN routes ON routes.id = route_id
      WHERE dead_at IS NOT NULL AND pattern = ANY(${ROUTE_REQUEST_PATTERNS}) AND finished_at IS NULL`;
    return rows.map((row) => ({ id: row.id, trace: traceOf(row) }));
  }

  /** Deletes up to `limit` routes that ended before the retention period, but none whose webhook is still owed. */
  async deleteExpired(limit: number): Promise<number> {
    const [, count] = await this.database.sql<Changed>`
      DELETE FROM routes WHERE id = ANY(ARRAY(
        SELECT id FROM routes
        WHERE finished_at < now() - ${interval(this.settings.retentionMs)}::interval
          AND NOT EXISTS (SELECT FROM outbox WHERE route_id = routes.id AND dead_at IS NULL)
        LIMIT ${limit} FOR UPDATE SKIP LOCKED
      ))`;
    return count;
  }
}

/** A request that an earlier release stored lacks the fields that have been added since. */
function withDefaults<Row extends { request: RouteRequest }>(row: Row): Row {
  return { ...row, request: routeRequestSchema.safeParse(row.request).data ?? row.request };
}

function unpackRoute({ resultGzip, resultFormat, ...route }: PackedRoute): StoredRoute {
  const json = resultGzip && gunzipSync(resultGzip).toString();
  if (json === null || resultFormat >= RESULT_FORMAT) return { ...route, resultJson: json };
  return {
    ...route,
    resultJson: JSON.stringify(upgradeResult(JSON.parse(json) as RouteResult, { ...route, resultFormat })),
  };
}
