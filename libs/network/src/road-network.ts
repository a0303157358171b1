import type { TimedCurve } from './closure';
import type { RoadKind } from './costing/avoidable';
import { groupAt, type Groups } from './groups';
import type { HeightColumns } from './heights';
import type { GoingColumns } from './obstacles';
import { pack, type PackFormat, unpack } from './packing';
import type { Profile, ProfileName } from './profiles/profile';
import { PROFILES } from './profiles/profiles';
import { Reach, ROAD_CLASSES, type RoadClass, RoadFlag } from './road';
import { RoadShapes, type ShapeColumns } from './road-shapes';
import { textAt, type TextColumn } from './text-column';
import type { TurnTable } from './turn-table';

const FORMAT: PackFormat = {
  magic: 'BYRD',
  upgrades: [fromVersion1, fromVersion2].map((upgrade) => (all: NetworkColumns[]) => all.map(upgrade)),
};

/** Version 1 is flat, knows no traits, and has left out every road that is ever closed. */
function fromVersion1(columns: NetworkColumns): NetworkColumns {
  const { length } = columns.arcs.head;
  return {
    ...columns,
    arcs: { ...columns.arcs, traits: new Uint16Array(length), surchargeSeconds: new Float32Array(length) },
    hasTraits: false,
    timedCurves: [],
    heights: null,
    water: null,
  };
}

/** Version 2 knows nothing of kerbs, widths, slopes, other languages and the side that traffic keeps to. */
function fromVersion2(columns: NetworkColumns): NetworkColumns {
  return {
    ...columns,
    going: null,
    drivesOnLeft: null,
    roads: { ...columns.roads, names: new Uint32Array(columns.roads.name.length) },
  };
}

export interface RoadColumns {
  classIndex: Uint8Array;
  flags: Uint16Array;
  /** A road table's own score. */
  score: Float64Array;
  wayId: Uint32Array;
  name: Uint32Array;
  /** By language, as JSON. */
  names: Uint32Array;
  /** What `wayId`, `name` and `names` point into. Entry 0 is empty. */
  texts: TextColumn;
}

/**
 * An arc is a road in one direction: `2 * road` forwards and `2 * road + 1` backwards. Beyond those
 * come copies that remember the roads before them, as bans that span several roads require.
 */
export interface ArcColumns {
  /** The arc that this one is a copy of; usually itself. */
  original: Uint32Array;
  /** The junction that it leads to. */
  head: Uint32Array;
  /** At free flow. Infinite against a one-way road. */
  seconds: Float64Array;
  curve: Uint32Array;
  /** `Reach` bits. */
  reach: Uint8Array;
  /** `ArcTrait` bits. */
  traits: Uint16Array;
  /** The time that a traveller would give to keep off it. It steers the choice of a route, and is no part of its time. */
  surchargeSeconds: Float32Array;
}

export interface ArcPart {
  arc: number;
  fromFraction: number;
  toFraction: number;
}

/** Two fractions of a road, the lower first. */
export type Span = [from: number, to: number];

export interface NetworkColumns {
  profile: ProfileName;
  /** False where every turn is legal and free, as in a road table. */
  hasTurnRules: boolean;
  /** Null where it is not known. */
  drivesOnLeft: boolean | null;
  /** False where nothing is known of tolls and surfaces. */
  hasTraits: boolean;
  /** The median time along an arc, which sets the grain of search queues. */
  typicalArcSeconds: number;
  junctionIds: TextColumn;
  /** The original arcs that leave each junction, closed ones included. */
  exits: Groups;
  roads: RoadColumns;
  shapes: ShapeColumns;
  arcs: ArcColumns;
  turnsOut: TurnTable;
  turnsIn: TurnTable;
  /** Shares of the free-flow speed, `CURVE_HOURS` to a curve. */
  speedCurves: Float32Array;
  /** By speed curve. */
  timedCurves: (TimedCurve | null)[];
  heights: HeightColumns | null;
  /** Only on a network that wheelchairs and prams use, and only if it was made from a map's tags. */
  going: GoingColumns | null;
  /** Rivers, canals and shores. */
  water: ShapeColumns | null;
}

/** Objects that are parsed or spread differ in their hidden shapes, and code that meets many of those runs slowly. */
function inOneShape(columns: NetworkColumns): NetworkColumns {
  const {
    profile,
    hasTurnRules,
    drivesOnLeft,
    hasTraits,
    typicalArcSeconds,
    junctionIds,
    exits,
    roads,
    shapes,
  } = columns;
  const { turnsOut, turnsIn, speedCurves, timedCurves, heights, going, water } = columns;
  const { original, head, seconds, curve, reach, traits, surchargeSeconds } = columns.arcs;
  const arcs = { original, head, seconds, curve, reach, traits, surchargeSeconds };
  // prettier-ignore
  return {
    profile, hasTurnRules, drivesOnLeft, hasTraits, typicalArcSeconds, junctionIds, exits, roads, shapes, arcs,
    turnsOut, turnsIn, speedCurves, timedCurves, heights, going, water,
  };
}

