import type { Step } from '@byway/contracts';
import type { Point, Traversal } from '@byway/network';
import type { Route, Trip } from '@byway/planner';
import type { NamedWaypoint } from '../../trip/waypoints';
import { modeOf } from '../mode';
import { round } from '../rounding';
import { instructionFor, type Wording } from './instruction';
import { bearingLeaving, bearingReaching, type Maneuver, maneuverBetween, passesExit } from './maneuver';

type Draft = Wording & Pick<Step, 'seconds' | 'meters'> & { location: Point; bearingBefore: number };

/** Turn-by-turn steps. Each leg runs from a `depart` to an `arrive`, whose seconds are the wait and the stay there. */
export function describeSteps(
  trip: Trip<NamedWaypoint>,
  route: Route,
  locate: (point: Point) => Point,
): Step[] {
  const { network } = trip.router;
  const { waypoints } = trip;
  let last: Traversal | undefined;
  const drafts = route.legs.flatMap(({ traversals, arriveSeconds }, leg): Draft[] => {
    const { place, sight } = waypoints[leg + 1];
    const steps = describeLeg(trip, traversals, last);
    last = traversals.at(-1) ?? last;
    const arrival: Draft = {
      type: 'arrive',
      goal: leg < route.legs.length - 1 ? sight?.name || `stop ${leg + 1}` : undefined,
      name: last ? network.name(network.roadOf(last.arc)) : '',
      mode: last ? modeOf(trip, last) : network.profile.mode,
      location: place.location,
      bearingBefore: last ? bearingReaching(network, last.arc, last.toFraction) : 0,
      bearingAfter: 0,
      seconds: (route.legs.at(leg + 1)?.startSeconds ?? arriveSeconds) - arriveSeconds,
      meters: 0,
    };
    return [...steps, arrival];
  });

  const whole = (bearing: number): number => Math.round(bearing) % 360;
  return drafts.map((draft) => ({
    instruction: instructionFor(draft),
    name: draft.name,
    mode: draft.mode,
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
    const current = steps.at(-1);
    const changesMode = modeOf(trip, traversal) !== current?.mode;
    const maneuver: Maneuver | undefined =
      before && i > 0
        ? (maneuverBetween(network, before.arc, traversal) ??
          (changesMode ? { type: 'notification', modifier: 'straight' } : undefined))
        : { type: 'depart' };
    if (maneuver?.type === 'exit roundabout' && current?.type === 'roundabout') {
      current.exit = exitsPassed + 1;
      current.name = network.name(network.roadOf(traversal.arc));
      current.roadClass = network.roadClass(network.roadOf(traversal.arc));
    }
    if (maneuver) steps.push({ ...startStep(trip, maneuver, before, traversal), modeBefore: current?.mode });
    exitsPassed = maneuver ? 0 : exitsPassed + Number(passesExit(network, traversal.arc));

    const step = steps[steps.length - 1];
    step.seconds += traversal.turnSeconds + traversal.exitSeconds - traversal.enterSeconds;
    step.meters += network.metersOf(traversal);
  });
  return steps;
}

function startStep(trip: Trip, maneuver: Maneuver, before: Traversal | undefined, next: Traversal): Draft {
  const { network } = trip.router;
  const road = network.roadOf(next.arc);
  const bearingBefore = before ? bearingReaching(network, before.arc, before.toFraction) : 0;
  const bearingAfter = bearingLeaving(network, next.arc, next.fromFraction);
  const turnsAround =
    before && maneuver.type === 'depart' && network.arcs.original[before.arc] === (next.arc ^ 1);
  return {
    ...maneuver,
    ...(turnsAround && { modifier: 'uturn' }),
    name: network.name(road),
    roadClass: network.roadClass(road),
    mode: modeOf(trip, next),
    location: network.shapes.pointAt(road, network.oriented(next.arc, next.fromFraction)),
    bearingBefore,
    bearingAfter,
    seconds: 0,
    meters: 0,
  };
}
