import { type ArcInput, ArcTrait, type Going, isRide, type NetworkBuilder, RoadFlag } from '@byway/network';
import type { Direction, Passage, Spot } from '../profiles/passage';
import { kmhOnSlope } from '../profiles/slopes';
import type { WayUse } from '../profiles/way-rules';
import { LEVEL, type Slope } from '../profiles/wheel-rules';
import type { Traffic } from '../speeds/traffic';
import type { JudgedMap } from './judged-map';
import type { Way } from './road-map';
import { cutOutSpots, NODE_SPOT_METERS, type PlacedSpot } from './spots';
import { cutEvenly, lengthOf, type Station } from './stations';
import type { TurnBanFinder } from './turn-bans';
import type { AreaRuling } from './zones';

const NO_JUNCTION = -1;

/** The part of a way that becomes one road. */
interface Piece {
  way: Way;
  use: WayUse;
  line: Station[];
  meters: number;
  wayMeters: number;
  heights?: number[];
  /** By the terrain. */
  slope?: Slope;
  spot: Spot;
  zone?: AreaRuling;
}

type Arc = ArcInput & { seconds: number; curve?: number };
const CLOSED_ARC: Arc = { seconds: Infinity };

/** Cuts ways into roads, at each node where ways meet or end and at each barrier or signal. */
export class WayCutter {
  private readonly junctionOfNode: Int32Array;
  private readonly curves = new Map<readonly number[], number>();
  private readonly madeUpJunctions = new Map<number, number>();
  private lastMadeUpNode = -1;
  private readonly makeUpNode = (): number => --this.lastMadeUpNode;

  constructor(
    private readonly judged: JudgedMap,
    private readonly traffic: Traffic,
    private readonly builder: NetworkBuilder,
    private readonly bans: TurnBanFinder,
  ) {
    this.junctionOfNode = new Int32Array(judged.map.nodes.ids.size).fill(NO_JUNCTION);
  }

  addRoads(): void {
    const { map, wayUses } = this.judged;
    map.ways.forEach((way, index) => {
      const use = wayUses[index];
      if (!use) return;
      const stations = way.nodes.map((node): Station => {
        const { lat, lon } = map.nodes.point(node);
        return { lat, lon, node };
      });
      const wayMeters = way.durationSeconds ? lengthOf(stations) : 0;
      let passedMeters = 0;
      const pieces = this.cut(stations, use).flatMap((line) =>
        cutOutSpots(line, this.spotsOn(way, use, line), this.makeUpNode),
      );
      // The way to a lift is level, though the ground above or below it is not.
      const asksTerrain = map.heights && use.onWheels && !use.onWheels.slope && !this.leadsToLift(way);
      for (const { line, spot } of pieces) {
        const meters = lengthOf(line);
        const heights = map.heights?.along(index, passedMeters, meters);
        this.addRoad({
          way,
          use,
          line,
          meters,
          wayMeters,
          heights,
          slope: asksTerrain ? map.heights?.slopeAlong(index, passedMeters, meters) : undefined,
          spot,
          zone: this.judged.areaRuling(way, use, line),
        });
        passedMeters += meters;
      }
    });
  }

  private leadsToLift({ nodes }: Way): boolean {
    return [nodes[0], nodes[nodes.length - 1]].some(
      (node) => this.judged.map.hindrances.get(node)?.get('highway') === 'elevator',
    );
  }

  private spotsOn(way: Way, use: WayUse, line: Station[]): PlacedSpot[] {
    const { judged } = this;
    if (judged.rules.isMotorVehicle) return [];
    const spots = judged.map.flights?.spotsOn(way.tags, line) ?? [];
    const [first, last] = [
      judged.spotAt(line[0].node, way, use),
      judged.spotAt(line[line.length - 1].node, way, use),
    ];
    if (first) spots.push({ ...first, fromMeters: 0, toMeters: NODE_SPOT_METERS });
    if (last)
      spots.push({ ...last, fromMeters: lengthOf(line) - NODE_SPOT_METERS, toMeters: lengthOf(line) });
    return spots;
  }

  private cut(stations: Station[], { roadClass }: WayUse): Station[][] {
    const { degrees, nodeUses, rules } = this.judged;
    const longestMeters = isRide(roadClass) ? Infinity : (rules.longestRoadMeters ?? Infinity);
    const lines: Station[][] = [];
    let start = 0;
    const cutAt = (end: number): void => {
      lines.push(...cutEvenly(stations.slice(start, end + 1), longestMeters, this.makeUpNode));
      start = end;
    };
    for (let i = 1; i < stations.length; i++) {
      const { node } = stations[i];
      if (i < stations.length - 1 && degrees[node] === 2 && !nodeUses.has(node)) continue;
      // A ring is cut in two, so that a road's ends tell its direction.
      if (stations[start].node === node) cutAt((start + i) >> 1);
      cutAt(i);
    }
    return lines;
  }

