import {
  accessArcs,
  type Anchor,
  arrivals,
  departures,
  isSamePlace,
  type Place,
  TurnKind,
} from '@byway/network';
import type { Trip } from '../trip/trip';

/** A *relay* is a place from and to which the whole area is searched, so that any two others are joined by way of one. */
const RELAYS = 4;
/** The times of the trip at which traffic is sampled. */
const SAMPLES = 8;

export interface TableLimits {
  budgetSeconds: number;
  /** The arcs that the search from a place may cross, unless it is a relay. */
  crossings: number;
  mustStop: () => boolean;
}

/**
 * Estimates of the time between every two places, in the trip's average traffic; from a to b at
 * `a * places.length + b`. The trip's own waypoints come first. Near places are joined by a search, and far ones
 * through others, which is how a tour would join them anyway.
 */
export function travelTable(trip: Trip, places: readonly Place[], limits: TableLimits): Float64Array {
  return new TableMaker(trip, places, limits).make();
}

class TableMaker {
  private readonly table: Float64Array;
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
    this.costSeconds = arcCosts(trip, limits.budgetSeconds);
    this.starts = places.map((place) => departures(network, place));
    this.ends = places.map((place) => arrivals(network, place));
  }

  make(): Float64Array {
    const { places, limits, trip } = this;
    const { network } = trip.router;
    const relays = [...trip.waypoints.keys()];
    // With no limit, so that what is too far can be told from what has no way at all.
    for (const stop of relays.slice(0, -1)) this.search('from', stop, Infinity, Infinity);
    for (const stop of relays.slice(1)) this.search('to', stop, Infinity, Infinity);

    const isExact = limits.crossings >= network.arcCount || network.isTable;
    for (let i = 0; i < RELAYS && !isExact && !limits.mustStop(); i++) {
      const relay = this.farthestFrom(relays);
      relays.push(relay);
      for (const way of ['from', 'to'] as const) this.search(way, relay, limits.budgetSeconds / 2, Infinity);
    }
    for (let place = 0; place < places.length && !limits.mustStop(); place++) {
      if (!relays.includes(place))
        this.search('from', place, limits.budgetSeconds, isExact ? Infinity : limits.crossings);
    }
    this.joinThroughOthers();
    return this.table;
  }

  /** Among the places that the budget has time for. */
  private farthestFrom(relays: readonly number[]): number {
    const { table, places, limits, trip } = this;
    const seconds = places.map((_, place) =>
      table[place] + table[place * places.length + trip.waypoints.length - 1] > limits.budgetSeconds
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
    for (const source of sources) {
      if (costSeconds[source.arc] < Infinity)
        search.addSource(source.arc, costSeconds[source.arc] * ahead(source));
    }
    const lastCrossing = search.crossings + mostCrossings;
    // Where turns are free, only the first arc into a junction need go on. In a dense table that is most of the work.
    const junctionSeconds = hasTurnRules ? undefined : new Float64Array(network.junctionCount).fill(Infinity);
    search.run((arc, seconds) => {
      if (search.crossings > lastCrossing) search.limitSeconds = 0;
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
        const seconds = onSameArc
          ? costSeconds[arc] * (ahead(onSameArc) - ahead(anchor))
          : search.enterSeconds[arc] + costSeconds[arc] * (1 - ahead(anchor));
        if (seconds < table[entry]) table[entry] = seconds;
      }
    });
  }

  /** Floyd and Warshall's algorithm. */
  private joinThroughOthers(): void {
    const { table } = this;
    const count = this.places.length;
    for (let via = 0; via < count; via++) {
      for (let from = 0; from < count; from++) {
        const firstSeconds = table[from * count + via];
        for (let to = 0; to < count && firstSeconds < Infinity; to++) {
          const seconds = firstSeconds + table[via * count + to];
          if (seconds < table[from * count + to]) table[from * count + to] = seconds;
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
