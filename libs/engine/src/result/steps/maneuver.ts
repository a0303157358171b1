import type { Step } from '@byway/contracts';
import { ROAD_CLASSES, RoadFlag, type RoadNetwork, type Traversal, turnDegrees } from '@byway/network';
import { bearingLeaving, bearingReaching } from './bearings';
import type { StreetNames } from './street-names';

export type Maneuver = Pick<Step['maneuver'], 'type' | 'modifier' | 'exit'>;
type Modifier = NonNullable<Maneuver['modifier']>;

const STRAIGHT_DEGREES = 20;
const SLIGHT_DEGREES = 50;
const SHARP_DEGREES = 130;
const U_TURN_DEGREES = 168;
/** A delay this long between two stretches of ferry is the wait for another boat. */
const LEAST_BOARDING_SECONDS = 30;

export function modifierOf(degrees: number): Modifier {
  const [size, side] = [Math.abs(degrees), degrees > 0 ? 'right' : 'left'] as const;
  if (size < STRAIGHT_DEGREES) return 'straight';
  if (size < SLIGHT_DEGREES) return `slight ${side}`;
  if (size < SHARP_DEGREES) return side;
  return size < U_TURN_DEGREES ? `sharp ${side}` : 'uturn';
}

export const turnBetween = (network: RoadNetwork, from: number, onto: number): Modifier =>
  modifierOf(turnDegrees(bearingReaching(network, from, 1), bearingLeaving(network, onto, 0)));

/** What to tell a traveller who goes from one arc onto the next, or nothing if the way is obvious. `street` is the last that they were told of. */
export function maneuverBetween(
  network: RoadNetwork,
  from: number,
  { arc: onto, turnSeconds }: Traversal,
  street: string,
  names: StreetNames,
): Maneuver | undefined {
  const [before, after] = [network.roadOf(from), network.roadOf(onto)];
  if (network.has(before, RoadFlag.Ferry) && network.has(after, RoadFlag.Ferry)) {
    return turnSeconds < LEAST_BOARDING_SECONDS ? undefined : { type: 'notification', modifier: 'straight' };
  }
  if (before === after && network.isForward(from) !== network.isForward(onto)) {
    return { type: 'continue', modifier: 'uturn' };
  }
  const degreesOnto = (arc: number): number =>
    turnDegrees(bearingReaching(network, from, 1), bearingLeaving(network, arc, 0));
  const degrees = degreesOnto(onto);
  const modifier = modifierOf(degrees);
  const changes = (flag: number): boolean => network.has(before, flag) !== network.has(after, flag);
  if (changes(RoadFlag.Ferry)) return { type: 'notification', modifier };
  if (changes(RoadFlag.Roundabout)) {
    return { type: network.has(after, RoadFlag.Roundabout) ? 'roundabout' : 'exit roundabout', modifier };
  }
  if (network.has(after, RoadFlag.Roundabout)) return undefined;

  const others = [...network.exits(network.tail(onto))].filter((arc) => ![before, after].includes(arc >> 1));
  const rivals = others.filter(
    (arc) => isChoice(network, from, arc) && !isMinorBeside(network, arc >> 1, after),
  );
  // Outside a car, it makes no odds which of a street's lanes and pavements, or which line over a square, is taken.
  const isAlike = (arc: number): boolean =>
    !network.profile.isMotorVehicle &&
    street !== '' &&
    names.of(after) === street &&
    names.of(arc >> 1) === street;
  const nearRival = rivals
    .filter((arc) => !isAlike(arc))
    .map(degreesOnto)
    .find((other) => Math.abs(other) < SLIGHT_DEGREES);
  const isAhead = Math.abs(degrees) < SLIGHT_DEGREES;
  const sideOfRival = degrees > (nearRival ?? 0) ? 'slight right' : 'slight left';
  const isRenamed = names.of(after) !== '' && names.of(after) !== street;

  if (changes(RoadFlag.Link) && (isFast(network, before) || isFast(network, after))) {
    if (network.has(before, RoadFlag.Link) && isAhead) return { type: 'merge', modifier };
    if (network.has(after, RoadFlag.Link)) {
      return isFast(network, before)
        ? { type: 'off ramp', modifier: sideOfRival }
        : { type: 'on ramp', modifier };
    }
  }
  if (
    isAhead &&
    nearRival !== undefined &&
    (isRenamed || Math.abs(degrees) > Math.abs(nearRival) - STRAIGHT_DEGREES)
  ) {
    return { type: 'fork', modifier: sideOfRival };
  }
  const isSameStreet = !isRenamed && names.of(after) !== '';
  const leavesRoad = others.some(
    (arc) =>
      isChoice(network, from, arc) &&
      ((!isSameStreet && keepsName(network, before, arc >> 1, after)) ||
        ((!isSameStreet || network.profile.isMotorVehicle) && keepsRank(network, before, arc >> 1, after))),
  );
  if (isAhead && leavesRoad) return { type: isSameStreet ? 'continue' : 'turn', modifier };
  if (isAhead || others.length === 0 || (isSameStreet && rivals.length === 0)) {
    return isRenamed ? { type: 'new name', modifier } : undefined;
  }
  const endsInT = others.length === 1 && degreesOnto(others[0]) * Math.sign(degrees) < -SLIGHT_DEGREES;
  return { type: isSameStreet ? 'continue' : endsInT ? 'end of road' : 'turn', modifier };
}

/** Whether another road at a junction is, by its name, the one that the traveller has been on and would follow unless told. */
function keepsName(network: RoadNetwork, before: number, other: number, taken: number): boolean {
  const { name } = network.columns.roads;
  return name[before] !== 0 && name[other] === name[before] && name[taken] !== name[before];
}

/** The same by its class, where the road taken is a lesser one. */
function keepsRank(network: RoadNetwork, before: number, other: number, taken: number): boolean {
  return (
    network.roadClass(other) === network.roadClass(before) &&
    rankOf(network, taken) > rankOf(network, before) &&
    rankOf(network, before) < ROAD_CLASSES.indexOf('pedestrian')
  );
}

const rankOf = (network: RoadNetwork, road: number): number => ROAD_CLASSES.indexOf(network.roadClass(road));

function isChoice(network: RoadNetwork, from: number, exit: number): boolean {
  const { first, onto } = network.columns.turnsOut;
  return onto.subarray(first[from], first[from + 1]).some((arc) => network.arcs.original[arc] === exit);
}

/** A driveway or a slip road beside the road taken does not need a word. */
function isMinorBeside(network: RoadNetwork, other: number, taken: number): boolean {
  const isSlipRoad = network.has(other, RoadFlag.Link) && !network.has(taken, RoadFlag.Link);
  return (
    isSlipRoad || (network.profile.isMotorVehicle && rankOf(network, other) > rankOf(network, taken) + 1)
  );
}

function isFast(network: RoadNetwork, road: number): boolean {
  return network.roadClass(road) === 'motorway' || network.roadClass(road) === 'trunk';
}
