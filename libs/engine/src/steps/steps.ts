import type { Step } from '@byway/contracts';
import { type Point, RoadFlag, type RoadNetwork, type Traversal } from '@byway/network';
import { metersOf, type Route, type Trip } from '@byway/planner';
import { round } from '../rounding';
import type { NamedWaypoint } from '../waypoints';
import { instructionFor, type Wording } from './instruction';
import { bearingLeaving, bearingReaching, type Maneuver, maneuverBetween, passesExit } from './maneuver';

type Draft = Wording & Pick<Step, 'seconds' | 'meters'> & { location: Point; bearingBefore: number };

/** Turn-by-turn steps. Each leg runs from a `depart` to an `arrive`, whose seconds are the stay there. */
export function describeSteps(
  trip: Trip<NamedWaypoint>,
  route: Route,
  locate: (point: Point) => Point,
): Step[] {
  const { network } = trip.router;
  const { waypoints } = trip;
  let last: Traversal | undefined;
  const drafts = route.legs.flatMap(({ traversals }, leg): Draft[] => {
    const { place, sight, staySeconds } = waypoints[leg + 1];
    const steps = describeLeg(trip, traversals, last);
    last = traversals.at(-1) ?? last;
    const arrival: Draft = {
      type: 'arrive',
      goal: leg < route.legs.length - 1 ? sight?.name || `stop ${leg + 1}` : undefined,
      name: last ? network.name(network.roadOf(last.arc)) : '',
      isFerry: false,
      location: place.location,
      bearingBefore: last ? bearingReaching(network, last.arc, last.toFraction) : 0,
      bearingAfter: 0,
      seconds: staySeconds,
      meters: 0,
    };
    return [...steps, arrival];
  });

  const whole = (bearing: number): number => Math.round(bearing) % 360;
  return drafts.map((draft) => ({
    instruction: instructionFor(draft),
    name: draft.name,
    maneuver: {
      type: draft.type,
      ...(draft.modifier && { modifier: draft.modifier }),
      ...(draft.exit !== undefined && { exit: draft.exit }),
      location: locate(draft.location),
      bearingBefore: whole(draft.bearingBefore),
      bearingAfter: whole(draft.bearingAfter),
    },
    seconds: round(draft.seconds, 2),
    meters: round(draft.meters, 1),
  }));
}

function describeLeg(trip: Trip, traversals: Traversal[], arrivedBy: Traversal | undefined): Draft[] {
  const { network } = trip.router;
  const steps: Draft[] = [];
  let exitsPassed = 0;
  traversals.forEach((traversal, i) => {
    const before = i === 0 ? arrivedBy : traversals[i - 1];
    const maneuver =
      before && i > 0 ? maneuverBetween(network, before.arc, traversal.arc) : { type: 'depart' as const };
    const current = steps.at(-1);
    if (maneuver?.type === 'exit roundabout' && current?.type === 'roundabout') {
      current.exit = exitsPassed + 1;
      current.name = network.name(network.roadOf(traversal.arc));
    }
    if (maneuver) steps.push(startStep(network, maneuver, before, traversal));
    exitsPassed = maneuver ? 0 : exitsPassed + Number(passesExit(network, traversal.arc));

    const step = steps[steps.length - 1];
    step.seconds += traversal.turnSeconds + traversal.exitSeconds - traversal.enterSeconds;
    step.meters += metersOf(trip, traversal);
  });
  return steps;
}

function startStep(
  network: RoadNetwork,
  maneuver: Maneuver,
  before: Traversal | undefined,
  next: Traversal,
): Draft {
  const road = network.roadOf(next.arc);
  const bearingBefore = before ? bearingReaching(network, before.arc, before.toFraction) : 0;
  const bearingAfter = bearingLeaving(network, next.arc, next.fromFraction);
  const turnsAround =
    before && maneuver.type === 'depart' && network.arcs.original[before.arc] === (next.arc ^ 1);
  return {
    ...maneuver,
    ...(turnsAround && { modifier: 'uturn' }),
    name: network.name(road),
    isFerry: network.has(road, RoadFlag.Ferry),
    location: network.shapes.pointAt(road, network.oriented(next.arc, next.fromFraction)),
    bearingBefore,
    bearingAfter,
    seconds: 0,
    meters: 0,
  };
}
