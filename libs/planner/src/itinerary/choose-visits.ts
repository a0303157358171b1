import type { FastestLeg } from '@byway/network';
import type { Problem, Site, Window } from '../orienteering/problem';
import { solve } from '../orienteering/solve';
import { Tour } from '../orienteering/tour';
import { leaveSeconds, ROUNDING_SECONDS, type Trip, type Waypoint } from '../trip/trip';
import type { Effort } from '../tuned/allowance';
import type { Pacer } from '../work/pacer';
import { Random } from '../work/random';
import { travelTable } from './travel-table';
import { type TimedOrder, timeTruly, trimmedToFit } from './true-times';

/** For each site: the work of choosing, and the arcs that the table may cross. */
const ALLOWANCES: Record<Effort, { work: number; crossings: number }> = {
  quick: { work: 15_000, crossings: 2500 },
  standard: { work: 70_000, crossings: 6000 },
  thorough: { work: 700_000, crossings: 30_000 },
};
/** A plan is solved again with the true times of its legs this often, each time with this share of the work. */
const REPAIRS = 4;
const REPAIR_SHARE = 0.06;

/** A waypoint that a trip may take on. */
export interface Option<Stop extends Waypoint> extends Omit<Site, 'staySeconds'> {
  stop: Stop;
}

export interface VisitSettings extends Pick<Problem, 'mostVisits' | 'repeatShare'> {
  budgetSeconds: number;
  /** When the stay at one of the trip's own stops had better begin. Heeded if all can be. */
  windowsOf: (stop: number) => readonly Window[];
  effort: Effort;
  /** A multiple of the effort's work. */
  care: number;
  seed: number;
  pacer: Pacer;
}

export interface Choice<Stop extends Waypoint> {
  /** The trip's own and the chosen ones. */
  waypoints: Stop[];
  fastest: FastestLeg[];
  chosen: Option<Stop>[];
  unreachable: Option<Stop>[];
}

/** Chooses visits on a table of travel times, then times the legs truly, and repairs the plan until they fit. */
export function chooseVisits<Stop extends Waypoint>(
  trip: Trip<Stop>,
  fastest: FastestLeg[],
  options: readonly Option<Stop>[],
  settings: VisitSettings,
): Choice<Stop> {
  const { pacer, budgetSeconds } = settings;
  const { work, crossings } = ALLOWANCES[settings.effort];
  const fixedCount = trip.waypoints.length;
  const stops = [...trip.waypoints, ...options.map(({ stop }) => stop)];
  const mustStop = (): boolean => pacer.mustStop();
  const travelSeconds = travelTable(
    trip,
    stops.map(({ place }) => place),
    { budgetSeconds, crossings, mustStop },
  );
  const isJoined = (site: number): boolean =>
    travelSeconds[site] + travelSeconds[site * stops.length + fixedCount - 1] < Infinity;
  const unreachable = options.filter((_, i) => !isJoined(fixedCount + i));
  const problem = poseProblem(trip, fastest, options, travelSeconds, settings);

  const solving = { work: work * settings.care * stops.length, random: new Random(settings.seed), mustStop };
  let order = solve(problem, solving);
  let best: TimedOrder<Stop> | undefined;
  for (let repairs = 0; ; repairs++) {
    const timed = timeTruly(trip, problem, stops, order);
    if (timed.lateAt === undefined && (!best || timed.worth >= best.worth)) best = timed;
    if (repairs === REPAIRS || mustStop()) break;
    const repaired = solve(problem, { ...solving, work: solving.work * REPAIR_SHARE, start: order });
    if (repaired.join() === order.join()) break;
    order = repaired;
  }
  best ??= trimmedToFit(trip, problem, stops, order);
  if (!best) return { waypoints: trip.waypoints, fastest, chosen: [], unreachable };
  const chosen = best.order.filter((site) => site >= fixedCount).map((site) => options[site - fixedCount]);
  return { waypoints: best.waypoints, fastest: best.legs, chosen, unreachable };
}

function poseProblem<Stop extends Waypoint>(
  { waypoints }: Trip<Stop>,
  fastest: FastestLeg[],
  options: readonly Option<Stop>[],
  travelSeconds: Float64Array,
  { budgetSeconds, mostVisits, repeatShare, windowsOf }: VisitSettings,
): Problem {
  const fixedCount = waypoints.length;
  fastest.forEach(({ arriveSeconds }, leg) => {
    const startSeconds = leaveSeconds(waypoints[leg], leg === 0 ? 0 : fastest[leg - 1].arriveSeconds);
    travelSeconds[leg * (fixedCount + options.length) + leg + 1] = arriveSeconds - startSeconds;
  });
  const anyTime = ({ arriveBySeconds = Infinity }: Waypoint): Window[] => [
    [0, Math.min(arriveBySeconds, budgetSeconds + ROUNDING_SECONDS)],
  ];
  const pose = (heedsHours: boolean): Problem => {
    const fixed = waypoints.map((waypoint, i): Site => {
      const windows = heedsHours && i > 0 && i < fixedCount - 1 ? windowsOf(i) : [];
      return {
        worth: 0,
        staySeconds: waypoint.staySeconds,
        windows: windows.length > 0 ? windows : anyTime(waypoint),
      };
    });
    const free = options.map(({ stop, ...site }) => ({ ...site, staySeconds: stop.staySeconds }));
    return { sites: [...fixed, ...free], fixedCount, travelSeconds, mostVisits, repeatShare };
  };
  const heeding = pose(true);
  return new Tour(heeding, [...waypoints.keys()]).isInTime ? heeding : pose(false);
}
