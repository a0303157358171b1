import {
  boundsOf,
  type Point,
  ROAD_CLASSES,
  type RoadClass,
  RoadFlag,
  type RoadNetwork,
  turnDegrees,
  widen,
} from '@byway/network';
import { nameIn } from '../language/matching';

/** How far a pavement lies from the middle of its street, at most. */
const [BESIDE_MAIN_ROAD_METERS, BESIDE_STREET_METERS] = [22, 14];
const PARALLEL_DEGREES = 25;
const PAVEMENTS: RoadClass[] = ['footway', 'cycleway', 'path'];
/** Where along a path it is compared with the streets. */
const SAMPLES = [0.5, 0.2, 0.8];
const OFF_GROUND = [RoadFlag.Tunnel, RoadFlag.Bridge];

const isAtLeast = (roadClass: RoadClass, least: RoadClass): boolean =>
  ROAD_CLASSES.indexOf(roadClass) <= ROAD_CLASSES.indexOf(least);

/** What a traveller calls each road. A path with no name takes that of the street that it runs beside. */
export class StreetNames {
  private readonly known = new Map<number, string>();

  /** A street that only cars may use is in `others` alone. */
  constructor(
    private readonly network: RoadNetwork,
    private readonly others: readonly RoadNetwork[],
    private readonly language?: string,
  ) {}

  of(road: number): string {
    const name = this.known.get(road) ?? (this.ownName(this.network, road) || this.streetBeside(road));
    this.known.set(road, name);
    return name;
  }

  private ownName(network: RoadNetwork, road: number): string {
    const name = network.name(road);
    return this.language ? nameIn(this.language, { name, names: network.names(road) }) : name;
  }

  private streetBeside(path: number): string {
    if (!PAVEMENTS.includes(this.network.roadClass(path))) return '';
    const middle = this.streetAt(path, SAMPLES[0]);
    const isShort = this.network.shapes.meters(path) < BESIDE_MAIN_ROAD_METERS;
    return middle &&
      (isShort || SAMPLES.slice(1).some((fraction) => this.streetAt(path, fraction) === middle))
      ? middle
      : '';
  }

  private streetAt(path: number, fraction: number): string {
    const { shapes } = this.network;
    const [point, bearing] = [shapes.pointAt(path, fraction), shapes.bearingFrom(path, fraction, true)];
    for (const network of [this.network, ...this.others]) {
      const street = this.parallelStreet(network, path, point, bearing);
      if (street !== undefined) return this.ownName(network, street);
    }
    return '';
  }

  private parallelStreet(
    network: RoadNetwork,
    path: number,
    point: Point,
    bearing: number,
  ): number | undefined {
    const { shapes, columns } = network;
    let [nearest, leastMeters]: [number | undefined, number] = [undefined, Infinity];
    for (const road of shapes.roadsWithin(widen(boundsOf([point]), BESIDE_MAIN_ROAD_METERS))) {
      const roadClass = network.roadClass(road);
      const isStreet =
        roadClass !== 'motorway' && (isAtLeast(roadClass, 'living_street') || roadClass === 'pedestrian');
      if (!isStreet || columns.roads.name[road] === 0) continue;
      if (OFF_GROUND.some((flag) => network.has(road, flag) !== this.network.has(path, flag))) continue;
      const { fraction, distanceMeters } = shapes.nearestPoint(road, point);
      const reachMeters = isAtLeast(roadClass, 'tertiary') ? BESIDE_MAIN_ROAD_METERS : BESIDE_STREET_METERS;
      // A path that carries on from a street's end is not beside it.
      if (distanceMeters > Math.min(reachMeters, leastMeters) || fraction <= 0 || fraction >= 1) continue;
      const degrees = Math.abs(turnDegrees(bearing, shapes.bearingFrom(road, fraction, fraction < 0.5)));
      if (Math.min(degrees, 180 - degrees) < PARALLEL_DEGREES)
        [nearest, leastMeters] = [road, distanceMeters];
    }
    return nearest;
  }
}
