import {
  accessArcs,
  type Anchor,
  arrivals,
  checkpoint,
  departures,
  doubled,
  isSamePlace,
  type Place,
  TurnKind,
} from '@byway/network';
import type { Trip } from './trip';

/** A *relay* is a place from and to which the whole area is searched, so that any two others are joined by way of one. */
const RELAYS = 4;
/** The times of the trip at which traffic is sampled. */
const SAMPLES = 8;

export interface TableLimits {
  budgetSeconds: number;
  /** The first so many places are where days start and end. They are relays too. */
  endCount: number;
  /** How far the searches from those go. With no limit, what is too far can be told from what has no way at all. */
  reachSeconds: number;
  /** The arcs that the search from a place may cross, unless it is a relay. */
  crossings: number;
  mustStop: () => boolean;
}

/** From place a to place b at `a * places.length + b`. */
export interface TravelTable {
  seconds: Float64Array;
  meters: Float64Array;
}

/**
 * Estimates of the way between every two places, in the trip's average traffic. Near places are joined by a search,
 * and far ones through others, which is how a tour would join them anyway.
 */
export function travelTable(trip: Trip, places: readonly Place[], limits: TableLimits): TravelTable {
  return new TableMaker(trip, places, limits).make();
}

class TableMaker {
  private readonly table: Float64Array;
  private readonly meters: Float64Array;
  /** By step of a search: the length up to its end. */
  private stepMeters = new Float64Array(4096);
  /** By arc: its time and surcharge. */
  private readonly costSeconds: Float64Array;
  private readonly starts: Anchor[][];
  private readonly ends: Anchor[][];

  constructor(
    private readonly trip: Trip,
    private readonly places: readonly Place[],
    private readonly limits: TableLimits,
  ) {
    const { network } = trip.router;
    this.table = Float64Array.from(
      places.flatMap((a) => places.map((b) => (isSamePlace(a, b) ? 0 : Infinity))),
    );
    this.meters = this.table.slice();
    this.costSeconds = arcCosts(trip, limits.budgetSeconds);
    this.starts = places.map((place) => departures(network, place));
    this.ends = places.map((place) => arrivals(network, place));
  }

  make(): TravelTable {
    const { places, limits, trip } = this;
    const { network } = trip.router;
    const relays = [...Array(limits.endCount).keys()];
    for (const end of relays)
      for (const way of ['from', 'to'] as const) this.search(way, end, limits.reachSeconds, Infinity);

    const isExact = limits.crossings >= network.arcCount || network.isTable;
    for (let i = 0; i < RELAYS && !isExact && !limits.mustStop(); i++) {
      const relay = this.farthestFrom(relays);
      relays.push(relay);
      for (const way of ['from', 'to'] as const)
        this.search(way, relay, Math.min(limits.reachSeconds, limits.budgetSeconds / 2), Infinity);
    }
    for (let place = 0; place < places.length && !limits.mustStop(); place++) {
      if (!relays.includes(place))
        this.search('from', place, limits.budgetSeconds, isExact ? Infinity : limits.crossings);
    }
    this.joinThroughOthers();
    return { seconds: this.table, meters: this.meters };
  }

  /** Among the places that the budget has time for. */
  private farthestFrom(relays: readonly number[]): number {
    const { table, places, limits } = this;
    const seconds = places.map((_, place) =>
      table[place] > Math.min(limits.reachSeconds, limits.budgetSeconds / 2)
        ? 0
        : Math.min(...relays.map((relay) => table[relay * places.length + place])),
    );
    return seconds.indexOf(Math.max(...seconds));
  }

