import {
  accessArcs,
  arrivals,
  checkpoint,
  departures,
  type FastestLeg,
  isSamePlace,
  TurnKind,
} from '@byway/network';
import { leaveSeconds, ROUNDING_SECONDS, type Trip } from '../trip/trip';
import { scratch, unfilled } from '../work/scratch';
import { CostTree, turnCostsUpTo } from './cost-tree';

/**
 * Section 3.5.1: the arcs e with time(origin → e) + time(e) + time(e → destination) within the budget,
 * by two bounded searches a leg on lower-bound times. Searching over turns also leaves out dead ends.
 */
export class EffectiveArcs {
  readonly arcs: Uint32Array;
  /** By arc: the most time that a route through it leaves unspent, or 0 if none fits. */
  readonly slackSeconds: Float32Array;
  /** By arc: a lower bound on its time; infinite unless it is effective. */
  readonly leastSeconds: Float64Array;
  /** By leg: whether an arc is open to it. */
  readonly isOpen: ((arc: number) => boolean)[] = [];
  /** By speed curve: the least that a free-flow second takes during the trip. */
  readonly bestPaces: Float64Array;
  /** From the start of the last leg and back from its end, until somebody grows them again. */
  readonly forward: CostTree;
  readonly backward: CostTree;
  readonly turnCosts: Float64Array;
  private readonly seconds: Float64Array;
  private readonly curve: Uint32Array;

  constructor(
    readonly trip: Trip,
    readonly fastest: readonly FastestLeg[],
    readonly budgetSeconds: number,
    readonly lastKind: TurnKind,
  ) {
    const { network } = trip.router;
    const { turnsOut, turnsIn, typicalArcSeconds } = network.columns;
    this.bestPaces = trip.clock.bestPaces(budgetSeconds);
    this.turnCosts = turnCostsUpTo(lastKind);
    this.forward = new CostTree(turnsOut, typicalArcSeconds);
    checkpoint();
    this.backward = new CostTree(turnsIn, typicalArcSeconds);
    checkpoint();
    this.slackSeconds = scratch(Float32Array, network.arcCount);
    this.leastSeconds = unfilled(Float64Array, network.arcCount);

    this.seconds = network.arcs.seconds;
    this.curve = network.arcs.curve;
    for (let arc = 0; arc < network.arcCount; arc++)
      this.leastSeconds[arc] = network.isPublic(arc) ? this.leastSecondsOf(arc) : Infinity;
    spareSecondsByLeg(trip, fastest, budgetSeconds).forEach((spareSeconds, leg) =>
      this.addLeg(leg, spareSeconds),
    );
    for (const leg of fastest) for (const arc of leg.arcs.slice(1, -1)) this.slackSeconds[arc] = Infinity;
    checkpoint();
    this.arcs = this.listArcs();
  }

  /** The arcs that a route may start a leg on, and those that it may end one on. */
  get anchors(): { starts: number[]; ends: number[] } {
    const { router, waypoints } = this.trip;
    return {
      starts: waypoints
        .slice(0, -1)
        .flatMap(({ place }) => departures(router.network, place).map(({ arc }) => arc)),
      ends: waypoints.slice(1).flatMap(({ place }) => arrivals(router.network, place).map(({ arc }) => arc)),
    };
  }

  private leastSecondsOf(arc: number): number {
    return this.seconds[arc] * this.bestPaces[this.curve[arc]];
  }

  private addLeg(leg: number, spareSeconds: number): void {
    const { trip, fastest, forward, backward, leastSeconds: costs, slackSeconds, turnCosts } = this;
    const { network, search } = trip.router;
    const [from, to] = [trip.waypoints[leg], trip.waypoints[leg + 1]];
    const startSeconds = leaveSeconds(from, leg === 0 ? 0 : fastest[leg - 1].arriveSeconds);
    const limit = Math.min(
      fastest[leg].arriveSeconds - startSeconds + spareSeconds,
      to.legSeconds ?? Infinity,
    );
    // Private roads serve only to get out and in, and the fastest way does that already.
    const permitted = isSamePlace(from.place, to.place)
      ? accessArcs(network, search, from.place, to.place)
      : new Set(fastest[leg].arcs);
    this.isOpen.push((arc) => network.isPublic(arc) || permitted.has(arc));

    const [starts, ends] = [departures(network, from.place), arrivals(network, to.place)];
    for (const arc of permitted) costs[arc] = this.leastSecondsOf(arc);
    backward.grow(
      ends.map(({ arc }) => arc),
      { costs, turnCosts, limit },
      ends.map(({ arc, fraction }) => this.leastSecondsOf(arc) * fraction),
    );
    forward.grow(
      starts.map(({ arc }) => arc),
      { costs, turnCosts, limit, onward: backward.enterCost },
      starts.map(({ arc, fraction }) => this.leastSecondsOf(arc) * (1 - fraction)),
    );
    const { reached } = forward;
    for (let i = 0; i < reached.length; i++) {
      const arc = reached[i];
      const slack = limit - forward.enterCost[arc] - costs[arc] - backward.enterCost[arc];
      if (slack > slackSeconds[arc]) slackSeconds[arc] = slack;
    }
    for (const arc of permitted) if (!network.isPublic(arc)) costs[arc] = Infinity;
  }

  private listArcs(): Uint32Array {
    const { slackSeconds, leastSeconds } = this;
    const arcs = unfilled(Uint32Array, slackSeconds.length);
    let count = 0;
    for (let arc = 0; arc < slackSeconds.length; arc++) {
      if (slackSeconds[arc] > 0) arcs[count++] = arc;
      leastSeconds[arc] = slackSeconds[arc] > 0 ? this.leastSecondsOf(arc) : Infinity;
    }
    return arcs.subarray(0, count);
  }
}

/** How much longer than the fastest each leg may take. A wait further on takes up a delay. */
function spareSecondsByLeg(
  { waypoints }: Trip,
  fastest: readonly FastestLeg[],
  budgetSeconds: number,
): number[] {
  let spareSeconds = Infinity;
  return fastest
    .map(({ arriveSeconds }, leg) => ({ arriveSeconds, ...waypoints[leg + 1] }))
    .reverse()
    .map(({ arriveSeconds, stayFromSeconds = 0, arriveBySeconds = budgetSeconds }) => {
      const waitSeconds = Math.max(0, stayFromSeconds - arriveSeconds);
      spareSeconds = Math.min(
        spareSeconds + waitSeconds,
        Math.min(arriveBySeconds, budgetSeconds) - arriveSeconds,
      );
      return Math.max(0, spareSeconds) + ROUNDING_SECONDS;
    })
    .reverse();
}
