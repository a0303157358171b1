import type { Groups } from '../groups';

/** A block this large is a district of its own, even if a single road leads to it. */
const DISTRICT_ROADS = 50;

/** Roads of which any two lie on a common circuit, hanging from the rest at one junction. */
interface Block {
  roads: number[];
  gateway: number;
}

interface Graph {
  exits: Groups;
  head: Uint32Array;
  isUsable: (road: number) => boolean;
}

/** The roads in districts and on the ways between them. The rest are dead ends, or loops at the end of one. */
export function findThroughRoads(graph: Graph): number[] {
  const junctionCount = graph.exits.first.length - 1;
  const survey = findBlocks(graph, Array(junctionCount).keys());
  const largest = survey.reduce((size, block) => Math.max(size, block.roads.length), 0);
  const isDistrict = ({ roads }: Block): boolean =>
    roads.length >= DISTRICT_ROADS || roads.length * 2 > largest;

  // Rooted in a district, a block is on the way somewhere exactly if a district hangs below it.
  const roots = survey.filter(isDistrict).map((block) => block.gateway);
  const leadsToDistrict = new Uint8Array(junctionCount);
  return findBlocks(graph, roots).flatMap((block) => {
    const leadsOn = (junction: number): boolean =>
      junction !== block.gateway && leadsToDistrict[junction] === 1;
    const isThrough =
      isDistrict(block) ||
      block.roads.some((road) => leadsOn(graph.head[2 * road]) || leadsOn(graph.head[2 * road + 1]));
    if (!isThrough) return [];
    leadsToDistrict[block.gateway] = 1;
    return block.roads;
  });
}

/** Hopcroft and Tarjan's biconnected components. A block comes after all that hang from it. */
function findBlocks({ exits, head, isUsable }: Graph, roots: Iterable<number>): Block[] {
  const order = new Uint32Array(exits.first.length);
  const lowest = new Uint32Array(exits.first.length);
  const nextExit = exits.first.slice();
  const openRoads: number[] = [];
  const blocks: Block[] = [];
  let visited = 0;

  for (const root of roots) {
    if (order[root] > 0) continue;
    order[root] = lowest[root] = ++visited;
    const path = [{ junction: root, road: -1, firstOpenRoad: 0 }];
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const { junction } = top;
      if (nextExit[junction] < exits.first[junction + 1]) {
        const arc = exits.items[nextExit[junction]++];
        const [road, next] = [arc >> 1, head[arc]];
        if (road === top.road || !isUsable(road) || order[next] >= order[junction]) continue;
        if (order[next] === 0) {
          order[next] = lowest[next] = ++visited;
          path.push({ junction: next, road, firstOpenRoad: openRoads.length });
        } else {
          lowest[junction] = Math.min(lowest[junction], order[next]);
        }
        openRoads.push(road);
        continue;
      }
      path.pop();
      const gateway = path.at(-1)?.junction;
      if (gateway === undefined) break;
      lowest[gateway] = Math.min(lowest[gateway], lowest[junction]);
      if (lowest[junction] >= order[gateway]) {
        blocks.push({ roads: openRoads.splice(top.firstOpenRoad), gateway });
      }
    }
  }
  return blocks;
}
