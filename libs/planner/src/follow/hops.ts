import {
  accessArcs,
  type Anchor,
  arrivals,
  departures,
  findTurn,
  type Leg,
  type RoadNetwork,
  TurnKind,
  type TurnTable,
} from '@byway/network';
import type { TimedLeg } from '../route/route';
import type { Trip } from '../trip/trip';
import type { Guide, GuideLeg } from './guide';

/** A second off the plan costs this many times what one on it is worth, so no route goes on only to come back. */
const STRAYING = 1.2;
/** A short cut between two anchors takes at most this share of the whole plan. Longer ones begin or end at a waypoint. */
const LONGEST_CUT_SHARE = 1 / 8;

/** A way from one node of a leg to a later one. Node 0 is its start, then come its anchors, and last its end. */
export interface Hop extends Partial<Omit<Leg, 'arcs'>> {
  to: number;
  /** Without the arc that it leaves. */
  arcs: number[];
  seconds: number;
  worth: number;
}

/** The ways along one leg of a plan, onto it and off it. */
export class LegHops {
  /** By the node that they leave. */
  readonly from: Hop[][];
  private readonly network: RoadNetwork;
  private readonly plan: GuideLeg;
  private readonly onPlan: Set<number>;
  /** Private roads that the leg may use. */
  private readonly permitted: Set<number>;
  /** By node: when the traveller would be there, on the plan. */
  private readonly atSeconds: number[];

  /** `fastest` is the leg of the trip's fastest route, which is one of the ways. */
  constructor(
    private readonly trip: Trip,
    private readonly guide: Guide,
    leg: number,
    fastest: Leg & TimedLeg,
  ) {
    const { network, search } = trip.router;
    const [start, end] = [trip.waypoints[leg].place, trip.waypoints[leg + 1].place];
    this.network = network;
    this.plan = guide.legs[leg];
    this.onPlan = new Set(this.plan.arcs);
    this.permitted = accessArcs(network, search, start, end);
    this.from = Array.from({ length: this.plan.anchors.length + 1 }, () => []);
    this.atSeconds = [fastest.startSeconds];

    this.addPlan();
    const { arcs, startFraction, endFraction } = fastest;
    this.add(0, this.from.length, arcs, { startFraction, endFraction });
    const reachSeconds =
      fastest.arriveSeconds + this.atSeconds[this.atSeconds.length - 1] - 2 * fastest.startSeconds;
    this.addWaysOn(departures(network, start), reachSeconds);
    this.addWaysOff(arrivals(network, end), reachSeconds);
    this.addCuts((anchor) => this.isBeforeGap(anchor));
  }

  /** Adds the short cuts that leave out part of the plan. */
  addShortCuts(): void {
    this.addCuts((anchor) => !this.isBeforeGap(anchor));
  }

  private isBeforeGap(anchor: number): boolean {
    const next = this.plan.anchors[anchor] + 1;
    return next < this.plan.arcs.length && !this.plan.isJoined[next];
  }

  private addPlan(): void {
    const { arcs, worths, isJoined, anchors } = this.plan;
    anchors.forEach((index, anchor) => {
      const since = anchor === 0 ? 0 : anchors[anchor - 1] + 1;
      const stretch = arcs.slice(since, index + 1);
      const freeFlowSeconds = stretch.reduce((sum, arc) => sum + this.network.arcs.seconds[arc], 0);
      this.atSeconds.push(this.atSeconds[anchor] + freeFlowSeconds);
      const worth = worths.slice(since, index + 1).reduce((a, b) => a + b, 0);
      if (isJoined[since]) this.add(anchor, anchor + 1, stretch, { worth });
    });
  }

  private addWaysOn(starts: Anchor[], limitSeconds: number): void {
    const { search } = this.trip.router;
    const sources = starts.map(({ arc, fraction }): [number, number] => [arc, 1 - fraction]);
    this.explore(this.network.columns.turnsOut, sources, limitSeconds, this.atSeconds[0]);
    this.plan.anchors.forEach((index, anchor) => {
      const target = this.plan.arcs[index];
      // The search reaches one of its own sources only by going round the block.
      const isSource = starts.some(({ arc }) => arc === target);
      if (!isSource && search.enterSeconds[target] === Infinity) return;
      const arcs = isSource ? [target] : search.pathTo(target);
      this.add(0, anchor + 1, arcs, { startFraction: starts.find(({ arc }) => arc === arcs[0])?.fraction });
    });
  }

