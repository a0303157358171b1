import type { Message, RouteRequestInput, RouteRequestPattern } from '@byway/contracts';
import { SETTINGS, type Settings } from '@byway/runtime';
import { Inject, Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import { Database } from './database';
import { RouteEntity } from './entities';
import { interval } from './sql';

/** Half of the highest priority that BullMQ takes. */
export const TURNS_A_ROUND = 2 ** 20;

export interface NewRoute {
  id: string;
  region: string;
  request: RouteRequestInput;
  clientId: string;
  isUrgent: boolean;
  /** Its expected time on a thread, where the least is 1. */
  cost: number;
  idempotencyKey?: string;
  message: Message<RouteRequestPattern> & { id: string };
}

/**
 * The routes that are queued or running, and each client's fair share of them.
 *
 * Their order is that of self-clocked fair queueing. A route's turn is its cost added to the turn of its client's last
 * queued route, or else to the turn that is being served. So one client's routes keep their order, clients that
 * contend get equal time, and a newcomer does not wait for a flood. Turns start again whenever a queue is empty.
 */
@Injectable()
export class BacklogRepository {
  constructor(
    private readonly database: Database,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  /**
   * Stores routes with their messages, and returns the turn of each by its id. It leaves out those with a key in use.
   * Once the backlog is full, it also leaves out those whose client has an equal part of it already.
   */
  async admit(routes: NewRoute[]): Promise<Map<string, number>> {
    const { maxBacklog, leaseMs, webhook } = this.settings;
    const inserted = await this.database.prepared<{ id: string; turn: number }>`
      WITH backlog AS MATERIALIZED (
        SELECT client_id, is_urgent, count(*),
               min(turn) FILTER (WHERE status = 'queued') AS first_queued,
               max(turn) FILTER (WHERE status = 'queued') AS last_queued,
               max(turn) FILTER (WHERE status = 'running') AS last_running
        FROM routes WHERE finished_at IS NULL GROUP BY client_id, is_urgent
      ), clocks AS (
        SELECT is_urgent, least(max(last_running), min(first_queued)) AS served
        FROM backlog GROUP BY is_urgent HAVING min(first_queued) IS NOT NULL
      ), offered AS (
        SELECT *,
               row_number() OVER (ORDER BY ordinality) + (SELECT coalesce(sum(count), 0) FROM backlog) AS place,
               row_number() OVER (PARTITION BY "clientId" ORDER BY ordinality)
                 + (SELECT coalesce(sum(count), 0) FROM backlog WHERE client_id = "clientId") AS own_place
        FROM ROWS FROM (json_to_recordset(${JSON.stringify(routes)}) AS (
          id uuid, region text, request json, "clientId" text, "isUrgent" boolean, cost integer,
          "idempotencyKey" text, message json
        )) WITH ORDINALITY
        WHERE (SELECT true FROM routes WHERE idempotency_key = "idempotencyKey") IS NULL
      ), clients AS (
        SELECT client_id FROM backlog UNION SELECT "clientId" FROM offered
      ), admitted AS (
        SELECT *, sum(cost) OVER (PARTITION BY "clientId", "isUrgent" ORDER BY ordinality) + coalesce(
          (SELECT last_queued FROM backlog WHERE client_id = "clientId" AND is_urgent = "isUrgent"),
          (SELECT served FROM clocks WHERE is_urgent = "isUrgent"),
          0
        ) AS turn
        FROM offered
        WHERE place <= ${maxBacklog}::integer OR (own_place - 1) * (SELECT count(*) FROM clients) < ${maxBacklog}::integer
      ), inserted AS (
        INSERT INTO routes (id, region, user_id, client_id, is_urgent, turn, idempotency_key, request, wants_webhook)
        SELECT id, region, request->>'userId', "clientId", "isUrgent", turn, "idempotencyKey", request,
               ${webhook !== undefined}
        FROM admitted ORDER BY "idempotencyKey", ordinality
        ON CONFLICT DO NOTHING
        RETURNING id, turn
      ), announced AS (
        INSERT INTO outbox (id, pattern, payload, request_id, traceparent, route_id, due_at)
        SELECT (message->>'id')::uuid, message->>'pattern', message->'payload', message->>'requestId',
               message->>'traceparent', id, now() + ${interval(leaseMs)}::interval
        FROM admitted JOIN inserted USING (id)
      )
      SELECT id, turn FROM inserted`;
    return new Map(inserted.map(({ id, turn }) => [id, turn]));
  }

  /**
   * In a queue that is never empty, turns would outgrow BullMQ's priorities. Once none is left in the second half of
   * the round, this takes a round off those past it, and has the sweeper offer them again in their new places.
   */
  async windBackTurns(): Promise<void> {
    await this.database.sql`
      WITH moved AS (
        UPDATE routes SET turn = turn - ${TURNS_A_ROUND}
        WHERE id = ANY(ARRAY(
          SELECT id FROM routes
          WHERE finished_at IS NULL AND status = 'queued' AND turn > ${TURNS_A_ROUND} AND is_urgent NOT IN (
            SELECT is_urgent FROM routes
            WHERE finished_at IS NULL AND status = 'queued' AND turn BETWEEN ${TURNS_A_ROUND / 2} AND ${TURNS_A_ROUND}
          )
          FOR UPDATE SKIP LOCKED
        ))
        RETURNING id
      )
      UPDATE outbox SET due_at = now() FROM moved WHERE route_id = moved.id`;
  }

  count(): Promise<number> {
    return this.database.manager.countBy(RouteEntity, { finishedAt: IsNull() });
  }

  async oldestSeconds(): Promise<number> {
    const [{ seconds }] = await this.database.sql<{ seconds: number }[]>`
      SELECT coalesce(extract(epoch FROM now() - min(created_at)), 0)::float AS seconds
      FROM routes WHERE finished_at IS NULL`;
    return seconds;
  }
}
