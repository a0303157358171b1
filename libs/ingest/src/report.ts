import type { FileReport } from '@byway/formats';
import type { ProfileName } from '@byway/network';
import type { ElevationReport } from './elevation/read-heights';
import type { DrivingSide, FileRole } from './sources';

export interface NetworkReport {
  profile: ProfileName;
  junctions: number;
  roads: number;
  /** Sights that no route of this profile can see. They are kept, and their check-ins still teach interests. */
  sightsOffRoad: number;
}

export interface ImportReport {
  files: FileReport<FileRole>[];
  networks: NetworkReport[];
  sights: number;
  checkIns: number;
  timeZone: string;
  drivingSide: DrivingSide;
  /** Absent for a road table, whose times are given. */
  elevation?: ElevationReport;
}
