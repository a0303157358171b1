import type { Point } from '../geo';
import { CURVE_HOURS, type Profile, ROAD_CLASSES, type RoadClass, STEADY_CURVE } from '../road';
import { RoadNetwork } from '../road-network';
import { toUnits } from '../road-shapes';
import { assemble } from './assemble';
import { emptyDraft, sortByPlace } from './draft';
import type { TurnBan } from './turn-bans';
import type { TurnRules } from './turns';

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

/** Collects junctions, roads and bans. The numbers that it returns hold until `build`, which renumbers. */
export class NetworkBuilder {
  private readonly draft = emptyDraft();
  private readonly texts = new Map([['', 0]]);
  private readonly speedCurves = Array<number>(CURVE_HOURS).fill(1);

  /** With no `turnRules` the roads are taken as given, and turns cost nothing. */
  constructor(
    private readonly profile: Profile,
    private readonly turnRules: TurnRules | null,
  ) {}

  get roadCount(): number {
    return this.draft.roads.flags.length;
  }

  addJunction({ id, lat, lon, delaySeconds = 0, blocked = false }: JunctionInput): number {
    const { junctions } = this.draft;
    junctions.lon.push(toUnits(lon));
    junctions.lat.push(toUnits(lat));
    junctions.delaySeconds.push(blocked ? Infinity : delaySeconds);
    return junctions.id.push(id) - 1;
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
    const { roads, arcs, shapes, junctions } = this.draft;
    for (const axis of ['lon', 'lat'] as const) {
      shapes[axis].push(junctions[axis][road.from]);
      for (const point of road.shape ?? []) shapes[axis].push(toUnits(point[axis]));
      shapes[axis].push(junctions[axis][road.to]);
    }
    shapes.firstPoint.push(shapes.lon.length);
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
    this.draft.bans.push(ban);
  }

  build(): RoadNetwork {
    if (this.roadCount === 0) throw new RangeError('A network needs at least one road');
    return new RoadNetwork({
      profile: this.profile,
      speedCurves: new Float32Array(this.speedCurves),
      ...assemble(sortByPlace(this.draft), [...this.texts.keys()], this.turnRules),
    });
  }

  private intern(text = ''): number {
    if (!this.texts.has(text)) this.texts.set(text, this.texts.size);
    return this.texts.get(text) ?? 0;
  }
}
