import { findReach } from '../build/reach';
import { boundsOf, type Point, widen } from '../geo';
import { describeObstacles, type GoingColumns, Obstacle, OBSTACLE_NAMES } from '../obstacles';
import type { Mobility } from '../profiles/mobilities';
import { ArcTrait, RoadFlag } from '../road';
import type { RoadNetwork } from '../road-network';
import { TurnKind } from '../turn-table';

/** From this share of the steepest slope, a road counts as steep. */
const STEEP_SHARE = 0.75;
/** The surcharge, as a share of the time, where the terrain suggests twice the steepest slope and does not prove it. */
const DOUBTFUL_SLOPE_SHARE = 8;
const AT_DOOR_METERS = 1;
/** To make a view takes a pass over the whole network, so each network keeps its last few. */
const VIEWS_KEPT = 4;
const kept = new WeakMap<RoadNetwork, Map<string, Wheels>>();

/** The network for walking, as a wheelchair or a pram finds it. */
export class Wheels {
  /** What is forbidden is closed, and what is hard is slower and has a surcharge. Its mainland is what wheels can reach. */
  readonly network: RoadNetwork;
  private readonly going: GoingColumns;
  /** `Obstacle` bits. */
  private readonly hard: number;

  private constructor(
    private readonly walking: RoadNetwork,
    readonly mobility: Mobility,
    readonly maxInclinePercent: number,
  ) {
    this.going = walking.columns.going ?? guessGoing(walking);
    this.hard = OBSTACLE_NAMES.reduce((bits, name) => bits | (mobility.hard[name] ? Obstacle[name] : 0), 0);
    this.network = this.viewOf(walking);
  }

  static on(
    walking: RoadNetwork,
    mobility: Mobility,
    maxInclinePercent = mobility.maxInclinePercent,
  ): Wheels {
    const known = kept.get(walking) ?? new Map<string, Wheels>();
    const key = `${mobility.name} ${maxInclinePercent}`;
    const wheels = known.get(key) ?? new Wheels(walking, mobility, maxInclinePercent);
    known.delete(key);
    kept.set(walking, new Map([...known, [key, wheels] as const].slice(-VIEWS_KEPT)));
    return wheels;
  }

  forbids(road: number): boolean {
    const { obstacles, surePermille } = this.going;
    return (
      (obstacles[road] & this.mobility.forbidden) !== 0 || surePermille[road] > 10 * this.maxInclinePercent
    );
  }

  /** Whether a door lies on a way that walkers reach, and on none that wheels do. */
  cutsOff(door: Point): boolean {
    const { shapes } = this.walking;
    const roads = shapes
      .roadsWithin(widen(boundsOf([door]), AT_DOOR_METERS))
      .filter((road) => shapes.nearestPoint(road, door).distanceMeters <= AT_DOOR_METERS);
    const reaches = (network: RoadNetwork): boolean =>
      roads
        .flatMap((road) => [2 * road, 2 * road + 1])
        .some((arc) => network.isOpen(arc) && network.isOnMainland(arc));
    return reaches(this.walking) && !reaches(this.network);
  }

  /** Words for what forbids a road. */
  barrierOn(road: number): string {
    const { obstacles, likelyPermille } = this.going;
    return (
      describeObstacles(obstacles[road] & this.mobility.forbidden) ??
      `a slope of ${likelyPermille[road] / 10}%, over maxInclinePercent`
    );
  }

  /** The `Obstacle` bits that make a road hard. */
  hardshipsOn(road: number): number {
    return this.going.obstacles[road] & this.hard;
  }

  slopePercent(road: number): number {
    return this.going.likelyPermille[road] / 10;
  }

  isSteep(road: number): boolean {
    return this.slopePercent(road) > STEEP_SHARE * this.maxInclinePercent;
  }

  private viewOf(walking: RoadNetwork): RoadNetwork {
    const { mobility } = this;
    const walkingKmh = walking.profile.flatKmh ?? mobility.kmh;
    const [seconds, surchargeSeconds] = [walking.arcs.seconds.slice(), walking.arcs.surchargeSeconds.slice()];
    for (let arc = 0; arc < walking.arcCount; arc++) {
      const road = walking.roadOf(arc);
      if (this.forbids(road)) seconds[arc] = Infinity;
      if (seconds[arc] === Infinity) continue;
      const steepness = this.slopePercent(road) / this.maxInclinePercent;
      const { slowdown, share, extraSeconds } = this.costOf(this.hardshipsOn(road));
      if (!walking.has(road, RoadFlag.Ferry)) {
        // Wheels are held back downhill, where a walker speeds up.
        const flatSeconds = walking.isTable ? 0 : (3.6 * walking.shapes.meters(road)) / walkingKmh;
        seconds[arc] = (Math.max(seconds[arc], flatSeconds) * slowdown * walkingKmh) / mobility.kmh;
        seconds[arc] *= 1 + (mobility.slopeSlowdown - 1) * Math.min(1, steepness);
      }
      const slopeShare = DOUBTFUL_SLOPE_SHARE * Math.min(2, Math.max(0, steepness - 1));
      surchargeSeconds[arc] += (share + slopeShare) * seconds[arc] + extraSeconds;
    }
    const view = walking.withArcs({ seconds, surchargeSeconds });
    // A path that ends in steps is a dead end now, and whoever walks can turn round in it.
    return view.withArcs({ reach: findReach(view.columns, TurnKind.Round) });
  }

  private costOf(hardships: number): { slowdown: number; share: number; extraSeconds: number } {
    const cost = { slowdown: 1, share: 0, extraSeconds: 0 };
    if (hardships === 0) return cost;
    for (const name of OBSTACLE_NAMES.filter((other) => hardships & Obstacle[other])) {
      const { slowdown = 1, share = 0, seconds = 0 } = this.mobility.hard[name] ?? {};
      cost.slowdown = Math.max(cost.slowdown, slowdown);
      cost.share += share;
      cost.extraSeconds += seconds;
    }
    return cost;
  }
}

/** What can be told of a network that was stored before obstacles were. Its slopes are never sure. */
function guessGoing(network: RoadNetwork): GoingColumns {
  const { heights } = network.columns;
  const byRoad = (valueOf: (road: number) => number): Uint16Array =>
    new Uint16Array(network.roadCount).map((_, road) => valueOf(road));
  const has = (road: number, trait: number): boolean =>
    network.hasTrait(2 * road, trait) || network.hasTrait(2 * road + 1, trait);
  return {
    obstacles: byRoad(
      (road) =>
        (network.has(road, RoadFlag.Steps) ? Obstacle.Steps : 0) |
        (has(road, ArcTrait.Ford | ArcTrait.AfterFord) ? Obstacle.Trackless : 0) |
        (has(road, ArcTrait.Unpaved) ? Obstacle.Rough : 0),
    ),
    surePermille: byRoad(() => 0),
    likelyPermille: byRoad((road) => {
      const along = heights?.meters.subarray(heights.first[road], heights.first[road + 1]) ?? [];
      const slope = Math.abs(along[along.length - 1] - along[0]) / network.shapes.meters(road);
      return network.has(road, RoadFlag.Tunnel | RoadFlag.Bridge) ? 0 : 1000 * Math.min(1, slope || 0);
    }),
  };
}
