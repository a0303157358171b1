import {
  ArcTrait,
  bearingDegrees,
  metersBetween,
  RoadFlag,
  type RoadNetwork,
  type Traversal,
  turnDegrees,
} from '@byway/network';
import { bearingLeaving, bearingReaching } from './bearings';
import type { StreetNames } from './street-names';

/** The longest way through a median, or over a side street. */
const LONGEST_METERS = 45;
/** Carriageways this close are of one street, whatever their names. */
const NARROW_MEDIAN_METERS = 25;
const REVERSED_DEGREES = 150;
const SAME_DIRECTION_DEGREES = 25;
/** How far a crossing may be set back from the line of a pavement, and how far off that line the next may begin. */
const [SET_BACK_METERS, OFFSET_METERS] = [12, 5];
/** A shorter road does not show a direction. */
const LEAST_ONWARD_METERS = 8;
const NEVER_PASSED_OVER = RoadFlag.Roundabout | RoadFlag.Ferry | RoadFlag.Steps;

/** Several junctions that a traveller takes as one. */
export interface Compound {
  kind: 'uturn' | 'straight';
  /** The index of the traversal that leads on from the last of them. */
  onward: number;
}

/** The compound that begins where the traversal at `first` does, if any. */
export function compoundAt(
  network: RoadNetwork,
  names: StreetNames,
  traversals: readonly Traversal[],
  first: number,
): Compound | undefined {
  const { arc: from } = traversals[first - 1];
  const bearing = bearingReaching(network, from, 1);
  const degreesOnto = (arc: number): number =>
    Math.abs(turnDegrees(bearing, bearingLeaving(network, arc, 0)));
  const street = names.of(network.roadOf(from));
  const isTurn = degreesOnto(traversals[first].arc) > SAME_DIRECTION_DEGREES;
  if (network.has(network.roadOf(from), NEVER_PASSED_OVER)) return undefined;
  if (!isTurn && names.of(network.roadOf(traversals[first].arc)) === street) return undefined;

  const start = network.shapes.pointAt(network.roadOf(from), network.oriented(from, 1));
  let meters = 0;
  for (let onward = first + 1; onward < traversals.length; onward++) {
    const [passed, next] = [traversals[onward - 1], traversals[onward]];
    const road = network.roadOf(next.arc);
    meters += network.metersOf(passed);
    const isApart = [passed, next].some(
      ({ arc }) =>
        network.has(network.roadOf(arc), NEVER_PASSED_OVER) ||
        network.hasTrait(arc, ArcTrait.AfterMiniRoundabout),
    );
    if (meters > LONGEST_METERS || isApart || road === network.roadOf(passed.arc)) return undefined;

    const degrees = degreesOnto(next.arc);
    if (
      degrees > REVERSED_DEGREES &&
      isOneWay(network, from) &&
      isOneWay(network, next.arc) &&
      (names.of(road) === street || meters <= NARROW_MEDIAN_METERS)
    )
      return { kind: 'uturn', onward };
    if (network.profile.isMotorVehicle || !isTurn) continue;

    const here = network.shapes.pointAt(road, network.oriented(next.arc, 0));
    const radians = (turnDegrees(bearing, bearingDegrees(start, here)) * Math.PI) / 180;
    const offMeters = Math.abs(Math.sin(radians)) * metersBetween(start, here);
    if (offMeters > SET_BACK_METERS) meters += isOneWay(network, from) ? 0 : Infinity;
    else if (
      degrees < SAME_DIRECTION_DEGREES &&
      offMeters < OFFSET_METERS &&
      network.metersOf(next) > LEAST_ONWARD_METERS
    )
      return { kind: 'straight', onward };
  }
  return undefined;
}

function isOneWay(network: RoadNetwork, arc: number): boolean {
  const back = network.arcs.original[arc] ^ 1;
  return (
    !network.isOpen(back) ||
    (network.hasTrait(back, ArcTrait.Pushed) && !network.hasTrait(arc, ArcTrait.Pushed))
  );
}
