import type { RoadNetwork } from '@byway/network';
import { type Landscape, LANDSCAPE_TYPES, type Views } from '@byway/scenery';

/** What is left of the share of a sight that is closed when it is passed. */
const CLOSED_SHARE = 0.25;

/** In seconds since departure. */
export type TimeSpan = [fromSeconds: number, untilSeconds: number];

/** When a sight counts for less, at least up to the given time. It is asked only about sights within reach. */
export type ClosedSpans = (sight: number, untilSeconds: number) => readonly TimeSpan[];

/** In setting a search's charges, this much landscape counts as one sight. */
const LANDSCAPE_SIGHT_METERS = 300;

/**
 * All that a route can earn, each once, under one numbering: the region's sights, a road table's scores, then the
 * patches of landscape. A search knows a prize by its number alone.
 */
export class Prizes {
  readonly count: number;
  private readonly firstScore: number;
  private readonly firstPatch: number;
  private readonly bestOfSetting: ([Landscape, scorePerMeter: number] | undefined)[] = [];

  /** `shares` is from `Scenery.shares`. */
  constructor(
    private readonly network: RoadNetwork,
    private readonly views: Views,
    private readonly shares: Float64Array,
    private readonly closedSpansOf: ClosedSpans = () => [],
  ) {
    this.firstScore = views.homeRoad.length;
    this.firstPatch = this.firstScore + network.roadCount;
    const wantsLandscape = shares.subarray(this.firstScore).some((score) => score > 0);
    this.count = this.firstPatch + (wantsLandscape ? views.landscape.patchMeters.length : 0);
  }

  /** Whether going along a road can earn anything. */
  hasAnyOn(road: number): boolean {
    const { first, sight } = this.views;
    for (let view = first[road]; view < first[road + 1]; view++)
      if (this.shares[sight[view]] > 0) return true;
    return this.network.columns.roads.score[road] > 0 || this.hasLandscapeOn(road);
  }

  /** Calls `see` with each prize that a whole road earns, and its full value. */
  forEachAlong(road: number, see: (prize: number, value: number) => void): void {
    if (!this.hasAnyOn(road)) return;
    this.forEachOn(2 * road, 0, 1, (prize) => {
      const value = this.fullValue(prize);
      if (value > 0) see(prize, value);
    });
  }

  fullValue(prize: number): number {
    if (prize >= this.firstPatch) return this.metersOf(prize) * this.bestAround(prize)[1];
    return prize < this.firstScore
      ? this.shares[prize]
      : this.network.columns.roads.score[prize - this.firstScore];
  }

  /** How many sights a prize is as large as. */
  sizeOf(prize: number): number {
    return prize < this.firstPatch ? 1 : this.metersOf(prize) / LANDSCAPE_SIGHT_METERS;
  }

  /** What a result says of a prize that is a patch of landscape. */
  patchOf(prize: number): { landscape: Landscape; meters: number } | undefined {
    if (prize < this.firstPatch) return undefined;
    return { landscape: this.bestAround(prize)[0], meters: this.metersOf(prize) };
  }

  isSight(prize: number): boolean {
    return prize < this.firstScore;
  }

  closedSpans(prize: number, untilSeconds: number): readonly TimeSpan[] {
    return this.isSight(prize) ? this.closedSpansOf(prize, untilSeconds) : [];
  }

  valueAt(prize: number, seconds: number): number {
    return this.fullValue(prize) * openShare(this.closedSpans(prize, seconds), seconds);
  }

  /** Calls `see` with each prize on part of an arc, the fraction of the arc at which it is reached, and how far it goes on. */
  forEachOn(
    arc: number,
    from: number,
    to: number,
    see: (prize: number, fraction: number, meters: number) => void,
  ): void {
    const { network, views } = this;
    const road = network.roadOf(arc);
    if (to > from && network.columns.roads.score[road] > 0) see(this.firstScore + road, from, 0);
    for (let view = views.first[road]; view < views.first[road + 1]; view++) {
      const fraction = network.oriented(arc, views.fraction[view]);
      const passed = Math.min(to, Math.max(from, fraction));
      const missedMeters = Math.abs(fraction - passed) * network.shapes.meters(road);
      if (missedMeters <= network.profile.sees.marginMeters) see(views.sight[view], passed, 0);
    }
    if (!this.hasLandscapeOn(road)) return;
    const runs = views.landscape;
    const [low, high] = network.spanOf({ arc, fromFraction: from, toFraction: to });
    for (let run = runs.first[road]; run < runs.first[road + 1]; run++) {
      const start = Math.max(low, runs.fromFraction[run]);
      const end = Math.min(high, runs.toFraction[run]);
      const meters = (end - start) * network.shapes.meters(road);
      if (end > start)
        see(this.firstPatch + runs.patch[run], network.isForward(arc) ? start : 1 - end, meters);
    }
  }

  private hasLandscapeOn(road: number): boolean {
    const { first } = this.views.landscape;
    return this.count > this.firstPatch && first[road + 1] > first[road];
  }

  private metersOf(prize: number): number {
    return this.views.landscape.patchMeters[prize - this.firstPatch];
  }

  /** A patch earns for the best of what is around it. */
  private bestAround(prize: number): [Landscape, scorePerMeter: number] {
    const { patchSetting, settings } = this.views.landscape;
    const setting = patchSetting[prize - this.firstPatch];
    return (this.bestOfSetting[setting] ??= settings[setting]
      .map((one): [Landscape, number] => [
        one,
        this.shares[this.firstScore + LANDSCAPE_TYPES.indexOf(one.type)],
      ])
      .reduce((best, other) => (other[1] > best[1] ? other : best)));
  }
}

export function openShare(closed: readonly TimeSpan[], seconds: number): number {
  for (const span of closed) if (seconds >= span[0] && seconds < span[1]) return CLOSED_SHARE;
  return 1;
}