  private search(way: 'from' | 'to', place: number, limitSeconds: number, mostCrossings: number): void {
    const { table, costSeconds, places } = this;
    const { network, search } = this.trip.router;
    const { turnsOut, turnsIn, hasTurnRules } = network.columns;
    const isForward = way === 'from';
    const [sources, targets] = isForward ? [this.starts[place], this.ends] : [this.ends[place], this.starts];
    const ahead = ({ fraction }: Anchor): number => (isForward ? 1 - fraction : fraction);

    search.begin({ turns: isForward ? turnsOut : turnsIn, limitSeconds, lastKind: TurnKind.Back });
    const metersOf = (arc: number): number => network.shapes.meters(network.roadOf(arc));
    const noteStep = (meters: number): void => {
      if (search.stepCount === this.stepMeters.length) this.stepMeters = doubled(this.stepMeters);
      this.stepMeters[search.stepCount] = meters;
    };
    for (const source of sources.filter(({ arc }) => costSeconds[arc] < Infinity)) {
      noteStep(metersOf(source.arc) * ahead(source));
      search.addSource(source.arc, costSeconds[source.arc] * ahead(source));
    }
    const lastCrossing = search.crossings + mostCrossings;
    // Where turns are free, only the first arc into a junction need go on. In a dense table that is most of the work.
    const junctionSeconds = hasTurnRules ? undefined : new Float64Array(network.junctionCount).fill(Infinity);
    search.run((arc, seconds) => {
      if (search.crossings > lastCrossing) search.limitSeconds = 0;
      noteStep(this.stepMeters[search.stepBefore[arc]] + metersOf(arc));
      const exitSeconds = seconds + costSeconds[arc];
      if (!junctionSeconds) return exitSeconds;
      const junction = isForward ? network.arcs.head[arc] : network.tail(arc);
      return exitSeconds < junctionSeconds[junction] ? (junctionSeconds[junction] = exitSeconds) : Infinity;
    });

    targets.forEach((anchors, other) => {
      const entry = isForward ? place * places.length + other : other * places.length + place;
      for (const anchor of anchors) {
        const { arc } = anchor;
        const onSameArc = sources.find((source) => source.arc === arc && ahead(source) >= ahead(anchor));
        const share = (onSameArc ? ahead(onSameArc) : 1) - ahead(anchor);
        const seconds = (onSameArc ? 0 : search.enterSeconds[arc]) + costSeconds[arc] * share;
        if (!(seconds < table[entry])) continue;
        table[entry] = seconds;
        this.meters[entry] =
          (onSameArc ? 0 : this.stepMeters[search.stepBefore[arc]]) + metersOf(arc) * share;
      }
    });
  }

  /** Floyd and Warshall's algorithm. */
  private joinThroughOthers(): void {
    const { table, meters } = this;
    const count = this.places.length;
    for (let via = 0; via < count; via++) {
      checkpoint();
      for (let from = 0; from < count; from++) {
        const firstSeconds = table[from * count + via];
        for (let to = 0; to < count && firstSeconds < Infinity; to++) {
          const seconds = firstSeconds + table[via * count + to];
          if (seconds >= table[from * count + to]) continue;
          table[from * count + to] = seconds;
          meters[from * count + to] = meters[from * count + via] + meters[via * count + to];
        }
      }
    }
  }
}

function arcCosts(
  { router: { network, search }, clock, waypoints }: Trip,
  budgetSeconds: number,
): Float64Array {
  const { seconds, surchargeSeconds, curve } = network.arcs;
  const moments = Array.from({ length: SAMPLES }, (_, i) => ((i + 0.5) * budgetSeconds) / SAMPLES);
  const paces = clock.bestPaces(budgetSeconds).map((_, ofCurve) => {
    const open = moments.map((at) => clock.exitSeconds(at, 1, ofCurve) - at).filter(Number.isFinite);
    return open.length > 0 ? open.reduce((sum, pace) => sum + pace) / open.length : Infinity;
  });
  const permitted = new Set(waypoints.flatMap(({ place }) => [...accessArcs(network, search, place, place)]));
  return seconds.map((freeFlowSeconds, arc) =>
    !network.isPublic(arc) && !permitted.has(arc)
      ? Infinity
      : (freeFlowSeconds && freeFlowSeconds * paces[curve[arc]]) + surchargeSeconds[arc],
  );
}
