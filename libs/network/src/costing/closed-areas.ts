import { between, metersBetween, type Point, segmentsCross, sideOf } from '../geo';
import type { Place } from '../place';
import { Polygon } from '../polygon';
import { RoadNetwork } from '../road-network';
import { filterTurns, reversed } from '../turn-table';

/** A route stops this far short of an area. */
const MARGIN_METERS = 0.5;

/** The polygons of `avoidAreas`, and the roads that they block. */
export class ClosedAreas {
  private readonly polygons: Polygon[];
  /** By road: the fractions at which it first enters an area, and last leaves one. */
  private readonly blocked = new Map<number, [from: number, to: number]>();

  constructor(
    private readonly network: RoadNetwork,
    rings: readonly Point[][],
  ) {
    this.polygons = rings.map((ring) => new Polygon([[...ring, ring[0]]]));
    for (const polygon of this.polygons) {
      for (const road of network.shapes.roadsWithin(polygon.bounds)) this.survey(road, polygon);
    }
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
    if (this.blocked.size === 0) return view;
    const openEnds = new Map(places.map((place) => [place.road, this.openEndOf(place)]));
    const leadsIn = (arc: number): boolean =>
      openEnds.get(view.roadOf(arc)) === (view.isForward(arc) ? 'start' : 'end');
    const isBlocked = Uint8Array.from(view.arcs.original, (arc) => Number(this.blocked.has(arc >> 1)));
    const isDeadEnd = (arc: number): boolean => openEnds.has(view.roadOf(arc));

    const turnsOut = filterTurns(
      view.columns.turnsOut,
      (from, onto) =>
        !(isBlocked[from] && (leadsIn(from) || !isDeadEnd(from))) && !(isBlocked[onto] && !leadsIn(onto)),
    );
    const seconds = view.arcs.seconds.map((given, arc) =>
      isBlocked[arc] && !isDeadEnd(arc) ? Infinity : given,
    );
    return new RoadNetwork({
      ...view.columns,
      arcs: { ...view.arcs, seconds },
      turnsOut,
      turnsIn: reversed(turnsOut),
    });
  }

  isBlocked(road: number): boolean {
    return this.blocked.has(road);
  }

  private openEndOf({ road, fraction }: Place): 'start' | 'end' | 'both' | 'none' {
    const span = this.blocked.get(road);
    if (!span) return 'both';
    return fraction < span[0] ? 'start' : fraction > span[1] ? 'end' : 'none';
  }

  private survey(road: number, polygon: Polygon): void {
    const [ring] = polygon.lines;
    const line = this.network.shapes.line(road);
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
    if (touchMeters.length === 0) return;
    const [from, to] = this.blocked.get(road) ?? [Infinity, -Infinity];
    const roadMeters = Math.max(passedMeters, MARGIN_METERS);
    this.blocked.set(road, [
      Math.min(from, (Math.min(...touchMeters) - MARGIN_METERS) / roadMeters),
      Math.max(to, (Math.max(...touchMeters) + MARGIN_METERS) / roadMeters),
    ]);
  }
}
