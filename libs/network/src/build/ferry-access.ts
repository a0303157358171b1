import type { Groups } from '../groups';
import { ROAD_CLASSES, RoadFlag } from '../road';
import type { RoadShapes } from '../road-shapes';
import { TimeQueue } from '../search/time-queue';
import type { Draft } from './draft';

/** How far a port's own roads may reach from its berths. */
const PORT_METERS = 2000;
/** So much public road is taken rather than a metre of private road. */
const PRIVATE_METER = 20;

interface Graph {
  draft: Draft;
  exits: Groups;
  shapes: RoadShapes;
}

/** For each junction reached: its cost, and the arc by which it was reached. */
type Tree = Map<number, { cost: number; arc?: number }>;

/**
 * Whoever may take a ferry or a cable car may pass its check-in. This makes public the private roads on the way between each
 * berth and the largest public network near it.
 */
export function openWaysToFerries(graph: Graph): void {
  const { roads, arcs } = graph.draft;
  const isFerry = (road: number): boolean => (roads.flags[road] & RoadFlag.Ferry) !== 0;
  const isPrivate = (road: number): boolean => (roads.flags[road] & RoadFlag.Restricted) !== 0;
  // A lift sells no ticket that would open the corridors round it.
  const hasCheckIn = (road: number): boolean =>
    isFerry(road) && !isPrivate(road) && ROAD_CLASSES[roads.classIndex[road]] !== 'lift';
  const berths = new Set(arcs.head.filter((_, arc) => hasCheckIn(arc >> 1)));
  const byPrivateRoad = new Set(arcs.head.filter((_, arc) => isPrivate(arc >> 1)));
  let measured: Float64Array | undefined;

  for (const berth of berths) {
    const lengthOf = (arc: number): number => (isFerry(arc >> 1) ? Infinity : graph.shapes.meters(arc >> 1));
    const near = [...grow(graph, berth, PORT_METERS, lengthOf)];
    if (!near.some(([junction]) => byPrivateRoad.has(junction))) continue;
    const networkMeters = (measured ??= publicMetersAround(
      graph,
      (road) => !isFerry(road) && !isPrivate(road),
    ));
    const [town] = near.reduce((a, b) =>
      (networkMeters[b[0]] - networkMeters[a[0]] || b[1].cost - a[1].cost) > 0 ? b : a,
    );
    const port = new Set(near.map(([junction]) => junction));

    for (const towardBerth of [0, 1]) {
      const tree = grow(graph, berth, Infinity, (arc) =>
        port.has(arcs.head[arc]) && arcs.seconds[arc ^ towardBerth] < Infinity
          ? lengthOf(arc) * (isPrivate(arc >> 1) ? PRIVATE_METER : 1)
          : Infinity,
      );
      // Where the lanes into town are one-way, the nearest junction of its network may be out of reach.
      const end = tree.has(town)
        ? town
        : [...tree.keys()].findLast((at) => networkMeters[at] === networkMeters[town]);
      for (
        let arc = tree.get(end ?? berth)?.arc;
        arc !== undefined;
        arc = tree.get(arcs.head[arc ^ 1])?.arc
      ) {
        roads.flags[arc >> 1] &= ~RoadFlag.Restricted;
      }
    }
  }
}

function grow({ draft, exits }: Graph, root: number, limit: number, costOf: (arc: number) => number): Tree {
  const tree: Tree = new Map([[root, { cost: 0 }]]);
  const queue = new TimeQueue();
  queue.clear(0, PORT_METERS / 100);
  queue.push(root, 0);
  while (queue.size > 0) {
    const junction = queue.pop();
    if (draft.junctions.delaySeconds[junction] === Infinity) continue;
    const soFar = tree.get(junction)?.cost ?? 0;
    for (let exit = exits.first[junction]; exit < exits.first[junction + 1]; exit++) {
      const arc = exits.items[exit];
      const next = draft.arcs.head[arc];
      const cost = soFar + costOf(arc);
      if (cost >= (tree.get(next)?.cost ?? Infinity)) continue;
      tree.set(next, { cost, arc });
      if (cost < limit) queue.push(next, cost);
    }
  }
  return tree;
}

/** By junction: the length of all the public roads that hang together with it. */
function publicMetersAround(
  { draft, exits, shapes }: Graph,
  isPublic: (road: number) => boolean,
): Float64Array {
  const meters = new Float64Array(draft.junctions.id.length).fill(-1);
  for (let root = 0; root < meters.length; root++) {
    if (meters[root] >= 0) continue;
    const part = [root];
    let total = (meters[root] = 0);
    for (const junction of part) {
      for (let i = exits.first[junction]; i < exits.first[junction + 1]; i++) {
        const arc = exits.items[i];
        if (!isPublic(arc >> 1)) continue;
        total += shapes.meters(arc >> 1) / 2;
        const next = draft.arcs.head[arc];
        if (meters[next] < 0) part.push(next);
        meters[next] = 0;
      }
    }
    for (const junction of part) meters[junction] = total;
  }
  return meters;
}
