import type { Message, Trace } from '@byway/contracts';
import { SETTINGS, type Settings } from '@byway/runtime';
import { Inject, Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { Database } from './database';
import { interval } from './sql';

const VISITS_A_FETCH = 10_000;

export interface NewCheckIn {
  key: string;
  userId: string;
  poiId: string;
  at?: Date;
}

export interface RecordedCheckIns {
  accepted: number;
  /** The indexes of those whose sight the region lacks. */
  unknown: number[];
  /** The indexes of those whose key belongs to a check-in of another user, or at another sight. */
  reused: number[];
  messages: Message[];
}

export interface StoredCheckIn {
  region: string;
  key: string;
  poiId: string;
  at: Date | null;
  count: number;
}

interface UserVisit {
  userId: string;
  sightId: string;
  count: number;
}

@Injectable()
export class CheckInRepository {
  constructor(
    private readonly database: Database,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  /**
   * Stores the new check-ins, marks their users' interests as stale and writes the event, in one statement.
   * Rows are locked in sorted order, so that batches that overlap cannot deadlock.
   */
  async record(region: string, checkIns: NewCheckIn[], trace: Trace): Promise<RecordedCheckIns> {
    const message = announcement(region, trace);
    const json = JSON.stringify(checkIns);
    const [{ accepted, unknown }] = await this.database.sql<Pick<RecordedCheckIns, 'accepted' | 'unknown'>[]>`
      WITH offered AS MATERIALIZED (
        SELECT *, (SELECT true FROM sights WHERE region = ${region} AND id = "poiId") AS known
        FROM ROWS FROM (json_to_recordset(${json}) AS (key text, "userId" text, "poiId" text, at timestamptz))
        WITH ORDINALITY
      ), inserted AS (
        INSERT INTO check_ins (region, key, user_id, sight_id, at, count)
        SELECT ${region}, key, "userId", "poiId", at, 1 FROM offered WHERE known ORDER BY key COLLATE "C", ordinality
        ON CONFLICT DO NOTHING
        RETURNING user_id
      ), marked AS (
        INSERT INTO preferences (user_id, region, stale_at)
        SELECT user_id, ${region}, now() FROM inserted GROUP BY user_id ORDER BY user_id
        ON CONFLICT (user_id, region) DO UPDATE SET stale_at = now()
      ), announced AS (
        INSERT INTO outbox (id, pattern, payload, request_id, traceparent, due_at)
        SELECT ${message.id}, ${message.pattern}, ${message.payload}, ${trace.requestId}, ${trace.traceparent},
               now() + ${interval(this.settings.leaseMs)}::interval
        WHERE EXISTS (SELECT FROM inserted)
      )
      SELECT (SELECT count(*) FROM inserted)::integer AS accepted,
             ARRAY(SELECT ordinality::integer - 1 FROM offered WHERE known IS NULL ORDER BY 1) AS unknown`;
    const reused =
      accepted + unknown.length < checkIns.length ? await this.findReused(region, json, unknown) : [];
    return { accepted, unknown, reused, messages: accepted > 0 ? [message] : [] };
  }

  /** Deletes the check-in with the first of these keys that exists. Returns the event, or undefined if none does. */
  async delete(region: string, keys: string[], trace: Trace): Promise<Message | undefined> {
    const message = announcement(region, trace);
    const deleted = await this.database.sql<unknown[]>`
      WITH deleted AS (
        DELETE FROM check_ins WHERE region = ${region} AND key = (
          SELECT key FROM check_ins WHERE region = ${region} AND key = ANY(${keys})
          ORDER BY array_position(${keys}::text[], key) LIMIT 1
        )
        RETURNING user_id
      ), marked AS (
        UPDATE preferences SET stale_at = now() WHERE region = ${region} AND user_id = (SELECT user_id FROM deleted)
      )
      INSERT INTO outbox (id, pattern, payload, request_id, traceparent, due_at)
      SELECT ${message.id}, ${message.pattern}, ${message.payload}, ${trace.requestId}, ${trace.traceparent},
             now() + ${interval(this.settings.leaseMs)}::interval
      FROM deleted
      RETURNING id`;
    return deleted.length > 0 ? message : undefined;
  }

  /** In order of region and key, from after the given pair. */
  ofUser(userId: string, limit: number, [region, key] = ['', '']): Promise<StoredCheckIn[]> {
    return this.database.sql`
      WITH own AS MATERIALIZED (SELECT * FROM check_ins WHERE user_id = ${userId})
      SELECT region, key, sight_id AS "poiId", at, count FROM own
      WHERE (region, key) > (${region}, ${key}) ORDER BY region, key LIMIT ${limit}`;
  }

  /** A check-in that has no time may be of any. */
  async visitedSightIds(region: string, userId: string, since?: Date): Promise<string[]> {
    const rows = await this.database.prepared<{ id: string }>`
      SELECT DISTINCT sight_id AS id FROM check_ins
      WHERE user_id = ${userId} AND region = ${region} AND (at < ${since ?? null}) IS NOT TRUE`;
    return rows.map(({ id }) => id);
  }

  /** How often each user has checked in at each of the sights, read through a cursor. */
  async forEachVisit(region: string, sightIds: string[], take: (visit: UserVisit) => void): Promise<void> {
    await this.database.longTransaction(async (manager) => {
      await manager.sql`
        DECLARE visits NO SCROLL CURSOR FOR
        SELECT user_id AS "userId", sight_id AS "sightId", sum(count)::float AS count
        FROM check_ins WHERE region = ${region} AND sight_id = ANY(${sightIds})
        GROUP BY user_id, sight_id ORDER BY user_id, sight_id`;
      let visits: UserVisit[];
      do {
        visits = await manager.query(`FETCH ${VISITS_A_FETCH} FROM visits`);
        visits.forEach(take);
      } while (visits.length > 0);
    });
  }

  async totalsBySight(region: string): Promise<[sightId: string, total: number][]> {
    const rows = await this.database.longTransaction(
      (manager) => manager.sql<{ sight_id: string; total: number }[]>`
      SELECT sight_id, sum(count)::float AS total FROM check_ins WHERE region = ${region}
      GROUP BY sight_id ORDER BY sight_id`,
    );
    return rows.map((row) => [row.sight_id, row.total]);
  }

  /**
   * Erases all that is stored about a user, and returns the routes that this cut short.
   * Work in flight only ever updates these rows, so none of it can bring the user back.
   */
  eraseUser(userId: string): Promise<{ id: string }[]> {
    return this.database.transaction(async (manager) => {
      // Waits for check-ins that are being stored, so that the next statement sees them.
      await manager.sql`SELECT FROM preferences WHERE user_id = ${userId} ORDER BY region FOR UPDATE`;
      return manager.sql`
        WITH visits AS (DELETE FROM check_ins WHERE user_id = ${userId}),
             interests AS (DELETE FROM preferences WHERE user_id = ${userId}),
             erased AS (DELETE FROM routes WHERE user_id = ${userId} RETURNING id, finished_at)
        SELECT id FROM erased WHERE finished_at IS NULL`;
    });
  }

  /** A statement of its own, since only a later one sees the rows that another batch was storing at the same time. */
  private async findReused(region: string, checkInsJson: string, unknown: number[]): Promise<number[]> {
    const rows = await this.database.sql<{ index: number }[]>`
      SELECT ordinality::integer - 1 AS index
      FROM ROWS FROM (json_to_recordset(${checkInsJson}) AS (key text, "userId" text, "poiId" text)) WITH ORDINALITY offered
      WHERE ordinality - 1 <> ALL(${unknown}::integer[]) AND (
        SELECT (user_id, sight_id) <> ("userId", "poiId") FROM check_ins WHERE region = ${region} AND key = offered.key
      )
      ORDER BY ordinality`;
    return rows.map(({ index }) => index);
  }
}

function announcement(region: string, trace: Trace): Message {
  return { id: randomUUID(), pattern: 'check-ins.recorded', payload: { region }, ...trace };
}
