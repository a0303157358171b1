import type { Closure } from '../closure';
import type { Point } from '../geo';
import type { Going } from '../obstacles';
import type { ProfileName } from '../profiles/profile';
import { CURVE_HOURS, ROAD_CLASSES, type RoadClass, STEADY_CURVE } from '../road';
import { RoadNetwork } from '../road-network';
import { type ShapeColumns, toUnits } from '../road-shapes';
import type { TurnRules } from '../turn-table';
import { assemble } from './assemble';
import { CurveTable } from './curve-table';
import { emptyDraft, sortByPlace, type TurnBan } from './draft';

export interface JunctionInput extends Point {
  id: string;
  /** The wait at a signal or a gate. */
  delaySeconds?: number;
  /** A barrier that this profile cannot pass. */
  blocked?: boolean;
  /** When it cannot be passed. */
  closures?: readonly Closure[];
}

/** What sets one direction of a road apart. See `ArcColumns`. */
export interface ArcInput {
  traits?: number;
  surchargeSeconds?: number;
  closures?: readonly Closure[];
}

export interface RoadInput {
  from: number;
  to: number;
  /** The points between its two junctions. */
  shape?: readonly Point[];
  wayId?: string;
  name?: string;
  /** By language. */
  names?: Record<string, string>;
  roadClass: RoadClass;
  /** `RoadFlag` bits. */
  flags?: number;
  /** At free flow; infinite where that direction is closed. */
  forwardSeconds: number;
  backwardSeconds: number;
  /** From `addSpeedCurve`. Without one, the time is the same at every hour. */
  forwardCurve?: number;
  backwardCurve?: number;
  forward?: ArcInput;
  backward?: ArcInput;
  score?: number;
  /** The wait for a ride. */
  boardingSeconds?: number;
  /** In metres, evenly spaced from its start to its end. */
  heights?: readonly number[];
  going?: Going;
}

/** Collects junctions, roads and bans. The numbers that it returns hold until `build`, which renumbers. */
export class NetworkBuilder {
  private readonly draft = emptyDraft();
  private readonly texts = new Map([['', 0]]);
  private readonly curves = new CurveTable();

  /** With no `turnRules` the roads are taken as given, and turns cost nothing. */
  constructor(
    private readonly profile: ProfileName,
    private readonly turnRules: TurnRules | null,
  ) {}

  get roadCount(): number {
    return this.draft.roads.flags.length;
  }

  addJunction({ id, lat, lon, delaySeconds = 0, blocked = false, closures }: JunctionInput): number {
    const { junctions } = this.draft;
    junctions.lon.push(toUnits(lon));
    junctions.lat.push(toUnits(lat));
    junctions.delaySeconds.push(blocked ? Infinity : delaySeconds);
    junctions.closures.push(closures);
    return junctions.id.push(id) - 1;
  }

  /** Takes shares of the free-flow speed for 24 weekday hours, then 24 weekend hours. */
  addSpeedCurve(speedShares: readonly number[]): number {
    if (speedShares.length !== CURVE_HOURS || !speedShares.every((share) => share > 0 && share < Infinity)) {
      throw new RangeError(`A speed curve is ${CURVE_HOURS} positive numbers`);
    }
    return this.curves.add(speedShares);
  }

  addRoad(road: RoadInput): number {
    if (!(road.forwardSeconds >= 0 && road.backwardSeconds >= 0)) {
      throw new RangeError(`A road cannot take ${road.forwardSeconds} or ${road.backwardSeconds} seconds`);
    }
    const { roads, shapes, junctions } = this.draft;
    for (const axis of ['lon', 'lat'] as const) {
      shapes[axis].push(junctions[axis][road.from]);
      for (const point of road.shape ?? []) shapes[axis].push(toUnits(point[axis]));
      shapes[axis].push(junctions[axis][road.to]);
    }
    shapes.firstPoint.push(shapes.lon.length);
    this.addArc(road.to, road.forwardSeconds, road.forwardCurve, road.forward);
    this.addArc(road.from, road.backwardSeconds, road.backwardCurve, road.backward);
    roads.boardingSeconds.push(road.boardingSeconds ?? 0);
    roads.heights.push(road.heights);
    roads.going.push(road.going);
    roads.classIndex.push(ROAD_CLASSES.indexOf(road.roadClass));
    roads.score.push(road.score ?? 0);
    roads.wayId.push(this.intern(road.wayId));
    roads.name.push(this.intern(road.name));
    roads.names.push(this.intern(road.names && JSON.stringify(road.names)));
    return roads.flags.push(road.flags ?? 0) - 1;
  }

  addTurnBan(ban: TurnBan): void {
    this.draft.bans.push(ban);
  }

  /** `water` keeps a point from being snapped to a road on the other bank. */
  build(water: ShapeColumns | null = null): RoadNetwork {
    if (this.roadCount === 0) throw new RangeError('A network needs at least one road');
    const columns = assemble(sortByPlace(this.draft), [...this.texts.keys()], this.turnRules, this.curves);
    return new RoadNetwork({ profile: this.profile, water, ...columns });
  }

  private addArc(head: number, seconds: number, curve = STEADY_CURVE, details?: ArcInput): void {
    const { arcs } = this.draft;
    arcs.head.push(head);
    arcs.seconds.push(seconds);
    arcs.curve.push(this.curves.withClosures(curve, details?.closures));
    arcs.traits.push(details?.traits ?? 0);
    arcs.surchargeSeconds.push(details?.surchargeSeconds ?? 0);
  }

  private intern(text = ''): number {
    if (!this.texts.has(text)) this.texts.set(text, this.texts.size);
    return this.texts.get(text) ?? 0;
  }
}
