import { checkpoint, type Leg, reversed, STEADY_CURVE, type TurnTable } from '@byway/network';
import { metersOfLegs, timeLegs } from '../route/route';
import type { SearchRules } from '../rules/search-rules';
import { staySecondsOf, type Trip } from '../trip/trip';
import { scratch } from '../work/scratch';
import type { ArcChoice } from './arc-choice';
import { findForks, NONE } from './forks';
import { LinkPrizes } from './link-prizes';
import { connectLinks } from './link-turns';
import { joinIntoLinks, type Links, pieceOf, shareOfArc } from './links';

/**
 * The effective area as a small graph of its own, on which every algorithm runs. A route is a list of
 * links that passes each gate in order. Gate g is link g, and takes as long as the stay there.
 */
export class Area {
  readonly trip: Trip;
  readonly links: Links;
  readonly linkCount: number;
  readonly gateCount: number;
  /** Links before this one are gates and pieces. */
  readonly firstChain: number;
  readonly staySeconds: number;
  /** By gate: the latest that it may be reached. */
  readonly arriveBySeconds: number[];
  readonly budgetSeconds: number;
  readonly spotCount: number;
  readonly turnsOut: TurnTable;
  readonly turnsIn: TurnTable;
  readonly prizes: LinkPrizes;
  /** By link: what a route should pass only once. The rules say whether that is its junction or its ground. */
  readonly spot: Uint32Array;
  /** By link: a lower bound on its time. */
  readonly leastSeconds: Float64Array;
  readonly typicalLinkSeconds: number;

  /** By link: its time is its wait, and its free-flow time at the pace of its speed curve. */
  readonly freeFlowSeconds: Float64Array;
  readonly waitSeconds: Float64Array;
  readonly curve: Uint32Array;

  constructor(
    given: ArcChoice,
    readonly rules: SearchRules,
  ) {
    const { effective, isChosen, fixedJunctions } = given;
    const choice = { effective, arcs: rules.narrow(given), isChosen, fixedJunctions };
    const { trip, budgetSeconds } = effective;
    this.trip = trip;
    this.budgetSeconds = budgetSeconds;
    const { arcs, turnsOut, typicalArcSeconds } = trip.router.network.columns;
    checkpoint();
    const isFork = findForks(choice);
    checkpoint();
    rules.addForks(choice, isFork);
    checkpoint();
    const links = joinIntoLinks(choice, isFork);
    checkpoint();
    this.links = links;
    this.linkCount = links.count;
    this.gateCount = links.gateCount;
    this.firstChain = links.gateCount + links.pieces.length;
    this.staySeconds = staySecondsOf(trip);
    this.arriveBySeconds = trip.waypoints.map(({ arriveBySeconds = budgetSeconds }) =>
      Math.min(arriveBySeconds, budgetSeconds),
    );
    const spots = rules.spots(trip, links);
    this.spot = spots.ofLink;
    this.spotCount = spots.count;
    this.prizes = new LinkPrizes(trip, links, budgetSeconds);
    checkpoint();
    this.turnsOut = connectLinks(trip, links, rules.lastKindAfter(choice, links, this.prizes.linkValue));
    checkpoint();
    this.turnsIn = reversed(this.turnsOut);
    this.typicalLinkSeconds = typicalArcSeconds * Math.max(1, links.arcs.length / links.count);

    this.curve = scratch(Uint32Array, links.count);
    this.freeFlowSeconds = scratch(Float64Array, links.count);
    this.waitSeconds = scratch(Float64Array, links.count);
    this.leastSeconds = scratch(Float64Array, links.count);
    for (let link = 0; link < links.count; link++) {
      const share = shareOfArc(links, link);
      if (link < links.gateCount) this.waitSeconds[link] = trip.waypoints[link].staySeconds;
      for (let i = links.firstArc[link]; i < links.firstArc[link + 1]; i++) {
        this.curve[link] = arcs.curve[links.arcs[i]];
        this.freeFlowSeconds[link] += arcs.seconds[links.arcs[i]] * share;
        if (links.innerTurn[i] !== NONE) this.waitSeconds[link] += turnsOut.seconds[links.innerTurn[i]];
      }
      const pace = effective.bestPaces[this.curve[link]];
      this.leastSeconds[link] = this.waitSeconds[link] + this.freeFlowSeconds[link] * pace;
    }
  }

