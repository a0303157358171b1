import { checkpointAt } from '@byway/network';
import { type CostTree, turnCostsUpTo } from '../area/cost-tree';
import type { EffectiveArcs } from '../area/effective-arcs';
import type { RoadValues } from '../area/road-values';
import { turnPenalties } from '../search/penalties';
import type { SearchSpace } from '../search/search-space';
import { scratch, unfilled } from '../work/scratch';

/** A road is no hub if better ones have shown more than this share of what it does. */
const MOST_SHOWN = 0.55;
/** Between hubs, a road of average worth counts as this much shorter, and none as less than `LEAST_COST` of its time. */
const AVERAGE_DISCOUNT = 0.25;
const LEAST_COST = 0.33;
/** To put a time on discomfort, a route is taken to earn this share of all that is in reach. */
const EARNED_SHARE = 0.4;

/**
 * By road: 1 if it is part of the *skeleton*. That is the best scenic roads, the *hubs*, and the ways to them from
 * the waypoints and from their neighbours. Few of a city's streets lie on any such way, so it has a fifth of the links.
 */
export function findSkeleton({ effective, values, chargingUnit }: SearchSpace, mostHubs: number): Uint8Array {
  const { trip, forward, backward, lastKind, anchors, budgetSeconds } = effective;
  const { network } = trip.router;
  const hubs = chooseHubs(effective, values, mostHubs);
  const isChosen = scratch(Uint8Array, network.roadCount);
  for (const road of hubs) isChosen[road] = 1;
  const choosePaths = (tree: CostTree, lastArcs: Iterable<number>): void => {
    const isOnPath = scratch(Uint8Array, network.arcCount);
    for (const last of lastArcs) {
      for (let arc = last; arc >= 0 && !isOnPath[arc]; arc = tree.before[arc]) {
        isOnPath[arc] = isChosen[network.roadOf(arc)] = 1;
      }
    }
  };

  const unitSeconds = (chargingUnit * budgetSeconds) / (EARNED_SHARE * values.total);
  const costs = scenicCosts(effective, values, unitSeconds);
  const turnCosts = turnCostsUpTo(lastKind, turnPenalties(unitSeconds * network.profile.dislikes.turn));
  // With no stops, the trees that found the effective arcs will do.
  if (trip.waypoints.length > 2) {
    forward.grow(anchors.starts, { costs, turnCosts });
    backward.grow(anchors.ends, { costs, turnCosts });
  }
  for (const tree of [forward, backward]) {
    const { enterCost } = tree;
    const nearerArcs = hubs.map((road) => 2 * road + Number(enterCost[2 * road + 1] < enterCost[2 * road]));
    choosePaths(
      tree,
      nearerArcs.filter((arc) => enterCost[arc] < Infinity),
    );
  }

  const hubArcs = hubs.flatMap((road) => [2 * road, 2 * road + 1]).filter((arc) => costs[arc] < Infinity);
  forward.grow([...anchors.starts, ...hubArcs], { costs, turnCosts });
  backward.grow([...anchors.ends, ...hubArcs], { costs, turnCosts });
  const bridges = findBridges(effective, costs, [...anchors.starts, ...anchors.ends, ...hubArcs]);
  for (const tree of [forward, backward]) choosePaths(tree, bridges);
  return isChosen;
}

function chooseHubs(
  { trip: { prizes } }: EffectiveArcs,
  { roads, ofRoad }: RoadValues,
  most: number,
): number[] {
  const isShown = scratch(Uint8Array, prizes.count);
  const hubs: number[] = [];
  for (const road of roads.toSorted((a, b) => ofRoad[b] - ofRoad[a])) {
    let shown = 0;
    prizes.forEachAlong(road, (prize, value) => (shown += isShown[prize] * value));
    if (shown > MOST_SHOWN * ofRoad[road]) continue;
    prizes.forEachAlong(road, (prize) => (isShown[prize] = 1));
    if (hubs.push(road) >= most) break;
  }
  return hubs;
}

/** By arc: its time, less its prizes and plus its discomfort, so that the way between two hubs keeps to a promenade. */
function scenicCosts(
  { trip, arcs, leastSeconds, budgetSeconds }: EffectiveArcs,
  { ofRoad, total }: RoadValues,
  unitSeconds: number,
): Float64Array {
  const { network } = trip.router;
  let allSeconds = 0;
  for (let i = 0; i < arcs.length; i++) allSeconds += Math.min(budgetSeconds, leastSeconds[arcs[i]]);
  const secondsPerValue = (AVERAGE_DISCOUNT * allSeconds) / total;
  const costs = scratch(Float64Array, leastSeconds.length, Infinity);
  for (let i = 0; i < arcs.length; i++) {
    checkpointAt(i);
    const arc = arcs[i];
    const road = network.roadOf(arc);
    costs[arc] =
      Math.max(LEAST_COST * leastSeconds[arc], leastSeconds[arc] - secondsPerValue * ofRoad[road]) +
      (unitSeconds && unitSeconds * trip.costing.dislikeOf(arc, network.shapes.meters(road)));
  }
  return costs;
}

/**
 * The trees say of each arc which hub is nearest before it and which after it. Such hubs are neighbours.
 * For each pair of them, this gives an arc on the best way from one to the other.
 */
function findBridges({ forward, backward }: EffectiveArcs, costs: Float64Array, sources: number[]): number[] {
  const costThrough = (arc: number): number => forward.enterCost[arc] + costs[arc] + backward.enterCost[arc];
  const bridges = new Map<number, number>();
  // Small keys are quicker to look up.
  const numberOf = unfilled(Int32Array, costs.length);
  sources.forEach((arc, i) => (numberOf[arc] = i));
  const { reached } = forward;
  for (let i = 0; i < reached.length; i++) {
    checkpointAt(i);
    const arc = reached[i];
    const before = forward.before[arc];
    const isSameWay = before >= 0 && backward.enterCost[before] < Infinity && backward.before[before] === arc;
    if (isSameWay || backward.enterCost[arc] === Infinity) continue;
    const pair = numberOf[forward.source[arc]] * sources.length + numberOf[backward.source[arc]];
    const known = bridges.get(pair);
    if (known === undefined || costThrough(arc) < costThrough(known)) bridges.set(pair, arc);
  }
  return [...bridges.values()];
}
