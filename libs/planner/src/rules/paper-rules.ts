import { MID_ROAD, TurnKind } from '@byway/network';
import { lastArcOf, type Links, pieceOf } from '../area/links';
import type { Trip } from '../trip/trip';
import { numberSpots, type SearchRules, type Spots } from './search-rules';

/** Formula (7): a route passes no junction twice, unless the base route has to. */
export const PAPER_RULES: SearchRules = {
  mostRepeats: 0,
  heedsBase: true,
  repeatShare: 0,
  workFactor: 2,
  lastKind: (turnsBack) => (turnsBack ? TurnKind.Back : TurnKind.Sharp),
  narrow: ({ arcs }) => arcs,
  addForks({ effective }, isFork) {
    // The way out of a dead end repeats junctions that would otherwise lie within a link.
    if (effective.lastKind === TurnKind.Back) isFork.fill(1);
  },
  spots: junctionSpots,
  lastKindAfter: (choice) => () => choice.effective.lastKind,
};

/** Links that lead to one junction share a spot. One that ends mid-road has its own. */
function junctionSpots({ router: { network }, waypoints }: Trip, links: Links): Spots {
  return numberSpots(links, network.junctionCount, (link) => {
    if (link < links.gateCount) return waypoints[link].place.junction;
    return pieceOf(links, link)?.ends ? MID_ROAD : network.arcs.head[lastArcOf(links, link)];
  });
}