/** The roads that one profile may use. Immutable, and nothing but views of flat arrays. */
export class RoadNetwork {
  readonly columns: NetworkColumns;
  readonly profile: Profile;
  /** A road table is taken as given: its times, and its nodes as the places to stop at. */
  readonly isTable: boolean;
  readonly arcs: ArcColumns;
  readonly shapes: RoadShapes;
  readonly water?: RoadShapes;
  readonly junctionCount: number;
  readonly roadCount: number;
  readonly arcCount: number;

  constructor(given: NetworkColumns) {
    const columns = (this.columns = inOneShape(given));
    this.profile = PROFILES[columns.profile];
    this.isTable = !columns.hasTurnRules;
    this.arcs = columns.arcs;
    this.shapes = new RoadShapes(columns.shapes);
    this.water = columns.water ? new RoadShapes(columns.water) : undefined;
    this.junctionCount = columns.exits.first.length - 1;
    this.roadCount = columns.roads.flags.length;
    this.arcCount = columns.arcs.head.length;
  }

  /** The same roads, with some columns of their arcs replaced. Nothing is copied. */
  withArcs(changes: Partial<ArcColumns>): RoadNetwork {
    return new RoadNetwork({ ...this.columns, arcs: { ...this.arcs, ...changes } });
  }

  roadOf(arc: number): number {
    return this.arcs.original[arc] >> 1;
  }

  isForward(arc: number): boolean {
    return (this.arcs.original[arc] & 1) === 0;
  }

  isOpen(arc: number): boolean {
    return this.arcs.seconds[arc] < Infinity;
  }

  /** Neither private nor for destinations only. */
  isPublic(arc: number): boolean {
    return !this.has(this.roadOf(arc), RoadFlag.Restricted);
  }

  /** Public, and in a large part of the network in which all reaches all. */
  isOnMainland(arc: number): boolean {
    return (this.arcs.reach[arc] & Reach.Mainland) !== 0;
  }

  /** The junction that an arc leaves. */
  tail(arc: number): number {
    return this.arcs.head[this.arcs.original[arc] ^ 1];
  }

  /** Turns a fraction of an arc into one of its road, and back. */
  oriented(arc: number, fraction: number): number {
    return this.isForward(arc) ? fraction : 1 - fraction;
  }

  /** Part of an arc, as part of its road. */
  spanOf({ arc, fromFraction, toFraction }: ArcPart): Span {
    return this.isForward(arc) ? [fromFraction, toFraction] : [1 - toFraction, 1 - fromFraction];
  }

  metersOf({ arc, fromFraction, toFraction }: ArcPart): number {
    return this.shapes.meters(this.roadOf(arc)) * (toFraction - fromFraction);
  }

  /** The original arcs that leave a junction, closed ones included. */
  exits(junction: number): Uint32Array {
    return groupAt(this.columns.exits, junction);
  }

  /** The arcs, copies included, that run along a road and are open. */
  arcsAlong(road: number): number[] {
    const arcs = [2 * road, 2 * road + 1];
    for (let copy = 2 * this.roadCount; copy < this.arcCount; copy++) {
      if (this.roadOf(copy) === road) arcs.push(copy);
    }
    return arcs.filter((arc) => this.isOpen(arc));
  }

  /** Whether a road has any of the given `RoadFlag` bits. */
  has(road: number, flags: number): boolean {
    return (this.columns.roads.flags[road] & flags) !== 0;
  }

  /** Whether an arc has any of the given `ArcTrait` bits. */
  hasTrait(arc: number, traits: number): boolean {
    return (this.arcs.traits[arc] & traits) !== 0;
  }

  isOfKind(arc: number, { roadClass, flags = 0, traits = 0 }: RoadKind): boolean {
    const road = this.roadOf(arc);
    return this.has(road, flags) || this.hasTrait(arc, traits) || this.roadClass(road) === roadClass;
  }

  /** Whether its data says which roads are of a kind. */
  knows({ roadClass, flags }: RoadKind): boolean {
    return (roadClass ?? flags) ? !this.isTable : this.columns.hasTraits;
  }

  roadClass(road: number): RoadClass {
    return ROAD_CLASSES[this.columns.roads.classIndex[road]];
  }

  name(road: number): string {
    return textAt(this.columns.roads.texts, this.columns.roads.name[road]);
  }

  /** By language. */
  names(road: number): Record<string, string> | undefined {
    const json = textAt(this.columns.roads.texts, this.columns.roads.names[road]);
    return json ? (JSON.parse(json) as Record<string, string>) : undefined;
  }

  wayId(road: number): string | null {
    return textAt(this.columns.roads.texts, this.columns.roads.wayId[road]) || null;
  }

  junctionId(junction: number): string {
    return textAt(this.columns.junctionIds, junction);
  }
}

export function packNetworks(networks: readonly RoadNetwork[]): ArrayBuffer {
  return pack(
    FORMAT,
    networks.map((network) => network.columns),
  );
}

export function unpackNetworks(buffer: ArrayBufferLike): RoadNetwork[] {
  return (unpack(FORMAT, buffer) as NetworkColumns[]).map((columns) => new RoadNetwork(columns));
}
