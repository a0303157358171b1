import type { Point } from '../geo';
import { groupByKey } from '../groups';
import {
  CURVE_HOURS,
  type Profile,
  Reach,
  ROAD_CLASSES,
  type RoadClass,
  RoadFlag,
  STEADY_CURVE,
} from '../road';
import { type ArcColumns, type RoadColumns, RoadNetwork } from '../road-network';
import { RoadShapes, toUnits } from '../road-shapes';
import { textColumn } from '../text-column';
import { reversed } from '../turn-table';
import { findReach } from './reach';
import { findThroughRoads } from './through-roads';
import { BanAutomaton, type TurnBan } from './turn-bans';
import { buildTurns, type TurnRules } from './turns';

export interface JunctionInput extends Point {
  id: string;
  /** The wait at a signal or a gate. */
  delaySeconds?: number;
  /** A barrier that this profile cannot pass. */
  blocked?: boolean;
}

export interface RoadInput {
  from: number;
  to: number;
  /** The points between its two junctions. */
  shape?: readonly Point[];
  wayId?: string;
  name?: string;
  roadClass: RoadClass;
  /** `RoadFlag` bits. */
  flags?: number;
  /** At free flow; infinite where that direction is closed. */
  forwardSeconds: number;
  backwardSeconds: number;
  /** From `addSpeedCurve`. Without one, the time is the same at every hour. */
  forwardCurve?: number;
  backwardCurve?: number;
  score?: number;
}

/** Collects junctions, roads and bans, then works out all that follows from them. */
export class NetworkBuilder {
  private readonly junctionIds: string[] = [];
  private readonly junctions = columns('lon', 'lat', 'delaySeconds');
  private readonly roads = columns('classIndex', 'flags', 'score', 'wayId', 'name', 'firstPoint');
  private readonly arcs = columns('head', 'seconds', 'curve');
  private readonly points = columns('lon', 'lat');
  private readonly texts = new Map([['', 0]]);
  private readonly speedCurves = Array<number>(CURVE_HOURS).fill(1);
  private readonly bans: TurnBan[] = [];

  /** With no `turnRules` the roads are taken as given, and turns cost nothing. */
  constructor(
    private readonly profile: Profile,
    private readonly turnRules: TurnRules | null,
  ) {}

  get roadCount(): number {
    return this.roads.flags.length;
  }

  addJunction({ id, lat, lon, delaySeconds = 0, blocked = false }: JunctionInput): number {
    this.junctions.lon.push(toUnits(lon));
    this.junctions.lat.push(toUnits(lat));
    this.junctions.delaySeconds.push(blocked ? Infinity : delaySeconds);
    return this.junctionIds.push(id) - 1;
  }

  /** Takes shares of the free-flow speed for 24 weekday hours, then 24 weekend hours. */
  addSpeedCurve(speedShares: readonly number[]): number {
    if (speedShares.length !== CURVE_HOURS || !speedShares.every((share) => share > 0 && share < Infinity)) {
      throw new RangeError(`A speed curve is ${CURVE_HOURS} positive numbers`);
    }
    return this.speedCurves.push(...speedShares) / CURVE_HOURS - 1;
  }

  addRoad(road: RoadInput): number {
    if (!(road.forwardSeconds >= 0 && road.backwardSeconds >= 0)) {
      throw new RangeError(`A road cannot take ${road.forwardSeconds} or ${road.backwardSeconds} seconds`);
    }
    const { roads, arcs, points, junctions } = this;
    roads.firstPoint.push(points.lon.length);
    for (const axis of ['lon', 'lat'] as const) {
      points[axis].push(junctions[axis][road.from]);
      for (const point of road.shape ?? []) points[axis].push(toUnits(point[axis]));
      points[axis].push(junctions[axis][road.to]);
    }
    arcs.head.push(road.to, road.from);
    arcs.seconds.push(road.forwardSeconds, road.backwardSeconds);
    arcs.curve.push(road.forwardCurve ?? STEADY_CURVE, road.backwardCurve ?? STEADY_CURVE);
    roads.classIndex.push(ROAD_CLASSES.indexOf(road.roadClass));
    roads.score.push(road.score ?? 0);
    roads.wayId.push(this.intern(road.wayId));
    roads.name.push(this.intern(road.name));
    return roads.flags.push(road.flags ?? 0) - 1;
  }

