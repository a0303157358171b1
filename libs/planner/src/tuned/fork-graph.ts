import { groupByKey } from '@byway/network';
import type { Area } from '../area/area';
import { CostTree } from '../area/cost-tree';
import { NONE } from '../area/forks';
import { lastArcOf, pieceOf } from '../area/links';
import { scratch, unfilled } from '../work/scratch';

/** The forks of an area, seen one way: forwards or backwards. Fork g is gate g. */
export interface ForkGraph {
  /** By link: the fork at which it is left, going this way. */
  exitFork: Uint32Array;
  /** It grows against this way. Its arcs are the forks, and its turns the links. */
  homeward: CostTree;
}

export interface ForkGraphs {
  forwards: ForkGraph;
  backwards: ForkGraph;
}

/** An area without its turns. Times on it are lower bounds, and a search of it takes a third of the work. */
export function forkGraphsOf(area: Area): ForkGraphs {
  const { links, linkCount, gateCount, leastSeconds, turnsIn } = area;
  const { network } = area.trip.router;
  const forkAt = scratch(Int32Array, network.junctionCount, NONE);
  let forkCount = gateCount;
  const forkOf = (junction: number): number => {
    if (forkAt[junction] === NONE) forkAt[junction] = forkCount++;
    return forkAt[junction];
  };
  const [starts, ends] = [unfilled(Uint32Array, linkCount), unfilled(Uint32Array, linkCount)];
  const seconds = unfilled(Float32Array, linkCount);
  for (let link = 0; link < linkCount; link++) {
    const piece = pieceOf(links, link);
    const isGate = link < gateCount;
    starts[link] = isGate
      ? link
      : piece?.starts
        ? piece.leg
        : forkOf(network.tail(links.arcs[links.firstArc[link]]));
    ends[link] = isGate
      ? link
      : piece?.ends
        ? piece.leg + 1
        : forkOf(network.arcs.head[lastArcOf(links, link)]);
    let turnSeconds = Infinity;
    for (let turn = turnsIn.first[link]; turn < turnsIn.first[link + 1]; turn++)
      turnSeconds = Math.min(turnSeconds, turnsIn.seconds[turn]);
    // Rounded down, so that it stays a bound.
    seconds[link] = isGate ? Infinity : (turnSeconds + leastSeconds[link]) * (1 - 2 ** -22);
  }

  const graphOf = (entryFork: Uint32Array, exitFork: Uint32Array): ForkGraph => {
    const { first, items } = groupByKey(exitFork, forkCount);
    const turns = {
      first,
      onto: unfilled(Uint32Array, linkCount),
      seconds: unfilled(Float32Array, linkCount),
      kind: scratch(Uint8Array, linkCount),
    };
    for (let i = 0; i < linkCount; i++) {
      turns.onto[i] = entryFork[items[i]];
      turns.seconds[i] = seconds[items[i]];
    }
    return { exitFork, homeward: new CostTree(turns, area.typicalLinkSeconds) };
  };
  return { forwards: graphOf(starts, ends), backwards: graphOf(ends, starts) };
}
