import type { Datum } from '@byway/contracts';
import type { RoadNetwork } from '@byway/network';
import type { Sight } from '@byway/scenery';
import type { FileReport } from '../report';

export function checkDatum(
  sights: Sight[],
  network: RoadNetwork,
  datum: Datum | undefined,
  report: FileReport,
): void {
  void [sights, network, datum, report];
}
