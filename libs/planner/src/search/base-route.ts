import type { Area } from '../area/area';
import type { Random } from '../work/random';
import { type Chromosome, Evaluator } from './chromosome';
import { cutLeg } from './gap';
import { Occupancy } from './occupancy';
import { noPenalties } from './penalties';
import { ShortestSplicer } from './shortest-splice';

const TURNING_POINTS_TRIED = 12;

/**
 * Finds the route that every search starts from: within the budget, and visiting as few spots twice
 * as it can. Under formula (7), those that it does repeat, such as the way out of a dead end, are the only ones that any
 * route may repeat.
 */
export class BaseRouteFinder {
  private readonly occupancy: Occupancy;
  private readonly splicer: ShortestSplicer;
  private readonly evaluator: Evaluator;

  constructor(private readonly area: Area) {
    this.occupancy = new Occupancy(area);
    this.splicer = new ShortestSplicer(area, this.occupancy);
    this.evaluator = new Evaluator(area, 'fastest', noPenalties(area));
  }

  /** The fastest way through stops often doubles back. This moves each leg off the others where time allows. */
  untangle(fastest: number[]): number[] {
    let route = this.evaluator.evaluate(fastest);
    for (let leg = this.area.gateCount - 2; leg >= 0 && this.repeatsOf(route.links) > 0; leg--) {
      const cut = cutLeg(this.area, route, leg);
      const other = this.join(cut.before, cut.after);
      if (other && this.repeatsOf(other.links) < this.repeatsOf(route.links)) route = other;
    }
    return route.links;
  }

  /** The shortest loop is a lap of the block. One that goes further shows which repeats it takes to get away. */
  widenLoop(shortest: number[], random: Random): number[] {
    const { area, splicer } = this;
    const whole = { from: 0, to: 1, startSeconds: 0, deadlineSeconds: area.budgetSeconds };
    this.occupancy.holdOnly();
    const onwardSeconds = splicer.onwardSeconds(whole);
    const farthestSeconds = onwardSeconds.reduce((a, b) => (b < Infinity ? Math.max(a, b) : a), 0);
    const reachSeconds = Math.min(farthestSeconds, area.budgetSeconds / 3);
    const turningPoints = [...onwardSeconds.keys()].filter(
      (link) => link > 1 && onwardSeconds[link] <= reachSeconds && onwardSeconds[link] >= reachSeconds / 2,
    );

    let best: number[] | undefined;
    for (let tries = 0; tries < TURNING_POINTS_TRIED && turningPoints.length > 0; tries++) {
      const turningPoint = random.pick(turningPoints);
      const out = splicer.spliceAtCost({ ...whole, to: turningPoint }, () => 0);
      const loop = out && this.join([0, ...out, turningPoint], [1]);
      if (loop && (!best || this.repeatsOf(loop.links) < this.repeatsOf(best))) best = loop.links;
      if (best && this.repeatsOf(best) <= this.repeatsOf([0, 1])) break;
    }
    return best ?? shortest;
  }

  /** Joins two parts by the path that repeats the fewest of their junctions, if that fits the budget. */
  private join(before: number[], after: number[]): Chromosome | undefined {
    const { area, occupancy, evaluator } = this;
    occupancy.holdOnly(before, after);
    const startSeconds = evaluator.evaluate(before).durationSeconds;
    const gap = { from: before[before.length - 1], to: after[0], startSeconds, deadlineSeconds: Infinity };
    const between = this.splicer.spliceAtCost(gap, (link) =>
      occupancy.wouldRepeat(link) ? area.budgetSeconds : 0,
    );
    const route = between && evaluator.evaluate([...before, ...between, ...after]);
    return route && area.keepsLimits(route.links) ? route : undefined;
  }

  private repeatsOf(links: readonly number[]): number {
    return links.length - new Set(links.map((link) => this.area.spot[link])).size;
  }
}
