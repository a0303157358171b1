import type { FileReport } from '@byway/formats';
import { NetworkBuilder, type Profile, type RoadNetwork } from '@byway/network';
import type { DrivingSide } from '../sources';
import type { Traffic } from '../speeds/traffic';
import { JudgedMap } from './judged-map';
import type { RoadMap } from './road-map';
import { TurnBanFinder } from './turn-bans';
import { WayCutter } from './way-cutter';

export interface NetworkSettings {
  drivingSide: DrivingSide;
  traffic: Traffic;
  report: FileReport;
}

/** The graph of the ways that one profile may use. Undefined if there are none. */
export function buildNetwork(
  map: RoadMap,
  rules: Profile,
  settings: NetworkSettings,
): RoadNetwork | undefined {
  const builder = new NetworkBuilder(rules.name, {
    ...rules.turns,
    drivesOnLeft: settings.drivingSide === 'left',
  });
  const bans = new TurnBanFinder(map, rules, settings.report);
  new WayCutter(new JudgedMap(map, rules), settings.traffic, builder, bans).addRoads();
  for (const ban of bans.find()) builder.addTurnBan(ban);
  return builder.roadCount > 0 ? builder.build(map.water) : undefined;
}
