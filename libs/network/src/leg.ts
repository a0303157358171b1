import type { ArcPart, RoadNetwork } from './road-network';
import type { TrafficClock } from './traffic-clock';
import { findTurn } from './turn-table';

/** The way from one place to the next. It has no arcs if they are the same place. */
export interface Leg {
  arcs: number[];
  /** Where it joins its first arc, and leaves its last. */
  startFraction: number;
  endFraction: number;
}

/** One arc of a leg, as it is travelled. */
export interface Traversal extends ArcPart {
  /** The `TurnTable` entry that leads onto it, or -1 at the start of a leg. */
  turn: number;
  /** The wait before `enterSeconds`. */
  turnSeconds: number;
  enterSeconds: number;
  exitSeconds: number;
}

/** Times a leg arc by arc, formula (10). Throws on an illegal turn, so no such route can be reported. */
export function traverse(
  network: RoadNetwork,
  clock: TrafficClock,
  leg: Leg,
  startSeconds: number,
): Traversal[] {
  const { arcs, turnsOut } = network.columns;
  let exitSeconds = startSeconds;
  return leg.arcs.map((arc, i) => {
    const turn = i === 0 ? -1 : findTurn(turnsOut, leg.arcs[i - 1], arc);
    if (i > 0 && turn < 0) throw new Error(`No legal turn from arc ${leg.arcs[i - 1]} onto arc ${arc}`);
    const fromFraction = i === 0 ? leg.startFraction : 0;
    const toFraction = i === leg.arcs.length - 1 ? leg.endFraction : 1;
    const turnSeconds = i === 0 ? 0 : turnsOut.seconds[turn];
    const enterSeconds = exitSeconds + turnSeconds;
    const freeFlowSeconds = arcs.seconds[arc] * (toFraction - fromFraction);
    exitSeconds = clock.exitSeconds(enterSeconds, freeFlowSeconds, arcs.curve[arc]);
    return { arc, fromFraction, toFraction, turn, turnSeconds, enterSeconds, exitSeconds };
  });
}

/** The known heights along a traversal, each with the metres from its start. */
export function heightsOn(
  network: RoadNetwork,
  { arc, fromFraction, toFraction }: Traversal,
): [alongMeters: number, heightMeters: number][] {
  const road = network.roadOf(arc);
  const { heights } = network.columns;
  const given = heights?.meters.subarray(heights.first[road], heights.first[road + 1]) ?? [];
  const steps = given.length - 1;
  if (steps < 1) return [];
  const inner = [...Array(steps).keys()].map((step) => step / steps);
  return [fromFraction, ...inner.filter((at) => at > fromFraction && at < toFraction), toFraction]
    .map((fraction): [number, number] => {
      const at = network.oriented(arc, fraction) * steps;
      const step = Math.min(steps - 1, Math.floor(at));
      const heightMeters = given[step] + (given[step + 1] - given[step]) * (at - step);
      return [(fraction - fromFraction) * network.shapes.meters(road), heightMeters];
    })
    .filter(([, heightMeters]) => !Number.isNaN(heightMeters));
}
