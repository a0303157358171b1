import { findTurn } from '@byway/network';
import type { Area } from '../area/area';
import { type Objective, objectiveValue } from '../trip/urgency';
import { scratch } from '../work/scratch';
import type { Penalties } from './penalties';

/** A continuous route through the area's gates. Its genes are links. */
export interface Chromosome {
  links: number[];
  /** By position: when the link is left. */
  exitSeconds: number[];
  /** By position: the score of the prizes that the link is the first to see. */
  earned: number[];
  durationSeconds: number;
  /** By gate: how much later it could be reached, with no gate from there on reached too late. */
  spareSeconds: number[];
  score: number;
  /** By position: the penalties up to and including the link. */
  penaltyUpTo: number[];
  fitness: number;
}

/** Sums of the same terms in another order may differ by this share. */
const TIE = 1e-12;

/** Ties go to the quicker route. */
export function isFitter(a: Chromosome, b: Chromosome): boolean {
  const margin = TIE * Math.abs(b.fitness);
  if (Math.abs(a.fitness - b.fitness) > margin) return a.fitness > b.fitness;
  return a.durationSeconds < b.durationSeconds * (1 - TIE);
}

/** Times and scores lists of links. */
export class Evaluator {
  private readonly seenBy: Uint32Array;
  private readonly passedBy: Uint32Array;
  private evaluation = 0;

  constructor(
    private readonly area: Area,
    private readonly objective: Objective,
    private readonly penalties: Penalties,
  ) {
    this.seenBy = scratch(Uint32Array, area.prizes.count);
    this.passedBy = scratch(Uint32Array, area.spotCount);
  }

  fitness(score: number, penalty: number, durationSeconds: number): number {
    // Dividing a loss by the time would reward a longer route for it.
    if (score < penalty) return score - penalty;
    return objectiveValue(this.objective, score - penalty, durationSeconds - this.area.staySeconds);
  }

  /** The links must be continuous from the first gate; they need not reach the last. */
  evaluate(links: number[]): Chromosome {
    const { area, penalties, seenBy, passedBy } = this;
    const { prizes, turnsOut } = area;
    const evaluation = ++this.evaluation;
    const exitSeconds = [area.exitSeconds(links[0], 0)];
    const earned = [0];
    const spareSeconds = [Infinity];
    const waitSeconds = [0];
    const legSpareSeconds = [Infinity];
    const penaltyUpTo = [0];
    let gateSeconds = exitSeconds[0];
    let score = 0;
    let penalty = 0;
    for (let i = 1; i < links.length; i++) {
      const link = links[i];
      const turn = findTurn(turnsOut, links[i - 1], link);
      if (turn < 0) throw new Error(`Link ${links[i - 1]} does not lead to link ${link}`);
      let enterSeconds = exitSeconds[i - 1] + turnsOut.seconds[turn];
      if (link < area.gateCount) {
        spareSeconds.push(area.arriveBySeconds[link] - enterSeconds);
        const { stayFromSeconds = 0, legSeconds = Infinity } = area.trip.waypoints[link];
        legSpareSeconds.push(gateSeconds + legSeconds - enterSeconds);
        waitSeconds.push(Math.max(0, stayFromSeconds - enterSeconds));
        enterSeconds += waitSeconds[link];
        gateSeconds = area.exitSeconds(link, enterSeconds);
      }
      let gain = 0;
      for (let view = prizes.first[link]; view < prizes.first[link + 1]; view++) {
        const prize = prizes.prize[view];
        if (seenBy[prize] !== evaluation)
          gain += prizes.fullValue[prize] * prizes.openShareAt(prize, enterSeconds);
        seenBy[prize] = evaluation;
      }
      exitSeconds.push(area.exitSeconds(link, enterSeconds));
      earned.push(gain);
      score += gain;
      penalty += penalties.link[link] + penalties.turn[turnsOut.kind[turn]];
      if (passedBy[area.spot[link]] === evaluation) penalty += penalties.retrace[link];
      passedBy[area.spot[link]] = evaluation;
      penaltyUpTo.push(penalty);
    }
    for (let gate = spareSeconds.length - 2; gate > 0; gate--) {
      spareSeconds[gate] = Math.min(spareSeconds[gate], waitSeconds[gate] + spareSeconds[gate + 1]);
    }
    legSpareSeconds.forEach((seconds, gate) => {
      if (seconds < spareSeconds[gate]) spareSeconds[gate] = seconds;
    });
    const durationSeconds = exitSeconds[links.length - 1];
    const fitness = this.fitness(score, penalty, durationSeconds);
    return { links, exitSeconds, earned, durationSeconds, spareSeconds, score, penaltyUpTo, fitness };
  }
}
