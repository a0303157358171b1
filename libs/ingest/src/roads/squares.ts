import type { Tags } from '@byway/formats';
import { between, metersBetween, type Point, Polygon, segmentsCross } from '@byway/network';
import { roadClassOf } from '../profiles/way-rules';
import { DistanceTable } from './distance-table';
import type { RoadMap, Square, Way } from './road-map';

/** A crossing is drawn only where the way round is longer than this many times it, and these metres. */
const [DETOUR, DETOUR_METERS] = [1.08, 3];
/** The work grows with the cube of these. */
const [MOST_ENTRANCES, MOST_CORNERS] = [48, 40];

export const isSquareClass = (tags: Tags): boolean =>
  tags.has('highway') &&
  /^(pedestrian|footway)$/.test(roadClassOf(tags) ?? '') &&
  tags.get('highway') !== 'platform';

/** Whether drawn as a multipolygon or as one way. */
export function squaresOf(map: RoadMap): Square[] {
  return [
    ...(map.squares ?? []),
    ...map.ways
      .filter(
        ({ tags, nodes }) =>
          tags.get('area') === 'yes' && !tags.has('type') && isSquareClass(tags) && nodes[0] === nodes.at(-1),
      )
      .map(({ nodes, ...way }) => ({ ...way, lines: [nodes] })),
  ];
}

/** Straight ways across each square between its entrances, round its corners and holes: as few as will do. */
export function crossingsOfSquares(map: RoadMap): Way[] {
  const squares = squaresOf(map);
  if (squares.length === 0) return [];

  const degrees = new Uint8ClampedArray(map.nodes.ids.size);
  const linksOf = new Map<number, [node: number, meters: number][]>();
  for (const { lines } of squares) for (const node of lines.flat()) linksOf.set(node, []);
  const isOnSquare = new Uint8Array(degrees.length);
  for (const node of linksOf.keys()) isOnSquare[node] = 1;

  for (const { nodes } of map.ways) {
    let [last, meters] = [-1, 0];
    nodes.forEach((node, i) => {
      degrees[node] += i === 0 || i === nodes.length - 1 ? 1 : 2;
      if (last >= 0) meters += metersBetween(map.nodes.point(nodes[i - 1]), map.nodes.point(node));
      if (!isOnSquare[node]) return;
      if (last >= 0) {
        linksOf.get(last)?.push([node, meters]);
        linksOf.get(node)?.push([last, meters]);
      }
      [last, meters] = [node, 0];
    });
  }
  return squares.flatMap(({ lines, ...way }) =>
    new SquareCrosser(lines, (node) => map.nodes.point(node), degrees, linksOf)
      .crossings()
      .map((nodes) => ({ ...way, nodes })),
  );
}

class SquareCrosser {
  private readonly polygon: Polygon;

  constructor(
    private readonly lines: number[][],
    private readonly pointOf: (node: number) => Point,
    private readonly degrees: Uint8ClampedArray,
    /** By node of a square: the next such nodes along the map's ways. */
    private readonly linksOf: Map<number, [node: number, meters: number][]>,
  ) {
    this.polygon = new Polygon(lines.map((line) => line.map(pointOf)));
  }

  crossings(): number[][] {
    // An outer edge is a way itself, and passes each of its nodes. A hole's edge is none.
    const isEntrance = (node: number): boolean => this.degrees[node] > 0 && this.degrees[node] !== 2;
    const entrances = thinned([...new Set(this.lines.flat())].filter(isEntrance), MOST_ENTRANCES);
    if (entrances.length < 2) return [];
    const nodes = [...new Set([...entrances, ...thinned(this.corners(), MOST_CORNERS)])];
    const [mapped, straight] = [this.alongWays(nodes), this.inSight(nodes)];

    const pairs = entrances.flatMap((_, a) => [...Array(a).keys()].map((b) => [a, b]));
    const crossings: number[][] = [];
    for (const [from, to] of pairs.sort(([a, b], [c, d]) => straight.meters(a, b) - straight.meters(c, d))) {
      if (mapped.meters(from, to) <= DETOUR * straight.meters(from, to) + DETOUR_METERS) continue;
      for (const [a, b] of straight.path(from, to)) {
        if (mapped.meters(a, b) <= 1.01 * straight.meters(a, b)) continue;
        mapped.join(a, b, straight.meters(a, b));
        crossings.push([nodes[a], nodes[b]]);
      }
    }
    return crossings;
  }

  /** The nodes that jut into the square, at which alone a shortest path bends. */
  private corners(): number[] {
    const neighbours = new Map<number, Point[]>();
    for (const line of this.lines) {
      line.forEach((node, i) => {
        const beside = [...line.slice(Math.max(0, i - 1), i), ...line.slice(i + 1, i + 2)];
        neighbours.set(node, [...(neighbours.get(node) ?? []), ...beside.map(this.pointOf)]);
      });
    }
    return [...neighbours]
      .filter(
        ([node, [a, b = a]]) => !this.polygon.contains(between(this.pointOf(node), between(a, b, 0.5), 0.01)),
      )
      .map(([node]) => node);
  }

  private alongWays(nodes: number[]): DistanceTable {
    const table = new DistanceTable(nodes.length);
    const indexOf = new Map(nodes.map((node, i) => [node, i]));
    const own = new Set(this.lines.flat());
    nodes.forEach((start, a) => {
      const reached = new Map([[start, 0]]);
      for (const [node, meters] of reached) {
        const b = indexOf.get(node) ?? a;
        if (b !== a) table.join(a, b, meters);
        else
          for (const [next, more] of this.linksOf.get(node) ?? [])
            if (own.has(next) && !reached.has(next)) reached.set(next, meters + more);
      }
    });
    return table;
  }

  private inSight(nodes: number[]): DistanceTable {
    const table = new DistanceTable(nodes.length);
    const points = nodes.map(this.pointOf);
    const edges = new Set(this.lines.flatMap((line) => line.slice(1).map((node, i) => `${line[i]},${node}`)));
    const isEdge = (a: number, b: number): boolean => edges.has(`${a},${b}`) || edges.has(`${b},${a}`);
    points.forEach((from, a) => {
      points.slice(0, a).forEach((to, b) => {
        if (this.isClear(from, to) || isEdge(nodes[a], nodes[b])) table.join(a, b, metersBetween(from, to));
      });
    });
    return table;
  }

  private isClear(from: Point, to: Point): boolean {
    const { polygon } = this;
    return (
      [0.5, 0.1, 0.9].every((share) => polygon.contains(between(from, to, share))) &&
      !polygon.lines.some((line) =>
        line.some((point, i) => i > 0 && segmentsCross(from, to, line[i - 1], point)),
      )
    );
  }
}

const thinned = (nodes: number[], most: number): number[] =>
  nodes.length <= most
    ? nodes
    : Array.from({ length: most }, (_, i) => nodes[Math.floor((i * nodes.length) / most)]);
