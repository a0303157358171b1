import type { LeftOut, Reason } from '@byway/contracts';
import type { PreparedTrip } from '../trip/prepare-trip';
import type { NamedWaypoint } from '../trip/waypoints';

export interface Stop extends NamedWaypoint {
  /** Only a chosen visit has these. The walk is part of the stay. */
  walkSeconds?: number;
  reasons?: Reason[];
  /** It is taken at `given`. */
  isBreak?: boolean;
}

/** A day whose stops and their times are settled. `fastest` leads through them all. */
export interface Itinerary extends PreparedTrip {
  waypoints: Stop[];
  mostMeters?: number;
  leftOut?: LeftOut[];
}
