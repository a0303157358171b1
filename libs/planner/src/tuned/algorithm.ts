import { type Leg, unlessInterrupted } from '@byway/network';
import type { EffectiveArcs } from '../area/effective-arcs';
import type { Search } from '../search/search';
import type { Brief, SearchSpace } from '../search/search-space';
import { during } from '../work/pacer';
import { type Allowance, allowanceFor, editingWork, type Effort } from './allowance';
import { findCorridor } from './corridor';
import { growPopulation } from './encoding';
import { evolve } from './evolution';
import { findSkeleton } from './skeleton';
import { StretchEditor } from './stretch-editor';

/** For reports of progress: about this share of the work is done on the skeleton. */
const EXPLORING_SHARE = 0.85;
/** The work in the corridor, as a share of that of editing on the skeleton. */
const POLISHING_SHARE = 0.42;
/** Of the corridor's size: the least that a skeleton has. */
const WIDENED_SHARE = 0.5;
const EXPLORING = { widthShare: 0.15, longestShare: 0.62 };
const POLISHING = { widthShare: 0.025, longestShare: 0.27 };

/** Finds the shape of the route on the skeleton, then its details in a corridor along it. A small area is searched whole. */
export function tunedAlgorithm(space: SearchSpace, effort: Effort): (brief: Brief) => Leg[] | undefined {
  const allowance = allowanceFor(effort, space);
  const { effective, values } = space;
  let skeleton: Uint8Array | undefined;
  return (brief) => {
    if (values.prizes.length === 0) return space.searchOn(space.whole, brief).bestLegs();
    if (effective.arcs.length <= allowance.corridorArcs)
      return explore(space.searchOn(space.whole, brief), allowance);

    skeleton ??= widened(
      effective,
      findSkeleton(space, allowance.hubs),
      WIDENED_SHARE * allowance.corridorArcs,
    );
    const first = { ...brief, pacer: during(brief.pacer, 0, EXPLORING_SHARE) };
    const rough = explore(space.searchOn(space.partOf(skeleton, brief.rival), first), allowance);
    if (!rough || brief.pacer.mustStop()) return rough;

    const second = { ...brief, rival: rough, pacer: during(brief.pacer, EXPLORING_SHARE, 1) };
    const polished = unlessInterrupted(() => {
      const corridor = findCorridor(
        effective,
        rough.flatMap(({ arcs }) => arcs),
        allowance.corridorArcs,
      );
      return polish(space.searchOn(space.partOf(corridor, rough), second), allowance);
    });
    return polished ?? rough;
  };
}

/** Where hubs are few, their skeleton has too few ways round for a route that would not repeat itself. */
function widened(effective: EffectiveArcs, skeleton: Uint8Array, leastArcs: number): Uint8Array {
  const { network } = effective.trip.router;
  const arcs = effective.arcs.filter((arc) => skeleton[network.roadOf(arc)] === 1);
  if (arcs.length >= leastArcs) return skeleton;
  return findCorridor(effective, [...arcs], leastArcs).map((isChosen, road) => isChosen | skeleton[road]);
}

function explore(search: Search, allowance: Allowance): Leg[] | undefined {
  unlessInterrupted(() => {
    const editor = new StretchEditor(search, allowance.coarseness);
    const population = growPopulation(editor, allowance);
    const work = editingWork(allowance, search, population);
    evolve(editor, population, { ...EXPLORING, editLabels: allowance.editLabels, work });
  });
  return search.bestLegs();
}

function polish(search: Search, allowance: Allowance): Leg[] | undefined {
  const population = [search.best ?? search.base];
  const work = POLISHING_SHARE * editingWork(allowance, search, population);
  const editor = new StretchEditor(search, allowance.coarseness);
  evolve(editor, population, { ...POLISHING, editLabels: allowance.editLabels, work });
  return search.bestLegs();
}
