import { type Anchor, arrivals, departures, type Place } from '../place';
import type { RoadNetwork } from '../road-network';
import { TurnKind, type TurnTable } from '../turn-table';
import type { ArcSearch } from './arc-search';

/** Besides the nearest way onto public roads, any up to twice as far and this much more may be used. */
const SLACK_SECONDS = 60;

/** The private and destination-only arcs that a leg may use: those that lead out of, or in to, its ends. */
export function accessArcs(network: RoadNetwork, search: ArcSearch, from: Place, to: Place): Set<number> {
  const { turnsOut, turnsIn, arcs } = network.columns;
  const [starts, ends] = [departures(network, from), arrivals(network, to)];

  const explore = (turns: TurnTable, here: Anchor[], there: Anchor[]): number[] => {
    const own = here.map(({ arc }) => arc);
    if (own.some((arc) => network.isOnMainland(arc))) return [];
    let publicSeconds = Infinity;
    let otherEndSeconds = 0;
    search.begin({ turns, lastKind: TurnKind.Back });
    for (const arc of own) search.addSource(arc, 0);
    search.run((arc, seconds) => {
      if (network.isOnMainland(arc)) {
        publicSeconds = Math.min(publicSeconds, seconds);
        return Infinity;
      }
      // Two ends on the same estate need not leave it.
      if (there.some((anchor) => anchor.arc === arc)) otherEndSeconds ||= seconds;
      return seconds + arcs.seconds[arc];
    });
    const limitSeconds = 2 * Math.max(publicSeconds, otherEndSeconds) + SLACK_SECONDS;
    return [...own, ...search.reached.filter((arc) => search.enterSeconds[arc] <= limitSeconds)];
  };

  const near = [...explore(turnsOut, starts, ends), ...explore(turnsIn, ends, starts)];
  return new Set(near.filter((arc) => !network.isPublic(arc)));
}
