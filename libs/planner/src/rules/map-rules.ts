import { checkpoint, TurnKind } from '@byway/network';
import type { ArcChoice } from '../area/arc-choice';
import { NONE, onlyTurnFrom } from '../area/forks';
import { lastArcOf, type Links, pieceOf } from '../area/links';
import type { Trip } from '../trip/trip';
import { scratch } from '../work/scratch';
import { dropBarrenDeadEnds } from './dead-ends';
import { numberSpots, type SearchRules, type Spots } from './search-rules';

/** Along a road with no choices, a route can turn round about this many times within its budget. */
const TURNING_POINTS = 60;

/** A route may turn round and go along a road again, at a price. */
export const MAP_RULES: SearchRules = {
  mostRepeats: Infinity,
  heedsBase: false,
  repeatShare: 1,
  workFactor: 1,
  lastKind: () => TurnKind.Round,
  narrow: dropBarrenDeadEnds,
  addForks: addTurningPoints,
  spots: groundSpots,
  lastKindAfter: turningRule,
};

/** Links that run along the same ground, either way, share a spot. */
function groundSpots({ router: { network } }: Trip, links: Links): Spots {
  const { firstArc, arcs, pieces } = links;
  const pieceKeys = pieces.map((piece) =>
    [network.roadOf(piece.arc), ...network.spanOf(piece).map((end) => end.toFixed(6))].join(),
  );
  return numberSpots(links, network.roadCount + pieces.length, (link) => {
    if (link < links.gateCount) return NONE;
    const piece = pieceOf(links, link);
    if (piece && piece.toFraction - piece.fromFraction < 1) {
      return network.roadCount + pieceKeys.indexOf(pieceKeys[link - links.gateCount]);
    }
    return Math.min(network.roadOf(arcs[firstArc[link]]), network.roadOf(lastArcOf(links, link)));
  });
}

/** A route can turn round only at the end of a chain. So one ends at each dead end, and now and then along a towpath. */
function addTurningPoints({ arcs, isChosen, effective }: ArcChoice, isFork: Uint8Array): void {
  const {
    router: { network },
    prizes,
  } = effective.trip;
  const turningSpacingSeconds = effective.budgetSeconds / TURNING_POINTS;
  const { head, seconds } = network.arcs;
  for (const arc of arcs) {
    if (!isFork[head[arc]] && onlyTurnFrom(network, isChosen, arc) === NONE) isFork[head[arc]] = 1;
  }
  checkpoint();
  for (const start of arcs) {
    if (!isFork[network.tail(start)]) continue;
    for (let arc = start, chainSeconds = 0; !isFork[head[arc]];) {
      chainSeconds += seconds[arc];
      if (chainSeconds >= turningSpacingSeconds && prizes.hasAnyOn(network.roadOf(arc))) {
        isFork[head[arc]] = 1;
        chainSeconds = 0;
      }
      arc = network.columns.turnsOut.onto[onlyTurnFrom(network, isChosen, arc)];
    }
  }
}

/** Turning round pays only after something was earned, or where nothing leads on. */
function turningRule(
  { effective, fixedJunctions, isChosen }: ArcChoice,
  links: Links,
  linkValue: Float64Array,
): (link: number) => TurnKind {
  const { network } = effective.trip.router;
  const { head } = network.arcs;
  const fixed = new Set(fixedJunctions);
  const endsEarning = scratch(Uint8Array, network.junctionCount);
  // A car may have to go on for a road before it can turn.
  if (!network.profile.turns.turnsOnTheSpot) {
    for (let link = links.gateCount; link < links.count; link++) {
      if (linkValue[link] > 0) endsEarning[head[lastArcOf(links, link)]] = 1;
    }
  }
  return (link) => {
    const arc = lastArcOf(links, link);
    const isOfUse =
      linkValue[link] > 0 ||
      endsEarning[network.tail(links.arcs[links.firstArc[link]])] === 1 ||
      onlyTurnFrom(network, isChosen, arc) === NONE ||
      fixed.has(head[arc]);
    return isOfUse ? TurnKind.Round : TurnKind.Sharp;
  };
}
