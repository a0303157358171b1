import { between, metersBetween, type Point, segmentsCross, sideOf } from '../geo';
import type { Place } from '../place';
import { Polygon } from '../polygon';
import { RoadNetwork } from '../road-network';
import { checkpoint } from '../search/interruption';
import { filterTurns, reversed } from '../turn-table';
import { roadsInAreas } from './roads-in-areas';

/** A route stops this far short of an area. */
const MARGIN_METERS = 0.5;

type OpenEnd = 'start' | 'end' | 'both' | 'none';
type Span = [from: number, to: number];

/** The polygons of `avoidAreas`, and the roads that they block. */
export class ClosedAreas {
  private readonly polygons: Polygon[];
  /** By road: 1 if it enters an area. Undefined if none does. */
  private readonly blocked: Uint8Array | undefined;
  /** Of the blocked roads that were asked about: the fractions at which each first enters an area, and last leaves one. */
  private readonly spans = new Map<number, Span>();
  private last: { view: RoadNetwork; deadEnds: string; closed: RoadNetwork } | undefined;

  constructor(
    private readonly network: RoadNetwork,
    rings: readonly Point[][],
  ) {
    this.polygons = rings.map((ring) => new Polygon([[...ring, ring[0]]]));
    const blocked = rings.length > 0 ? roadsInAreas(network, this.polygons) : undefined;
    this.blocked = blocked?.includes(1) ? blocked : undefined;
  }

  /** The first area that holds a point, or -1. */
  indexAt(point: Point): number {
    return this.polygons.findIndex((polygon) => polygon.contains(point));
  }

  /** Whether a trip can stop at a place. A blocked road serves from one end only: that of any place on it so far. */
  admits(place: Place, others: readonly Place[]): boolean {
    const end = this.openEndOf(place);
    return (
      end !== 'none' && others.every((other) => other.road !== place.road || this.openEndOf(other) === end)
    );
  }

  /** A view without the blocked roads. One that holds a place stays as a dead end, which no turn leads through. */
  closedIn(view: RoadNetwork, places: readonly Place[]): RoadNetwork {
    const { blocked } = this;
    if (!blocked) return view;
    const openEnds = new Map(
      places.filter(({ road }) => blocked[road]).map((place) => [place.road, this.openEndOf(place)]),
    );
    // A trip asks several times, and on a large network each answer takes longer than a fastest route.
    const deadEnds = [...openEnds].join();
    if (this.last?.view !== view || this.last.deadEnds !== deadEnds)
      this.last = { view, deadEnds, closed: withoutRoads(view, blocked, openEnds) };
    return this.last.closed;
  }

  isBlocked(road: number): boolean {
    return this.blocked?.[road] === 1;
  }

  private openEndOf({ road, fraction, location }: Place): OpenEnd {
    if (!this.isBlocked(road)) return 'both';
    if (this.indexAt(location) >= 0) return 'none';
    const span = this.spans.get(road) ?? this.spanOf(road);
    this.spans.set(road, span);
    return fraction < span[0] ? 'start' : fraction > span[1] ? 'end' : 'none';
  }

  private spanOf(road: number): Span {
    const { shapes } = this.network;
    const line = shapes.line(road);
    const touchMeters = this.polygons.flatMap((polygon) => touchesOf(line, polygon));
    if (touchMeters.length === 0) return [0, 1];
    const roadMeters = Math.max(shapes.meters(road), MARGIN_METERS);
    return [
      (touchMeters.reduce((a, b) => Math.min(a, b)) - MARGIN_METERS) / roadMeters,
      (touchMeters.reduce((a, b) => Math.max(a, b)) + MARGIN_METERS) / roadMeters,
    ];
  }
}

function withoutRoads(view: RoadNetwork, blocked: Uint8Array, openEnds: Map<number, OpenEnd>): RoadNetwork {
  const { original } = view.arcs;
  const seconds = view.arcs.seconds.slice();
  const mayEnter = new Uint8Array(view.arcCount).fill(1);
  const mayLeave = mayEnter.slice();
  for (let arc = 0; arc < view.arcCount; arc++) {
    if (blocked[original[arc] >> 1] === 0) continue;
    const openEnd = openEnds.get(original[arc] >> 1);
    const leadsIn = openEnd === (view.isForward(arc) ? 'start' : 'end');
    if (!openEnd) seconds[arc] = Infinity;
    if (!leadsIn) mayEnter[arc] = 0;
    if (leadsIn || !openEnd) mayLeave[arc] = 0;
  }
  checkpoint();
  const turnsOut = filterTurns(
    view.columns.turnsOut,
    (from, onto) => (mayLeave[from] & mayEnter[onto]) === 1,
  );
  checkpoint();
  return new RoadNetwork({
    ...view.columns,
    arcs: { ...view.arcs, seconds },
    turnsOut,
    turnsIn: reversed(turnsOut),
  });
}

/** How far along a line it crosses a polygon's border, or has a point inside. */
function touchesOf(line: readonly Point[], polygon: Polygon): number[] {
  const [ring] = polygon.lines;
  const touchMeters: number[] = [];
  let passedMeters = 0;
  line.forEach((b, i) => {
    const a = line[Math.max(0, i - 1)];
    const meters = metersBetween(a, b);
    for (let edge = 1; edge < ring.length; edge++) {
      if (!segmentsCross(a, b, ring[edge - 1], ring[edge])) continue;
      const [before, after] = [a, b].map((point) => sideOf(ring[edge - 1], ring[edge], point));
      touchMeters.push(passedMeters + (meters * before) / (before - after));
    }
    // A road that runs from corner to corner crosses no edge.
    if (polygon.contains(between(a, b, 0.5)) && touchMeters.length === 0)
      touchMeters.push(passedMeters, passedMeters + meters);
    passedMeters += meters;
    if (polygon.contains(b)) touchMeters.push(passedMeters);
  });
  checkpoint();
  return touchMeters;
}
