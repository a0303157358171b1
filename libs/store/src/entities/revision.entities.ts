import type { SightEdit } from '@byway/contracts';
import type { RegionSummary } from '@byway/engine';
import type { EditedSight, Sight } from '@byway/scenery';
import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { RegionVersionEntity } from './region.entities';

/** How far the changes to a version's sights have come. One that an earlier release published has none until it is adopted. */
@Entity('region_revisions')
export class RegionRevisionEntity {
  @PrimaryColumn('uuid')
  @ForeignKey(() => RegionVersionEntity, { name: 'region_revisions_version_fkey', onDelete: 'CASCADE' })
  version!: string;

  @Column('integer')
  revision!: number;

  /** What the API calls the region's version. */
  @Column('uuid')
  id!: string;

  @Column('json')
  summary!: RegionSummary;

  /** The types that stay in the summary whatever becomes of the sights. */
  @Column('json', { name: 'landscape_types' })
  landscapeTypes!: string[];

  /** An earlier release published the version, and so can read it. */
  @Column('boolean', { name: 'is_adopted' })
  isAdopted!: boolean;
}

/** Its columns, as a plain object. */
export type RegionRevision = Pick<RegionRevisionEntity, keyof RegionRevisionEntity>;

/** The log that leads from a version's sights to those of any of its revisions. See `SightChange`. */
@Entity('sight_changes')
export class SightChangeEntity {
  @PrimaryColumn('uuid')
  @ForeignKey(() => RegionVersionEntity, { name: 'sight_changes_version_fkey', onDelete: 'CASCADE' })
  version!: string;

  @PrimaryColumn('integer')
  revision!: number;

  @PrimaryColumn('text', { collation: 'C' })
  id!: string;

  @Column('jsonb', { nullable: true })
  sight!: EditedSight | null;

  @Column('bytea', { nullable: true })
  views!: Buffer | null;

  @Column('timestamptz', { name: 'created_at', default: () => 'now()' })
  createdAt!: Date;
}

/** What editors have laid over a sight. It belongs to the region, and so outlives every version. */
@Entity('sight_edits')
export class SightEditEntity {
  @PrimaryColumn('text', { collation: 'C' })
  region!: string;

  @PrimaryColumn('text', { collation: 'C' })
  id!: string;

  @Column('jsonb')
  edit!: SightEdit;

  /** The sight beneath, as it was imported or put. Null while the region has none with this id. */
  @Column('jsonb', { nullable: true })
  original!: Sight | null;

  @Column('timestamptz', { name: 'edited_at', default: () => 'now()' })
  editedAt!: Date;
}

/** What each row of `sights` is searched by. */
@Entity('sight_index')
@Index('sight_index_words', { synchronize: false })
@Index('sight_index_types', { synchronize: false })
@Index('sight_index_places', { synchronize: false })
@Index('sight_index_parts', ['region', 'partOf'], { where: 'part_of IS NOT NULL' })
@Index('sight_index_hidden', ['region'], { where: 'is_hidden' })
export class SightIndexEntity {
  @PrimaryColumn('text', { collation: 'C' })
  region!: string;

  @PrimaryColumn('text', { collation: 'C' })
  id!: string;

  @Column('tsvector')
  words!: string;

  /** Each as its words, between line breaks. */
  @Column({ type: 'text', collation: 'C' })
  names!: string;

  @Column('text', { name: 'type_keys', array: true })
  typeKeys!: string[];

  /** In Mercator's projection, where the nearest is the nearest on the ground. */
  @Column('point')
  place!: string;

  @Column('real')
  fame!: number;

  @Column({ type: 'text', name: 'part_of', collation: 'C', nullable: true })
  partOf!: string | null;

  @Column('boolean', { name: 'is_hidden' })
  isHidden!: boolean;
}