  private addRoad(piece: Piece): void {
    const { way, use, line, heights, spot, zone } = piece;
    if (zone?.access === 'closed') return;
    const [first, last] = [line[0], line[line.length - 1]];
    const [from, to] = [this.junctionAt(first), this.junctionAt(last)];
    const [forward, backward] = [this.arcOf(piece, 'forward', first), this.arcOf(piece, 'backward', last)];
    const isRestricted =
      zone?.access === 'ends' || this.judged.isGated(first.node, use) || this.judged.isGated(last.node, use);
    const road = this.builder.addRoad({
      from,
      to,
      shape: line.slice(1, -1),
      wayId: way.id,
      name: way.name,
      names: this.judged.map.translations?.of(way.name),
      roadClass: use.roadClass,
      flags: use.flags | spot.flags | (isRestricted ? RoadFlag.Restricted : 0),
      forwardSeconds: forward.seconds,
      backwardSeconds: backward.seconds,
      forwardCurve: forward.curve,
      backwardCurve: backward.curve,
      forward,
      backward,
      heights,
      going: goingOf(piece),
      boardingSeconds: use.boardingSeconds,
    });
    // No sign is meant for someone who pushes a bike.
    if (!((use.forward?.traits ?? 0) & (use.backward?.traits ?? 0) & ArcTrait.Pushed))
      this.bans.addRoad(way.id, { road, nodes: [first.node, last.node], junctions: [from, to] });
  }

  private arcOf(piece: Piece, direction: Direction, start: Station): Arc {
    const { use, spot, zone } = piece;
    const passage = use[direction];
    if (!passage) return CLOSED_ARC;
    const { seconds, curve } = this.timeOf(piece, passage, direction);
    const gate = this.judged.nodeUses.get(start.node);
    const closures = zone ? [...passage.closures, ...zone.closures] : passage.closures;
    return {
      seconds,
      curve,
      traits: passage.traits | (gate?.traits ?? 0) | spot.traits | (zone?.traits ?? 0),
      surchargeSeconds:
        passage.surchargeShare * seconds + passage.surchargeSeconds + (gate?.surchargeSeconds ?? 0),
      closures: closures.length > 0 ? this.judged.place(closures, start) : undefined,
    };
  }

  private timeOf(piece: Piece, passage: Passage, direction: Direction): Arc {
    const { way, use, meters, wayMeters } = piece;
    const { rules } = this.judged;
    if (way.durationSeconds) return { seconds: (way.durationSeconds * meters) / Math.max(1, wayMeters) };
    if (isRide(use.roadClass)) return { seconds: (3.6 * meters) / passage.kmh };
    if (rules.isMotorVehicle) {
      const { kmh, shares } = this.traffic.on(way.id, use.roadClass, direction, passage);
      if (!this.curves.has(shares)) this.curves.set(shares, this.builder.addSpeedCurve(shares));
      return { seconds: (3.6 * meters) / kmh, curve: this.curves.get(shares) };
    }
    const slopes = slopesOf(piece);
    let seconds = 0;
    for (const slope of slopes) {
      const kmh = kmhOnSlope(rules, passage, direction === 'forward' ? slope : -slope);
      seconds += (3.6 * meters) / slopes.length / kmh;
    }
    return { seconds };
  }

  private junctionAt(station: Station): number {
    const { node, lat, lon } = station;
    if (node < 0) {
      const junction = this.madeUpJunctions.get(node) ?? this.builder.addJunction({ id: '', lat, lon });
      this.madeUpJunctions.set(node, junction);
      return junction;
    }
    if (this.junctionOfNode[node] === NO_JUNCTION) {
      const use = this.judged.nodeUses.get(node);
      this.junctionOfNode[node] = this.builder.addJunction({
        id: String(this.judged.map.nodes.ids.idAt(node)),
        lat,
        lon,
        delaySeconds: use?.delaySeconds,
        blocked: use?.access === 'closed',
        closures: use?.closures.length ? this.judged.place(use.closures, station) : undefined,
      });
    }
    return this.junctionOfNode[node];
  }
}

function goingOf({ use: { onWheels }, slope, spot }: Piece): Going | undefined {
  if (!onWheels) return undefined;
  const { sure, likely } = onWheels.slope ?? slope ?? LEVEL;
  const permille = (rise: number): number => Math.round(1000 * Math.min(10, rise));
  return {
    obstacles: onWheels.obstacles | spot.obstacles,
    surePermille: permille(sure),
    likelyPermille: permille(likely),
  };
}

/** Of equal parts of a road. Where the heights are not known, the way's `incline` stands in. */
function slopesOf({ heights = [], meters, use }: Piece): number[] {
  if (heights.length < 2 || meters === 0) return [use.slope];
  return heights.slice(1).map((height, i) => {
    const slope = ((height - heights[i]) * (heights.length - 1)) / meters;
    return Number.isNaN(slope) ? use.slope : slope;
  });
}
