import type { RoadNetwork } from '@byway/network';
import { driveSide } from '@rapideditor/country-coder';

/** As the import had it or, for a region that does not say, as its country does. */
export function drivesOnLeft({ columns, shapes }: RoadNetwork): boolean {
  if (columns.drivesOnLeft !== null) return columns.drivesOnLeft;
  const { lat, lon } = shapes.pointAt(0, 0);
  return driveSide([lon, lat]) === 'left';
}