  addTurnBan(ban: TurnBan): void {
    this.bans.push(ban);
  }

  build(): RoadNetwork {
    if (this.roadCount === 0) throw new RangeError('A network needs at least one road');
    const roads = this.roadColumns();
    const shapes = RoadShapes.from(
      new Uint32Array(this.roads.firstPoint.concat(this.points.lon.length)),
      new Int32Array(this.points.lon),
      new Int32Array(this.points.lat),
    );
    const bans = new BanAutomaton(this.bans, this.arcs.head);
    const arcs = this.arcColumns(bans);
    const tails = arcs.head.slice(0, 2 * this.roadCount).map((_, arc) => arcs.head[arc ^ 1]);
    const exits = groupByKey(tails, this.junctionIds.length);

    const junctionDelaySeconds = this.junctions.delaySeconds;
    const rules = this.turnRules;
    const turnsOut = buildTurns({ rules, bans, exits, arcs, roads, shapes, junctionDelaySeconds });
    const turnsIn = reversed(turnsOut);
    const reach = findReach(
      turnsOut,
      turnsIn,
      (arc) => arcs.seconds[arc] < Infinity && !(roads.flags[arcs.original[arc] >> 1] & RoadFlag.Restricted),
    );

    const onMainland = new Uint8Array(this.roadCount);
    reach.forEach((bits, arc) => (onMainland[arcs.original[arc] >> 1] |= bits & Reach.Mainland));
    const isUsable = (road: number): boolean =>
      onMainland[road] > 0 &&
      junctionDelaySeconds[tails[2 * road]] + junctionDelaySeconds[tails[2 * road + 1]] < Infinity;
    for (const road of findThroughRoads({ exits, head: arcs.head, isUsable })) {
      roads.flags[road] |= RoadFlag.Through;
    }

    const openSeconds = arcs.seconds.filter((seconds) => seconds > 0 && seconds < Infinity).sort();
    return new RoadNetwork({
      profile: this.profile,
      hasTurnRules: rules !== null,
      typicalArcSeconds: openSeconds.at(openSeconds.length >> 1) ?? 1,
      junctionIds: textColumn(this.junctionIds),
      exits,
      roads,
      shapes: shapes.columns,
      arcs: { ...arcs, reach },
      turnsOut,
      turnsIn,
      speedCurves: new Float32Array(this.speedCurves),
    });
  }

  private roadColumns(): RoadColumns {
    const { classIndex, flags, score, wayId, name } = this.roads;
    return {
      classIndex: new Uint8Array(classIndex),
      flags: new Uint16Array(flags),
      score: new Float64Array(score),
      wayId: new Uint32Array(wayId),
      name: new Uint32Array(name),
      texts: textColumn([...this.texts.keys()]),
    };
  }

  private arcColumns({ histories }: BanAutomaton): Omit<ArcColumns, 'reach'> {
    const { head, seconds, curve } = this.arcs;
    const original = new Uint32Array(head.length + histories.length).map((_, arc) =>
      arc < head.length ? arc : (histories[arc - head.length].at(-1) ?? arc),
    );
    return {
      original,
      head: original.map((arc) => head[arc]),
      seconds: new Float64Array(original).map((arc) => seconds[arc]),
      curve: original.map((arc) => curve[arc]),
    };
  }

  private intern(text = ''): number {
    if (!this.texts.has(text)) this.texts.set(text, this.texts.size);
    return this.texts.get(text) ?? 0;
  }
}

function columns<Name extends string>(...names: Name[]): Record<Name, number[]> {
  return Object.fromEntries(names.map((name) => [name, [] as number[]])) as Record<Name, number[]>;
}
