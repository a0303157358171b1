import { findTurn, type Point } from '@byway/network';
import type { Trip } from '../trip/trip';
import { matchLine, pointNearest } from './match-line';

/** All the keeping to the plan is worth this share of all that the plan earns. */
const LOYALTY = 0.5;
/** A route can leave the plan, or join it, at about this many places. */
const ANCHORS = 48;

/** The arcs of a plan between two waypoints. */
export interface GuideLeg {
  arcs: number[];
  /** By index of `arcs`: what it earns first, and what keeping to it is worth. */
  worths: number[];
  /** By index: whether it is reached from the arc before. */
  isJoined: boolean[];
  /** The indices at whose ends a route may leave or join. */
  anchors: number[];
  /** Whether it goes somewhere and back, which may no longer be of any use. */
  retraces: boolean;
}

/** An earlier plan in the terms of today's trip. */
export interface Guide {
  legs: GuideLeg[];
  /** At free flow. */
  seconds: number;
  /** What a second on the plan is worth for its own sake. */
  loyalty: number;
}

export function guideOf({ router: { network }, prizes, waypoints }: Trip, line: readonly Point[]): Guide {
  const matches = matchLine(network, line);
  const bounds = [0];
  for (const { place } of waypoints.slice(1, -1))
    bounds.push(pointNearest(line, place.location, bounds[bounds.length - 1]));
  const arcsByLeg = bounds.map((from, leg) =>
    matches
      .filter(
        ({ firstPoint, lastPoint }) => firstPoint >= from && lastPoint <= (bounds.at(leg + 1) ?? Infinity),
      )
      .map(({ arc }) => arc),
  );

  const seen = new Set<number>();
  const earn = (arc: number): number => {
    let value = 0;
    prizes.forEachOn(arc, 0, 1, (prize) => {
      if (!seen.has(prize)) value += prizes.fullValue(prize);
      seen.add(prize);
    });
    return value;
  };
  const earnings = arcsByLeg.map((arcs) => arcs.map(earn));
  const secondsOf = (arc: number): number => network.arcs.seconds[arc];
  const seconds = sum(arcsByLeg.flat().map(secondsOf));
  const loyalty = (LOYALTY * (sum(earnings.flat()) || 1)) / Math.max(1, seconds);

  const legs = arcsByLeg.map((arcs, leg): GuideLeg => {
    const all = new Set(arcs.map((arc) => network.arcs.original[arc]));
    const isRetraced = (arc: number): boolean => all.has(network.arcs.original[arc] ^ 1);
    const isJoined = arcs.map((arc, i) => i > 0 && findTurn(network.columns.turnsOut, arcs[i - 1], arc) >= 0);
    return {
      arcs,
      worths: arcs.map((arc, i) => earnings[leg][i] + (isRetraced(arc) ? 0 : loyalty * secondsOf(arc))),
      isJoined,
      anchors: anchorsOf(arcs.map(secondsOf), isJoined, seconds / ANCHORS),
      retraces: arcs.some(isRetraced),
    };
  });
  return { legs, seconds, loyalty };
}

/** Evenly spaced, and the first two and last two of each unbroken run. */
function anchorsOf(
  seconds: readonly number[],
  isJoined: readonly boolean[],
  spacingSeconds: number,
): number[] {
  let sinceSeconds = 0;
  return [...seconds.keys()].filter((i) => {
    sinceSeconds += seconds[i];
    const isAnchor = sinceSeconds >= spacingSeconds || [-1, 0, 1, 2].some((ahead) => !isJoined[i + ahead]);
    if (isAnchor) sinceSeconds = 0;
    return isAnchor;
  });
}

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
