import type { Datum } from '@byway/contracts';
import type { FileInput, TableSettings } from '@byway/formats';
import type { ProfileName } from '@byway/network';
import type { ElevationInput } from './elevation/terrain';

export type DrivingSide = 'left' | 'right';

/** The files of an import, named as their flags are. */
export const FILE_ROLES = ['roads', 'pois', 'check-ins', 'speeds', 'type-map', 'popularity'] as const;
export type FileRole = (typeof FILE_ROLES)[number];

export interface DataSources extends TableSettings<FileRole> {
  roads: FileInput;
  pois?: FileInput;
  poisDatum?: Datum;
  /** The best rating possible. Default: the smallest of 5, 10 and 100 that holds them all. */
  ratingScale?: number;
  checkIns?: FileInput;
  speeds?: FileInput;
  typeMap?: FileInput;
  /** Rows of `id,count`, or QRank. */
  popularity?: FileInput;
  /** SRTM or GeoTIFF files, or folders of them. Without any, the region is timed as flat. */
  elevation?: ElevationInput | ElevationInput[];
  /** An IANA name. Default: the zone in which the roads lie. */
  timeZone?: string;
  /** Default: the side of the country in which the roads lie. */
  drivingSide?: DrivingSide;
  /** Default: all three, or `car` for a road table. */
  profiles?: ProfileName[];
  /** Refuse the import if any row of a table is skipped. */
  strict?: boolean;
}
