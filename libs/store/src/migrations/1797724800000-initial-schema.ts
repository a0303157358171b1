import type { MigrationInterface, QueryRunner } from 'typeorm';

export class InitialSchema1797724800000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    // Ids compare as bytes: it is quicker, and an upgrade of the system's locales cannot corrupt an index.
    await runner.query(`
      CREATE TABLE region_versions (
        id          uuid PRIMARY KEY,
        summary     json NOT NULL,
        retired_at  timestamptz
      );

      CREATE TABLE region_parts (
        version  uuid REFERENCES region_versions ON DELETE CASCADE,
        kind     text,
        start    integer,
        bytes    bytea NOT NULL,
        PRIMARY KEY (version, kind, start)
      );
      ALTER TABLE region_parts ALTER bytes SET STORAGE EXTERNAL;

      CREATE TABLE regions (
        name     text COLLATE "C" PRIMARY KEY,
        version  uuid NOT NULL REFERENCES region_versions
      );

      CREATE TABLE sights (
        region  text COLLATE "C",
        id      text COLLATE "C",
        types   jsonb NOT NULL,
        sight   jsonb NOT NULL,
        PRIMARY KEY (region, id)
      );

      CREATE TABLE visit_patterns (
        region        text COLLATE "C" PRIMARY KEY,
        digest        text NOT NULL,
        patterns      json NOT NULL,
        refreshed_at  timestamptz NOT NULL
      );

      CREATE TABLE check_ins (
        region    text COLLATE "C",
        key       text COLLATE "C",
        user_id   text COLLATE "C" NOT NULL,
        sight_id  text COLLATE "C" NOT NULL,
        at        timestamptz,
        count     integer NOT NULL,
        PRIMARY KEY (region, key)
      );
      CREATE INDEX check_ins_by_user ON check_ins (user_id, region);

      CREATE TABLE preferences (
        user_id    text COLLATE "C",
        region     text COLLATE "C",
        interests  json NOT NULL DEFAULT '[]',
        weights    json NOT NULL DEFAULT '{}',
        check_ins  double precision NOT NULL DEFAULT 0,
        stale_at   timestamptz,
        PRIMARY KEY (user_id, region)
      );
      CREATE INDEX preferences_stale ON preferences (stale_at) WHERE stale_at IS NOT NULL;

      CREATE TABLE routes (
        id               uuid PRIMARY KEY,
        region           text COLLATE "C" NOT NULL,
        user_id          text COLLATE "C",
        idempotency_key  text COLLATE "C",
        request          json NOT NULL,
        wants_webhook    boolean NOT NULL,
        status           text NOT NULL DEFAULT 'queued',
        result_gzip      bytea,
        error            json,
        created_at       timestamptz NOT NULL DEFAULT now(),
        finished_at      timestamptz
      );
      ALTER TABLE routes ALTER result_gzip SET STORAGE EXTERNAL;
      CREATE UNIQUE INDEX routes_by_idempotency_key ON routes (idempotency_key) WHERE idempotency_key IS NOT NULL;
      CREATE INDEX routes_by_user ON routes (user_id) WHERE user_id IS NOT NULL;
      CREATE INDEX routes_by_end ON routes (finished_at);

      CREATE TABLE outbox (
        id          uuid PRIMARY KEY,
        pattern     text NOT NULL,
        payload     json NOT NULL,
        request_id  text NOT NULL,
        route_id    uuid REFERENCES routes ON DELETE CASCADE,
        created_at  timestamptz NOT NULL DEFAULT now(),
        due_at      timestamptz NOT NULL DEFAULT now(),
        attempts    integer NOT NULL DEFAULT 0,
        error       text,
        dead_at     timestamptz
      );
      CREATE INDEX outbox_due ON outbox (due_at) WHERE dead_at IS NULL;
      CREATE INDEX outbox_dead ON outbox (dead_at) WHERE dead_at IS NOT NULL;
      CREATE INDEX outbox_by_route ON outbox (route_id) WHERE route_id IS NOT NULL;

      -- The backlog is counted over rows that die quickly, so vacuum by their number and not by the table's size.
      ALTER TABLE routes SET (autovacuum_vacuum_scale_factor = 0.01, autovacuum_vacuum_threshold = 5000);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE outbox, routes, preferences, check_ins, visit_patterns, sights, regions, region_parts, region_versions
    `);
  }
}
