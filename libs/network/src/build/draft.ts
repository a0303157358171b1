import Flatbush from 'flatbush';
import type { Closure } from '../closure';
import type { Going } from '../obstacles';

export interface TurnBan {
  /** `no` forbids the whole sequence. `only` makes the rest of it compulsory after its first road. */
  kind: 'no' | 'only';
  /** The road arrived on, any roads between, and the road left on. */
  roads: readonly number[];
  /** Where the first road is left. */
  junction: number;
  /** When it holds. Default: always. */
  closure?: Closure;
}

/** A network as it was given, column by column. Coordinates are in stored units. */
export interface Draft {
  junctions: {
    id: string[];
    lon: number[];
    lat: number[];
    delaySeconds: number[];
    closures: (readonly Closure[] | undefined)[];
  };
  roads: Record<
    'classIndex' | 'flags' | 'score' | 'wayId' | 'name' | 'names' | 'boardingSeconds',
    number[]
  > & {
    heights: (readonly number[] | undefined)[];
    going: (Going | undefined)[];
  };
  /** Two to a road: forwards, then backwards. */
  arcs: Record<'head' | 'seconds' | 'curve' | 'traits' | 'surchargeSeconds', number[]>;
  shapes: Record<'firstPoint' | 'lon' | 'lat', number[]>;
  bans: TurnBan[];
}

export function emptyDraft(): Draft {
  return {
    junctions: { id: [], lon: [], lat: [], delaySeconds: [], closures: [] },
    roads: {
      classIndex: [],
      flags: [],
      score: [],
      wayId: [],
      name: [],
      names: [],
      boardingSeconds: [],
      heights: [],
      going: [],
    },
    arcs: { head: [], seconds: [], curve: [], traits: [], surchargeSeconds: [] },
    shapes: { firstPoint: [0], lon: [], lat: [] },
    bans: [],
  };
}

/**
 * Renumbers roads and junctions so that neighbours on the map are neighbours in memory. Searches wait
 * mostly for memory, so this matters more to them than anything in their loops.
 */
export function sortByPlace({ junctions, roads, arcs, shapes, bans }: Draft): Draft {
  const roadOrder = hilbertOrder(roads.flags.length, (road) => {
    const point = shapes.firstPoint[road];
    return [shapes.lon[point], shapes.lat[point]];
  });
  const newRoad = new Uint32Array(roadOrder.length);
  const newJunction = new Int32Array(junctions.id.length).fill(-1);
  const junctionOrder: number[] = [];
  const arcOrder: number[] = [];
  const sorted = emptyDraft().shapes;

  roadOrder.forEach((road, position) => {
    newRoad[road] = position;
    arcOrder.push(2 * road, 2 * road + 1);
    for (const junction of [arcs.head[2 * road + 1], arcs.head[2 * road]]) {
      if (newJunction[junction] < 0) newJunction[junction] = junctionOrder.push(junction) - 1;
    }
    for (let point = shapes.firstPoint[road]; point < shapes.firstPoint[road + 1]; point++) {
      sorted.lon.push(shapes.lon[point]);
      sorted.lat.push(shapes.lat[point]);
    }
    sorted.firstPoint.push(sorted.lon.length);
  });

  return {
    junctions: reorder(junctions, junctionOrder),
    roads: reorder(roads, roadOrder),
    arcs: reorder({ ...arcs, head: arcs.head.map((junction) => newJunction[junction]) }, arcOrder),
    shapes: sorted,
    bans: bans.map((ban) => ({
      ...ban,
      roads: ban.roads.map((road) => newRoad[road]),
      junction: newJunction[ban.junction],
    })),
  };
}

/** Flatbush lays its leaves out along a Hilbert curve, and a search for everything walks them. */
function hilbertOrder(count: number, positionOf: (index: number) => [x: number, y: number]): number[] {
  const tree = new Flatbush(count, 4, Int32Array);
  for (let index = 0; index < count; index++) tree.add(...positionOf(index));
  tree.finish();
  return tree.search(-Infinity, -Infinity, Infinity, Infinity);
}

function reorder<Columns extends Record<string, unknown[]>>(columns: Columns, order: number[]): Columns {
  const entries = Object.entries(columns).map(([name, column]) => [name, order.map((i) => column[i])]);
  return Object.fromEntries(entries) as Columns;
}
