import type { RegionMap } from '@byway/contracts';
import { Region, type RegionData } from '@byway/engine';
import { NO_VISITS } from '@byway/scenery';
import { getPriority, setPriority } from 'node:os';
import { exampleTrip } from './example-trip';
import { prepareBody, type PreparedBody } from './prepared-body';
import { roadLines, STEPS_PER_DEGREE } from './road-lines';
import type { TileAddress } from './tiles/tile-address';
import { TileCutter } from './tiles/tile-cutter';

const MAX_SIGHTS_SHOWN = 2000;
/** Above a planner's. */
const NICENESS = 10;

export interface MapOrder {
  name: string;
  data: RegionData;
  hasRoads: boolean;
}

export interface TileOrder extends Pick<RegionData, 'roads' | 'views'> {
  roadsVersion: string;
  address: TileAddress;
  /** The roads that the gateway still holds. The thread lets go of any others. */
  held: string[];
}

// Drawing gives way to routes. Only on Linux is a priority a thread's own.
if (process.platform === 'linux' && getPriority() < NICENESS) setPriority(NICENESS);

const cutters = new Map<string, TileCutter>();

export function drawTile({ roadsVersion, address, held, ...buffers }: TileOrder): Promise<PreparedBody> {
  const cutter = cutters.get(roadsVersion) ?? new TileCutter(buffers);
  for (const known of cutters.keys()) if (!held.includes(known)) cutters.delete(known);
  cutters.set(roadsVersion, cutter);
  return prepareBody('application/vnd.mapbox-vector-tile', cutter.cut(address));
}

export function drawMap({ name, data, hasRoads }: MapOrder): Promise<PreparedBody> {
  const region = new Region(name, data);
  const map: RegionMap = {
    stepsPerDegree: STEPS_PER_DEGREE,
    roads: hasRoads ? roadLines(region.summary.profiles.map((profile) => region.network(profile))) : [],
    sights: bestSights(region),
    example: exampleTrip(region),
  };
  return prepareBody('application/json', JSON.stringify(map));
}

function bestSights({ scenery, summary }: Region): RegionMap['sights'] {
  const sharesByProfile = summary.profiles.map((profile) => scenery.shares(profile, [], NO_VISITS));
  return scenery.sights
    .map((sight, index) => ({ sight, share: Math.max(...sharesByProfile.map((shares) => shares[index])) }))
    .sort((a, b) => b.share - a.share)
    .slice(0, MAX_SIGHTS_SHOWN)
    .map(({ sight: { id, name, location, types } }) => ({ id, name, location, types }));
}