  private addWaysOff(ends: Anchor[], limitSeconds: number): void {
    const { search } = this.trip.router;
    const sources = ends.map(({ arc, fraction }): [number, number] => [arc, fraction]);
    this.explore(
      this.network.columns.turnsIn,
      sources,
      limitSeconds,
      this.atSeconds[this.atSeconds.length - 1],
    );
    this.plan.anchors.forEach((index, anchor) => {
      const source = this.plan.arcs[index];
      const hasArrived = ends.some(({ arc, fraction }) => arc === source && fraction === 1);
      if (!hasArrived && search.enterSeconds[source] === Infinity) return;
      const arcs = hasArrived ? [] : search.pathTo(source).reverse().slice(1);
      this.add(anchor + 1, this.from.length, arcs, {
        endFraction: ends.find(({ arc }) => arc === (arcs.at(-1) ?? source))?.fraction,
      });
    });
  }

  private addCuts(leaves: (anchor: number) => boolean): void {
    const { search } = this.trip.router;
    const { arcs, anchors } = this.plan;
    anchors.forEach((index, anchor) => {
      if (!leaves(anchor)) return;
      const limitSeconds = LONGEST_CUT_SHARE * this.guide.seconds * (this.isBeforeGap(anchor) ? 2 : 1);
      this.explore(
        this.network.columns.turnsOut,
        [[arcs[index], 0]],
        limitSeconds,
        this.atSeconds[anchor + 1],
      );
      for (let later = anchor + 1; later < anchors.length; later++) {
        const target = arcs[anchors[later]];
        if (search.enterSeconds[target] < Infinity)
          this.add(anchor + 1, later + 1, search.pathTo(target).slice(1));
      }
    });
  }

  /** Searches from some arcs, each with the share of it that is travelled, over the roads that are open at a time. */
  private explore(
    turns: TurnTable,
    sources: [arc: number, share: number][],
    limitSeconds: number,
    atSeconds: number,
  ): void {
    const { network, permitted } = this;
    const { clock, router } = this.trip;
    const { seconds, surchargeSeconds, curve } = network.arcs;
    router.search.begin({ turns, limitSeconds, lastKind: TurnKind.Round });
    for (const [arc, share] of sources)
      router.search.addSource(arc, share * (seconds[arc] + surchargeSeconds[arc]));
    router.search.run((arc, costSeconds) =>
      network.isPublic(arc) || permitted.has(arc)
        ? costSeconds +
          clock.exitSeconds(atSeconds, seconds[arc], curve[arc]) -
          atSeconds +
          surchargeSeconds[arc]
        : Infinity,
    );
  }

  /** Unless it is closed when the traveller would get there. */
  private add(from: number, to: number, arcs: number[], given: Partial<Hop> = {}): void {
    const { seconds, curve } = this.network.arcs;
    const { turnsOut } = this.network.columns;
    const { startFraction = 0, endFraction = 1 } = given;
    const startSeconds = this.atSeconds[from];
    let [nowSeconds, strayedSeconds] = [startSeconds, 0];
    arcs.forEach((arc, i) => {
      const before = i > 0 ? arcs[i - 1] : from > 0 ? this.plan.arcs[this.plan.anchors[from - 1]] : undefined;
      if (before !== undefined) nowSeconds += turnsOut.seconds[findTurn(turnsOut, before, arc)];
      const share = (i === arcs.length - 1 ? endFraction : 1) - (i === 0 ? startFraction : 0);
      nowSeconds = this.trip.clock.exitSeconds(nowSeconds, seconds[arc] * share, curve[arc]);
      if (!this.onPlan.has(arc)) strayedSeconds += seconds[arc] * share;
    });
    const worth = -STRAYING * this.guide.loyalty * strayedSeconds;
    if (nowSeconds < Infinity)
      this.from[from].push({ to, arcs, seconds: nowSeconds - startSeconds, worth, ...given });
  }
}
