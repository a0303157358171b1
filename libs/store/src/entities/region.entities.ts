import type { RouteRequestInput } from '@byway/contracts';
import type { RegionSummary } from '@byway/engine';
import type { Sight, VisitPatterns } from '@byway/scenery';
import { Column, Entity, ForeignKey, PrimaryColumn } from 'typeorm';

/** Never changed once written, but for `retiredAt`. */
@Entity('region_versions')
export class RegionVersionEntity {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('json')
  summary!: RegionSummary;

  /** Where an earlier release made it by an edit of sights, the imported version whose roads it has. */
  @Column('uuid', { name: 'roads_version', nullable: true })
  roadsVersion!: string | null;

  /** A request that works here. */
  @Column('json', { nullable: true })
  example!: RouteRequestInput | null;

  @Column('timestamptz', { name: 'retired_at', nullable: true })
  retiredAt!: Date | null;
}

export type PartKind = 'roads' | 'views' | 'sights';

/** A version's buffers, in parts, since a large one would not fit into one message of the driver. */
@Entity('region_parts')
export class RegionPartEntity {
  @PrimaryColumn('uuid')
  @ForeignKey(() => RegionVersionEntity, { name: 'region_parts_version_fkey', onDelete: 'CASCADE' })
  version!: string;

  @PrimaryColumn('text')
  kind!: PartKind;

  @PrimaryColumn('integer')
  start!: number;

  @Column('bytea')
  bytes!: Buffer;
}

/** Points at the version that serves. */
@Entity('regions')
export class RegionEntity {
  @PrimaryColumn('text', { collation: 'C' })
  name!: string;

  @Column('uuid')
  @ForeignKey(() => RegionVersionEntity, { name: 'regions_version_fkey' })
  version!: string;
}

/** The sights that serve, with their edits, as rows, for queries to join and page through. */
@Entity('sights')
export class SightEntity {
  @PrimaryColumn('text', { collation: 'C' })
  region!: string;

  @PrimaryColumn('text', { collation: 'C' })
  id!: string;

  @Column('jsonb')
  types!: string[];

  @Column('jsonb')
  sight!: Sight;
}

/** The sights that came through the API, and so are in no file. They outlive an import that drops them. */
@Entity('put_sights')
export class PutSightEntity {
  @PrimaryColumn('text', { collation: 'C' })
  region!: string;

  @PrimaryColumn('text', { collation: 'C' })
  id!: string;

  @Column('jsonb')
  sight!: Sight;

  /** 0.1.0 did not note where a sight came from, so each of its own stands here until an import's files have it. */
  @Column('boolean', { name: 'is_certain', default: true })
  isCertain!: boolean;

  @Column('boolean', { name: 'is_dropped', default: false })
  isDropped!: boolean;
}

@Entity('visit_patterns')
export class VisitPatternEntity {
  @PrimaryColumn('text', { collation: 'C' })
  region!: string;

  /** Of the content, so that a refresh that finds nothing new keeps the score cache. */
  @Column('text')
  digest!: string;

  @Column('json')
  patterns!: VisitPatterns;

  @Column('timestamptz', { name: 'refreshed_at' })
  refreshedAt!: Date;
}
