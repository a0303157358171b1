import { isSamePlace, type Place } from '../place';
import type { RoadNetwork } from '../road-network';
import type { TrafficClock } from '../traffic-clock';
import { TurnKind } from '../turn-table';
import { ArcSearch } from './arc-search';
import { type FastestLeg, LegSearch, type SearchMemory } from './leg-search';

/** Finds fastest legal paths on one network. It holds the search's memory, so keep one to a thread. */
export class Router {
  readonly search: ArcSearch;

  constructor(
    readonly network: RoadNetwork,
    private readonly memory: SearchMemory = {
      search: new ArcSearch(network.arcCount, network.columns.typicalArcSeconds),
      surcharges: new Float64Array(4096),
    },
    private readonly mayUseEnds = false,
  ) {
    this.search = memory.search;
  }

  /**
   * A router for a view of this network, in the same memory. With `mayUseEnds`, it takes a road that is closed
   * to through traffic at the time, as a last resort.
   */
  on(view: RoadNetwork, { mayUseEnds = false } = {}): Router {
    return new Router(view, this.memory, mayUseEnds);
  }

  /** The legal path with the least time and surcharges, or undefined if there is none. */
  fastestLeg(from: Place, to: Place, clock: TrafficClock, startSeconds: number): FastestLeg | undefined {
    if (isSamePlace(from, to)) {
      return { arcs: [], startFraction: 0, endFraction: 0, arriveSeconds: startSeconds, turnsBack: false };
    }
    return this.fastestPath(from, to, clock, startSeconds);
  }

  /** The quickest way to set off from a place and come back to it. */
  fastestLoop(place: Place, clock: TrafficClock, lastKind: TurnKind = TurnKind.Back): FastestLeg | undefined {
    return this.fastestPath(place, place, clock, 0, lastKind === TurnKind.Round ? [lastKind] : undefined);
  }

  private fastestPath(
    from: Place,
    to: Place,
    clock: TrafficClock,
    startSeconds: number,
    lastKinds: TurnKind[] = [TurnKind.Sharp, TurnKind.Back],
  ): FastestLeg | undefined {
    const { network, memory, mayUseEnds } = this;
    const search = new LegSearch(network, memory, { from, to, clock, startSeconds, mayUseEnds });
    for (const lastKind of lastKinds) {
      const leg = search.find(lastKind);
      if (leg) return leg;
    }
    return undefined;
  }
}
