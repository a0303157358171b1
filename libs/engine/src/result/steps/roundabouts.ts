import {
  ArcTrait,
  metersBetween,
  type Point,
  ROAD_CLASSES,
  RoadFlag,
  type RoadNetwork,
  sideOf,
  turnDegrees,
} from '@byway/network';
import { bearingLeaving, bearingReaching } from './bearings';

/** The two sides of a traffic island lead apart by less than this, and are no further apart. */
const [SAME_ARM_DEGREES, SAME_ARM_METERS] = [40, 35];

const endOf = (network: RoadNetwork, arc: number, fraction: number): Point =>
  network.shapes.pointAt(network.roadOf(arc), network.oriented(arc, fraction));

const isBelow = (
  network: RoadNetwork,
  arc: number,
  roadClass: 'living_street' | 'cycleway' | 'pedestrian',
): boolean => ROAD_CLASSES.indexOf(network.roadClass(network.roadOf(arc))) > ROAD_CLASSES.indexOf(roadClass);

/** Whether a traveller would count it: no way in, driveway or footpath. */
function looksLikeExit(network: RoadNetwork, arc: number): boolean {
  const road = network.roadOf(arc);
  if (
    !network.isOpen(arc) ||
    network.hasTrait(arc, ArcTrait.Pushed) ||
    network.has(road, RoadFlag.Roundabout)
  )
    return false;
  if (!network.profile.isVehicle && isBelow(network, arc, 'pedestrian')) return false;
  return !isBelow(network, arc, 'living_street') || !network.has(road, RoadFlag.Restricted | RoadFlag.NoView);
}

/** The number of the exit that leaves a roundabout after the arcs of `ring`. Undefined if nobody would count that one. */
export function exitNumber(
  network: RoadNetwork,
  entry: number,
  ring: readonly number[],
  exit: number,
): number | undefined {
  const passed = ring.slice(1).flatMap((onward, i) => {
    const [before, junction, after] = [
      endOf(network, ring[i], 0.5),
      endOf(network, onward, 0),
      endOf(network, onward, 0.5),
    ];
    const islandSide = sideOf(before, junction, after);
    const leadsOntoIsland = (arc: number): boolean =>
      isBelow(network, arc, 'living_street') &&
      islandSide * sideOf(before, after, endOf(network, arc, 0.5)) > 0;
    return [...network.exits(network.tail(onward))].filter(
      (arc) => looksLikeExit(network, arc) && !leadsOntoIsland(arc),
    );
  });
  if (network.profile.isVehicle)
    return network.hasTrait(exit, ArcTrait.Pushed) ? undefined : passed.length + 1;
  if (isBelow(network, exit, 'pedestrian')) return undefined;
  // A walker may use both the way in and the way out of a street, and sees them as one.
  const spurs = [network.arcs.original[entry] ^ 1, ...passed, exit];
  return Math.max(1, spurs.slice(1).filter((arc, i) => !isSameArm(network, spurs[i], arc)).length);
}

function isSameArm(network: RoadNetwork, a: number, b: number): boolean {
  if (network.arcs.head[a] === network.arcs.head[b]) return true;
  const degrees = turnDegrees(bearingLeaving(network, a, 0), bearingLeaving(network, b, 0));
  return (
    Math.abs(degrees) < SAME_ARM_DEGREES &&
    metersBetween(endOf(network, a, 0), endOf(network, b, 0)) < SAME_ARM_METERS &&
    network.name(network.roadOf(a)) === network.name(network.roadOf(b))
  );
}

/** At a mini roundabout, which is a single junction, the exits come in the order of their angles. */
export function miniExitNumber(
  network: RoadNetwork,
  from: number,
  onto: number,
  drivesOnLeft: boolean,
): number {
  const back = network.arcs.original[from] ^ 1;
  const order = (arc: number): number => {
    const degrees = turnDegrees(bearingReaching(network, from, 1), bearingLeaving(network, arc, 0));
    return network.arcs.original[arc] === back ? Infinity : drivesOnLeft ? degrees : -degrees;
  };
  return (
    1 +
    network.exits(network.tail(onto)).filter((arc) => looksLikeExit(network, arc) && order(arc) < order(onto))
      .length
  );
}
