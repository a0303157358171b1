import type { RoadNetwork } from '@byway/network';
import type { Landscape, Views } from '@byway/scenery';
import { spanOf } from '../route/trodden';
import { LandscapeScores } from './landscape-scores';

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
  private readonly landscape: LandscapeScores;

  constructor(
    private readonly network: RoadNetwork,
    private readonly views: Views,
    private readonly shares: Float64Array,
    private readonly closedSpansOf: ClosedSpans = () => [],
  ) {
    this.firstScore = views.homeRoad.length;
    this.firstPatch = this.firstScore + network.roadCount;
    this.landscape = new LandscapeScores(views.landscape, shares.subarray(this.firstScore));
    this.count = this.firstPatch + this.landscape.patchCount;
  }

  /** Whether going along a road can earn anything. */
  hasAnyOn(road: number): boolean {
    const { first, sight } = this.views;
    for (let view = first[road]; view < first[road + 1]; view++)
      if (this.shares[sight[view]] > 0) return true;
    return this.network.columns.roads.score[road] > 0 || this.landscape.isOn(road);
  }

  /** Calls `see` with each prize that a whole road earns, and its full value. */
  forEachAlong(road: number, see: (prize: number, value: number) => void): void {
    const { first, sight } = this.views;
    for (let view = first[road]; view < first[road + 1]; view++) {
      if (this.shares[sight[view]] > 0) see(sight[view], this.shares[sight[view]]);
    }
    const score = this.network.columns.roads.score[road];
    if (score > 0) see(this.firstScore + road, score);
    if (!this.landscape.isOn(road)) return;
    this.landscape.forEachOn(road, 0, 1, (patch) => {
      if (this.landscape.scoreOf(patch) > 0) see(this.firstPatch + patch, this.landscape.scoreOf(patch));
    });
  }

  fullValue(prize: number): number {
    if (prize >= this.firstPatch) return this.landscape.scoreOf(prize - this.firstPatch);
    return prize < this.firstScore
      ? this.shares[prize]
      : this.network.columns.roads.score[prize - this.firstScore];
  }

  /** How many sights a prize is as large as. */
  sizeOf(prize: number): number {
    const patch = this.patchOf(prize);
    return patch ? patch.meters / LANDSCAPE_SIGHT_METERS : 1;
  }

  /** What a result says of a prize that is a patch of landscape. */
  patchOf(prize: number): { landscape: Landscape; meters: number } | undefined {
    const patch = prize - this.firstPatch;
    return patch < 0
      ? undefined
      : { landscape: this.landscape.landscapeOf(patch), meters: this.landscape.metersOf(patch) };
  }

  closedSpans(prize: number, untilSeconds: number): readonly TimeSpan[] {
    return prize < this.firstScore ? this.closedSpansOf(prize, untilSeconds) : [];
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
    if (!this.landscape.isOn(road)) return;
    this.landscape.forEachOn(
      road,
      ...spanOf(network, { arc, fromFraction: from, toFraction: to }),
      (patch, start, end) =>
        see(
          this.firstPatch + patch,
          network.isForward(arc) ? start : 1 - end,
          (end - start) * network.shapes.meters(road),
        ),
    );
  }
}

export function openShare(closed: readonly TimeSpan[], seconds: number): number {
  return closed.some(([from, until]) => seconds >= from && seconds < until) ? CLOSED_SHARE : 1;
}
