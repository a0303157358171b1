import { type RoadClass, RoadFlag, type Profile, TurnKind } from '@byway/network';
import type { Area } from './area/area';
import { NONE } from './area/links';

/** What the search, and only the search, takes off a route's score. */
export interface Penalties {
  link: Float64Array;
  /** By `TurnKind`. */
  turn: Float64Array;
}

/** Costs are shares of a typical sight within reach, so that they suit any region and any interests. */
interface Dislikes {
  turn: number;
  kilometer: Partial<Record<RoadClass, number>>;
  /** Also for a kilometre: in a tunnel, a car park or a driveway. */
  blindKilometer: number;
}

const DISLIKES: Record<Profile, Dislikes> = {
  car: {
    turn: 0.15,
    kilometer: { residential: 0.4, living_street: 1.5, service: 3, track: 3 },
    blindKilometer: 0.5,
  },
  bike: { turn: 0.1, kilometer: { trunk: 1, primary: 0.4, service: 0.5, steps: 20 }, blindKilometer: 1 },
  foot: { turn: 0.08, kilometer: { trunk: 1.5, primary: 0.4, service: 0.5 }, blindKilometer: 2 },
};

/** Doubling back, as round the end of a divided road, costs this many turns. */
const SHARP_TURN_FACTOR = 5;

export function noPenalties(area: Area): Penalties {
  return { link: new Float64Array(area.linkCount), turn: turnPenalties(0) };
}

/** Makes a route pay for turns and back streets, so that it does not zigzag for a trifle. */
export function comfortPenalties(area: Area): Penalties {
  const { network } = area.trip.router;
  if (!network.columns.hasTurnRules) return noPenalties(area);
  const dislikes = DISLIKES[network.profile];
  // Where most sights are closed, charges set by their full values would outweigh them all.
  const { prizes, budgetSeconds } = area;
  const unit = typicalValue(prizes.fullValue.map((_, prize) => prizes.valueAt(prize, budgetSeconds / 2)));
  const turn = turnPenalties(dislikes.turn * unit);
  const { kind } = network.columns.turnsOut;
  const blind = RoadFlag.Tunnel | RoadFlag.NoView;

  const link = area.sumAlongLinks((road, meters, innerTurn) => {
    const perKilometer =
      (dislikes.kilometer[network.roadClass(road)] ?? 0) +
      (network.has(road, blind) ? dislikes.blindKilometer : 0);
    return (unit * perKilometer * meters) / 1000 + (innerTurn === NONE ? 0 : turn[kind[innerTurn]]);
  });
  return { link, turn };
}

function turnPenalties(ordinary: number): Float64Array {
  const byKind = new Float64Array(Object.keys(TurnKind).length).fill(SHARP_TURN_FACTOR * ordinary);
  byKind[TurnKind.Onward] = 0;
  byKind[TurnKind.Turn] = ordinary;
  return byKind;
}

/** The mean weighted by value: what the sights that make up most of a score are worth. */
function typicalValue(values: Float64Array): number {
  const total = values.reduce((sum, value) => sum + value, 0);
  return total && values.reduce((sum, value) => sum + value * value, 0) / total;
}
