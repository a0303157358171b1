import type { MigrationInterface, QueryRunner } from 'typeorm';

export class RevisionsAndSearch1798070400000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    // It only adds tables, so it waits for no reader, and the release before it is none the wiser.
    await runner.query(`
      CREATE TABLE sight_edits (
        region     text COLLATE "C",
        id         text COLLATE "C",
        edit       jsonb NOT NULL,
        original   jsonb,
        edited_at  timestamptz NOT NULL DEFAULT now(),
        PRIMARY KEY (region, id)
      );

      CREATE TABLE sight_index (
        region     text COLLATE "C",
        id         text COLLATE "C",
        words      tsvector NOT NULL,
        names      text COLLATE "C" NOT NULL,
        type_keys  text[] NOT NULL,
        place      point NOT NULL,
        fame       real NOT NULL,
        part_of    text COLLATE "C",
        is_hidden  boolean NOT NULL,
        PRIMARY KEY (region, id)
      );
      CREATE INDEX sight_index_words ON sight_index USING gin (words) WITH (fastupdate = off);
      CREATE INDEX sight_index_types ON sight_index USING gin (type_keys) WITH (fastupdate = off);
      CREATE INDEX sight_index_places ON sight_index USING gist (place);
      CREATE INDEX sight_index_parts ON sight_index (region, part_of) WHERE part_of IS NOT NULL;
      CREATE INDEX sight_index_hidden ON sight_index (region) WHERE is_hidden;

      CREATE TABLE region_revisions (
        version          uuid PRIMARY KEY REFERENCES region_versions ON DELETE CASCADE,
        revision         integer NOT NULL,
        id               uuid NOT NULL,
        summary          json NOT NULL,
        landscape_types  json NOT NULL,
        is_adopted       boolean NOT NULL
      );

      CREATE TABLE sight_changes (
        version     uuid REFERENCES region_versions ON DELETE CASCADE,
        revision    integer,
        id          text COLLATE "C",
        sight       jsonb,
        views       bytea,
        created_at  timestamptz NOT NULL DEFAULT now(),
        PRIMARY KEY (version, revision, id)
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE sight_changes, region_revisions, sight_index, sight_edits');
  }
}
