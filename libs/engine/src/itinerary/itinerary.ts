import type { LeftOut } from '@byway/contracts';
import type { PreparedTrip } from '../trip/prepare-trip';
import type { NamedWaypoint } from '../trip/waypoints';

export interface Stop extends NamedWaypoint {
  /** Only a chosen visit has it. It is part of the stay. */
  walkSeconds?: number;
  /** The label that the request gave it. */
  name?: string;
  /** A break is not among a result's stops. */
  isBreak?: boolean;
}

/** A trip whose stops and their times are settled. `fastest` leads through them all. */
export interface Itinerary extends PreparedTrip {
  waypoints: Stop[];
  leftOut?: LeftOut[];
}