  /** Takes all of a link's delays at its start, which differs from the exact time only across an hour. */
  exitSeconds(link: number, enterSeconds: number): number {
    const startSeconds = enterSeconds + this.waitSeconds[link];
    // The clock would say the same, but this is small enough to be inlined.
    if (this.curve[link] === STEADY_CURVE) return startSeconds + this.freeFlowSeconds[link];
    return this.trip.clock.exitSeconds(startSeconds, this.freeFlowSeconds[link], this.curve[link]);
  }

  /** Formula (9), the waypoints' own limits and the trip's length, on exact figures. */
  keepsLimits(route: readonly number[]): boolean {
    const { waypoints, mostMeters, router } = this.trip;
    const legs = timeLegs(this.trip, this.toLegs(route));
    const isInTime = legs.every(
      ({ startSeconds, arriveSeconds }, leg) =>
        arriveSeconds <=
        Math.min(this.arriveBySeconds[leg + 1], startSeconds + (waypoints[leg + 1].legSeconds ?? Infinity)),
    );
    return isInTime && (mostMeters === undefined || metersOfLegs(router.network, legs) <= mostMeters);
  }

  /** By link: the sum of a quantity over the roads along it. */
  sumAlongLinks(
    quantity: (road: number, meters: number, innerTurn: number, arc: number) => number,
  ): Float64Array {
    const { network } = this.trip.router;
    const { firstArc, arcs, innerTurn } = this.links;
    checkpoint();
    const sums = scratch(Float64Array, this.linkCount);
    for (let link = this.gateCount; link < this.linkCount; link++) {
      const share = shareOfArc(this.links, link);
      for (let i = firstArc[link]; i < firstArc[link + 1]; i++) {
        const road = network.roadOf(arcs[i]);
        sums[link] += quantity(road, network.shapes.meters(road) * share, innerTurn[i], arcs[i]);
      }
    }
    return sums;
  }

  toLegs(route: readonly number[]): Leg[] {
    const { firstArc, arcs } = this.links;
    const legs: Leg[] = [];
    for (const link of route.slice(0, -1)) {
      if (link < this.gateCount) legs.push({ arcs: [], startFraction: 0, endFraction: 0 });
      const leg = legs[legs.length - 1];
      const piece = pieceOf(this.links, link);
      if (piece?.starts) leg.startFraction = piece.fromFraction;
      if (piece?.ends) leg.endFraction = piece.toFraction;
      for (let i = firstArc[link]; i < firstArc[link + 1]; i++) leg.arcs.push(arcs[i]);
    }
    return legs;
  }

  /** The legs must lie within the area, as the fastest do. */
  toLinks(legs: readonly Leg[]): number[] {
    const { firstArc, chainFrom, pieces } = this.links;
    const route = [0];
    legs.forEach(({ arcs }, leg) => {
      for (let i = 0; i < arcs.length;) {
        const [starts, ends] = [i === 0, i === arcs.length - 1];
        const isPiece = (piece: (typeof pieces)[number]): boolean =>
          piece.leg === leg && piece.arc === arcs[i] && piece.starts === starts && piece.ends === ends;
        const link = starts || ends ? this.gateCount + pieces.findIndex(isPiece) : chainFrom[arcs[i]];
        if (link < this.gateCount) throw new Error(`Arc ${arcs[i]} is not in the effective area`);
        route.push(link);
        i += firstArc[link + 1] - firstArc[link];
      }
      route.push(leg + 1);
    });
    return route;
  }
}
