import { Reach, RoadFlag } from '../road';
import type { ArcColumns, NetworkColumns } from '../road-network';
import { TurnKind, type TurnTable } from '../turn-table';

/** A part this large is an island worth serving, however much larger the largest is. */
const ISLAND_ARCS = 400;

interface Graph extends Pick<NetworkColumns, 'roads' | 'turnsOut' | 'turnsIn'> {
  arcs: Pick<ArcColumns, 'original' | 'seconds'>;
}

/** The turns of a table, but for those of a later kind. */
type Turns = TurnTable & { lastKind: TurnKind };

/** Marks each arc with its `Reach` bits, so that snapping can avoid fragments and traps. */
export function findReach(graph: Graph, lastKind: TurnKind = TurnKind.Back): Uint8Array {
  const { original, seconds } = graph.arcs;
  const [turnsOut, turnsIn] = [graph.turnsOut, graph.turnsIn].map((table) => ({ ...table, lastKind }));
  const isPublic = (arc: number): boolean =>
    seconds[arc] < Infinity && !(graph.roads.flags[original[arc] >> 1] & RoadFlag.Restricted);
  const { partOf, sizes } = stronglyConnectedParts(turnsOut, turnsIn, isPublic);
  const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
  const reach = new Uint8Array(partOf.length);
  const mainland: number[] = [];
  partOf.forEach((part, arc) => {
    if (part < 0 || (sizes[part] < ISLAND_ARCS && sizes[part] * 2 <= largest)) return;
    reach[arc] = Reach.Mainland | Reach.ToMainland | Reach.FromMainland;
    mainland.push(arc);
  });

  const spread = (turns: Turns, bit: number): void => {
    flood(turns, [...mainland], (arc) => seconds[arc] < Infinity && reach[arc] !== (reach[arc] |= bit));
  };
  spread(turnsOut, Reach.FromMainland);
  spread(turnsIn, Reach.ToMainland);
  // Behind a gate that shuts at times, only the copies of an arc are ever entered.
  for (let copy = 2 * graph.roads.flags.length; copy < reach.length; copy++)
    reach[original[copy]] |= reach[copy];
  return reach;
}

/** Spreads from the arcs on the stack to each arc that `claim` accepts. */
function flood(
  { first, onto, kind, lastKind }: Turns,
  stack: number[],
  claim: (arc: number) => boolean,
): void {
  for (let arc = stack.pop(); arc !== undefined; arc = stack.pop()) {
    for (let turn = first[arc]; turn < first[arc + 1]; turn++) {
      if (kind[turn] <= lastKind && claim(onto[turn])) stack.push(onto[turn]);
    }
  }
}

/** Kosaraju's algorithm. Arcs that are not public are in part -1. */
function stronglyConnectedParts(
  turnsOut: Turns,
  turnsIn: Turns,
  isPublic: (arc: number) => boolean,
): { partOf: Int32Array; sizes: number[] } {
  const partOf = new Int32Array(turnsOut.first.length - 1).fill(-1);
  const sizes: number[] = [];
  const claim = (arc: number): boolean => {
    if (partOf[arc] >= 0 || !isPublic(arc)) return false;
    partOf[arc] = sizes.length - 1;
    sizes[sizes.length - 1]++;
    return true;
  };
  for (const root of finishingOrder(turnsOut, isPublic).reverse()) {
    if (partOf[root] >= 0) continue;
    sizes.push(0);
    claim(root);
    flood(turnsIn, [root], claim);
  }
  return { partOf, sizes };
}

function finishingOrder(
  { first, onto, kind, lastKind }: Turns,
  isPublic: (arc: number) => boolean,
): number[] {
  const entered = new Uint8Array(first.length - 1);
  const nextTurn = first.slice();
  const finished: number[] = [];
  const stack: number[] = [];
  const enter = (arc: number): void => {
    if (entered[arc] || !isPublic(arc)) return;
    entered[arc] = 1;
    stack.push(arc);
  };
  for (let root = 0; root < entered.length; root++) {
    enter(root);
    while (stack.length > 0) {
      const arc = stack[stack.length - 1];
      if (nextTurn[arc] < first[arc + 1]) {
        const turn = nextTurn[arc]++;
        if (kind[turn] <= lastKind) enter(onto[turn]);
      } else {
        finished.push(arc);
        stack.pop();
      }
    }
  }
  return finished;
}
