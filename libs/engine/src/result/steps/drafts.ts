import { ArcTrait, checkpoint, RoadFlag, type RoadNetwork, type Traversal } from '@byway/network';
import type { Route } from '@byway/planner';
import type { Itinerary, Stop } from '../../itinerary/itinerary';
import { nameIn } from '../language/matching';
import { modeOf } from '../mode';
import { bearingLeaving, bearingReaching } from './bearings';
import { withoutBriefSteps } from './brief-steps';
import { compoundAt } from './compound';
import type { Draft } from './draft';
import { drivesOnLeft } from './driving-side';
import { type Maneuver, maneuverBetween, turnBetween } from './maneuver';
import { exitNumber, miniExitNumber } from './roundabouts';
import { StreetNames } from './street-names';

/** The name of a stop or of its sight. */
export const stopName = ({ name, sight }: Stop, language?: string): string | undefined =>
  name ?? (sight && nameIn(language, sight));

const isTravelled = ({ fromFraction, toFraction }: Traversal): boolean => toFraction > fromFraction;

/** The steps of each leg, from a `depart` to an `arrive`. A leg of no length has only the second. */
export function draftSteps(trip: Itinerary, route: Route): Draft[][] {
  const { network } = trip.router;
  const { region, request, waypoints } = trip;
  const others = region.summary.profiles
    .map((profile) => region.network(profile))
    .filter(({ profile }) => profile.isMotorVehicle && profile !== network.profile);
  const names = new StreetNames(network, others, request.language);
  let last: Traversal | undefined;
  let [atMeters, stopCount] = [0, 0];
  return route.legs.map(({ traversals, arriveSeconds }, leg) => {
    checkpoint();
    const stop = waypoints[leg + 1];
    const travelled = traversals.filter(isTravelled);
    const steps = new LegDrafter(trip, names, travelled).draft(last, atMeters);
    last = travelled.at(-1) ?? last;
    atMeters += steps.reduce((sum, { meters }) => sum + meters, 0);
    const isStop = leg < route.legs.length - 1 && !stop.isBreak;
    if (isStop) stopCount++;
    const arrival: Draft = {
      type: 'arrive',
      goal: stopName(stop, request.language) || (isStop ? stopCount : undefined),
      isBreak: stop.isBreak,
      name: last ? names.of(network.roadOf(last.arc)) : '',
      mode: last ? modeOf(trip, last) : network.profile.mode,
      location: stop.place.location,
      bearingBefore: last ? bearingReaching(network, last.arc, last.toFraction) : 0,
      bearingAfter: 0,
      atMeters,
      seconds: (route.legs.at(leg + 1)?.startSeconds ?? arriveSeconds) - arriveSeconds,
      meters: 0,
    };
    // A leg may begin or end with a turn onto a road of which it travels nothing.
    const turnSeconds = traversals.reduce((sum, part) => sum + (isTravelled(part) ? 0 : part.turnSeconds), 0);
    (steps.at(-1) ?? arrival).seconds += turnSeconds;
    return [...steps, arrival];
  });
}

class LegDrafter {
  private readonly network: RoadNetwork;
  private readonly steps: Draft[] = [];
  /** The last street that the traveller has been told of, or has been on since. */
  private street = '';

  constructor(
    private readonly trip: Itinerary,
    private readonly names: StreetNames,
    private readonly traversals: readonly Traversal[],
  ) {
    this.network = trip.router.network;
  }

  draft(arrivedBy: Traversal | undefined, startMeters: number): Draft[] {
    const { network, traversals, steps } = this;
    let [atMeters, onward] = [startMeters, 0];
    traversals.forEach((traversal, i) => {
      let maneuver: Maneuver | undefined;
      if (i === 0) {
        const turnsAround =
          arrivedBy && network.arcs.original[arrivedBy.arc] === (network.arcs.original[traversal.arc] ^ 1);
        maneuver = { type: 'depart', ...(turnsAround && { modifier: 'uturn' }) };
      } else if (i > onward) [maneuver, onward] = this.maneuverAt(i);
      if (modeOf(this.trip, traversal) !== steps.at(-1)?.mode)
        maneuver ??= { type: 'notification', modifier: 'straight' };
      if (maneuver)
        this.begin(maneuver, i === 0 ? arrivedBy : traversals[i - 1], i, Math.max(i, onward), atMeters);

      const step = steps[steps.length - 1];
      step.seconds += traversal.turnSeconds + traversal.exitSeconds - traversal.enterSeconds;
      step.meters += network.metersOf(traversal);
      atMeters += network.metersOf(traversal);
    });
    return withoutBriefSteps(steps, network.profile.isMotorVehicle);
  }

  /** With the index of the traversal that it leads onto, which is a later one where it spans several junctions. */
  private maneuverAt(i: number): [maneuver: Maneuver | undefined, onward: number] {
    const { network, names, traversals, street } = this;
    const [{ arc: from }, next] = [traversals[i - 1], traversals[i]];
    if (network.profile.isVehicle && network.hasTrait(next.arc, ArcTrait.AfterMiniRoundabout)) {
      const exit = miniExitNumber(network, from, next.arc, drivesOnLeft(network));
      return [{ type: 'roundabout', modifier: turnBetween(network, from, next.arc), exit }, i];
    }
    const compound = compoundAt(network, names, traversals, i);
    if (compound?.kind === 'uturn') return [{ type: 'continue', modifier: 'uturn' }, compound.onward];
    if (compound) {
      const name = this.nameAt(compound.onward);
      return [
        name && name !== street ? { type: 'new name', modifier: 'straight' } : undefined,
        compound.onward,
      ];
    }
    return [maneuverBetween(network, from, next, street, names), i];
  }

  private begin(
    maneuver: Maneuver,
    before: Traversal | undefined,
    i: number,
    onward: number,
    atMeters: number,
  ): void {
    const { network, traversals } = this;
    const { arc, fromFraction } = traversals[i];
    const isOnRing = ({ arc: other }: Traversal): boolean =>
      network.has(network.roadOf(other), RoadFlag.Roundabout);
    const ringEnd =
      maneuver.type === 'roundabout' && !maneuver.exit
        ? traversals.findIndex((part, k) => k > i && !isOnRing(part))
        : -1;
    const ring = traversals.slice(i, Math.max(i, ringEnd)).map((part) => part.arc);
    const named = ringEnd < 0 ? onward : ringEnd;
    this.street = this.nameAt(onward);
    this.steps.push({
      ...maneuver,
      ...(before && ringEnd >= 0 && { exit: exitNumber(network, before.arc, ring, traversals[ringEnd].arc) }),
      name: this.nameAt(named),
      roadClass: network.roadClass(network.roadOf(traversals[named].arc)),
      mode: modeOf(this.trip, traversals[i]),
      modeBefore: this.steps.at(-1)?.mode,
      location: network.shapes.pointAt(network.roadOf(arc), network.oriented(arc, fromFraction)),
      bearingBefore: before ? bearingReaching(network, before.arc, before.toFraction) : 0,
      bearingAfter: bearingLeaving(network, traversals[onward].arc, traversals[onward].fromFraction),
      atMeters,
      seconds: 0,
      meters: 0,
    });
  }

  private nameAt(i: number): string {
    return this.names.of(this.network.roadOf(this.traversals[i].arc));
  }
}
