import {
  between,
  boundsOf,
  checkpoint,
  METERS_PER_DEGREE,
  metersBetween,
  metersPerLonDegree,
  nearestShare,
  type Point,
  type RoadNetwork,
  widen,
} from '@byway/network';
import Flatbush from 'flatbush';
import type { Sight } from './sight';

/** With more pairs of an edge and a road than this, each road is measured against its nearest edges alone. */
const MOST_PAIRS = 200_000;
/** Those are found by marks along the outline: this many to the distance in question, and no more than so many in all. */
const MARKS_A_DISTANCE = 16;
const MOST_MARKS = 100_000;

/** Where a road comes nearest to a sight. */
export interface View {
  road: number;
  fraction: number;
  distanceMeters: number;
}

type Edge = [a: Point, b: Point];
interface Pair {
  road: number;
  edge: Edge;
}

/** Nearest first. An area is measured from its outline. */
export function roadsNear(
  network: RoadNetwork,
  { outlines = [], location }: Sight,
  withinMeters: number,
  counts: (road: number) => boolean,
): View[] {
  const edges = (outlines.length > 0 ? outlines : [[location]]).flatMap((line) =>
    line.map((point, i): Edge => [point, line.at(i + 1) ?? point]),
  );
  const pairs =
    allPairs(network, edges, withinMeters, counts) ?? nearestPairs(network, edges, withinMeters, counts);
  const nearest = new Map<number, View>();
  for (const { road, edge } of pairs) {
    const view = approach(network, road, edge);
    if (view.distanceMeters > withinMeters) continue;
    if (view.distanceMeters < (nearest.get(road)?.distanceMeters ?? Infinity)) nearest.set(road, view);
  }
  return [...nearest.values()].sort((a, b) => a.distanceMeters - b.distanceMeters || a.road - b.road);
}

/** Undefined if they are too many. */
function allPairs(
  { shapes }: RoadNetwork,
  edges: Edge[],
  withinMeters: number,
  counts: (road: number) => boolean,
): Pair[] | undefined {
  checkpoint();
  const pairs: Pair[] = [];
  for (const edge of edges) {
    const roads = shapes.roadsWithin(widen(boundsOf(edge), withinMeters));
    if (edges.length > 1 && pairs.length + roads.length > MOST_PAIRS) return undefined;
    for (const road of roads) if (counts(road)) pairs.push({ road, edge });
  }
  return pairs;
}

function* nearestPairs(
  { shapes }: RoadNetwork,
  edges: Edge[],
  withinMeters: number,
  counts: (road: number) => boolean,
): Generator<Pair> {
  const marks = new OutlineMarks(edges, withinMeters / MARKS_A_DISTANCE, shapes.bounds.south);
  for (const road of shapes.roadsWithin(widen(boundsOf(edges.flat()), withinMeters))) {
    if (!counts(road)) continue;
    const meters = shapes.meters(road);
    const pieces = Math.ceil(meters / marks.spacingMeters / MARKS_A_DISTANCE) || 1;
    const reachMeters = withinMeters + marks.spacingMeters + meters / pieces;
    for (let piece = 0; piece < pieces; piece++) {
      const edge = marks.edgeNearest(shapes.pointAt(road, (piece + 0.5) / pieces), reachMeters);
      if (edge) yield { road, edge };
    }
  }
}

/** Points along an outline, one to a cell of a grid, each of which knows its edge. */
class OutlineMarks {
  readonly spacingMeters: number;
  private readonly metersPerLon: number;
  private readonly edges: Edge[];
  private readonly tree: Flatbush;

  constructor(edges: Edge[], wantedSpacingMeters: number, lat: number) {
    const lengths = edges.map((edge) => metersBetween(...edge));
    const spacing = Math.max(1, wantedSpacingMeters, lengths.reduce((a, b) => a + b) / MOST_MARKS);
    this.spacingMeters = spacing;
    this.metersPerLon = metersPerLonDegree(lat);
    const byCell = new Map<string, { at: [number, number]; edge: Edge }>();
    edges.forEach((edge, i) => {
      const count = Math.ceil(lengths[i] / spacing) || 1;
      for (let mark = 0; mark < count; mark++) {
        const at = this.metersOf(between(...edge, (mark + 0.5) / count));
        const cell = at.map((meters) => Math.floor(meters / spacing)).join();
        if (!byCell.has(cell)) byCell.set(cell, { at, edge });
      }
    });
    this.edges = [...byCell.values()].map(({ edge }) => edge);
    this.tree = new Flatbush(byCell.size, 4);
    for (const { at } of byCell.values()) this.tree.add(...at);
    this.tree.finish();
  }

  edgeNearest(point: Point, withinMeters: number): Edge | undefined {
    const mark = this.tree.neighbors(...this.metersOf(point), 1, withinMeters).at(0);
    return mark === undefined ? undefined : this.edges[mark];
  }

  private metersOf({ lat, lon }: Point): [east: number, north: number] {
    return [lon * this.metersPerLon, lat * METERS_PER_DEGREE];
  }
}

/** Projects from the edge onto the road, back, and on again. */
function approach({ shapes }: RoadNetwork, road: number, { 0: a, 1: b }: Edge): View {
  let nearest = shapes.nearestPoint(road, a);
  if (a !== b) {
    const onRoad = shapes.pointAt(road, nearest.fraction);
    nearest = shapes.nearestPoint(road, between(a, b, nearestShare(onRoad, a, b)));
  }
  return { road, fraction: nearest.fraction, distanceMeters: nearest.distanceMeters };
}
