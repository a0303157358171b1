import {
  type Bounds,
  type Point,
  ROAD_CLASSES,
  type RoadClass,
  RoadFlag,
  type RoadNetwork,
} from '@byway/network';
import type { Feature } from 'geojson';
import { distinctRoads } from '../distinct-roads';
import { linesFeature } from './features';
import { joinLines } from './join-lines';

const FIRST_ZOOMS: Record<RoadClass, number> = {
  motorway: 0,
  trunk: 0,
  primary: 6,
  secondary: 8,
  tertiary: 9,
  unclassified: 11,
  residential: 11,
  living_street: 11,
  service: 13,
  track: 12,
  pedestrian: 12,
  cycleway: 12,
  footway: 13,
  path: 12,
  steps: 13,
  ferry: 6,
  funicular: 11,
  aerialway: 11,
  lift: 13,
};
/** Names would only add weight where there is no room to write them. */
const FIRST_NAMED_ZOOM = 12;
/** The most important classes are shown at every zoom until they make up this many roads. */
const FEW_ROADS = 4000;

interface Street {
  properties: Feature['properties'];
  lines: Point[][];
}

/** Reads a tile's roads off the networks' own trees, so that drawing needs no second copy of them. */
export class RoadFeatures {
  private readonly firstZooms = { ...FIRST_ZOOMS };

  constructor(private readonly networks: readonly RoadNetwork[]) {
    const counts = ROAD_CLASSES.map(() => 0);
    for (const index of networks[0].columns.roads.classIndex) counts[index]++;
    let shown = 0;
    ROAD_CLASSES.forEach((roadClass, index) => {
      if (shown === 0 || shown + counts[index] <= FEW_ROADS) this.firstZooms[roadClass] = 0;
      shown += counts[index];
    });
  }

  /** A street's roads are joined, which gives its name room and lets its line be simplified. */
  within(bounds: Bounds, zoom: number): Feature[] {
    const shownOf = (network: RoadNetwork): number[] =>
      network.shapes.roadsWithin(bounds).filter((road) => zoom >= this.firstZooms[network.roadClass(road)]);
    const streets = new Map<string, Street>();
    for (const [network, road] of distinctRoads(this.networks, shownOf)) {
      const name = zoom >= FIRST_NAMED_ZOOM ? network.name(road) : '';
      const properties = {
        class: network.roadClass(road),
        ...(name && { name }),
        ...(network.has(road, RoadFlag.Tunnel) && { tunnel: true }),
      };
      const key = JSON.stringify(properties);
      const street: Street = streets.get(key) ?? { properties, lines: [] };
      street.lines.push(network.shapes.line(road));
      streets.set(key, street);
    }
    return [...streets.values()].map(({ lines, properties }) => linesFeature(joinLines(lines), properties));
  }
}
