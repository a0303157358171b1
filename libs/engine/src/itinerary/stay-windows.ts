import { ROUNDING_SECONDS, type Window } from '@byway/planner';
import type { Sight } from '@byway/scenery';
import type { LocalTime } from '../hours/local-time';
import { closedSpans } from '../hours/opening-hours';

/** When a stay may begin, so that it lies wholly within the sight's hours and begins within the budget. */
export function stayWindows(
  sight: Sight,
  staySeconds: number,
  time: LocalTime,
  budgetSeconds: number,
): Window[] {
  const horizonSeconds = budgetSeconds + staySeconds + 1;
  const windows: Window[] = [];
  let opensSeconds = 0;
  for (const [closesSeconds, reopensSeconds] of [
    ...closedSpans(sight, time, horizonSeconds),
    [horizonSeconds, Infinity],
  ]) {
    // Even a stay of no length must begin before the door closes.
    const latestSeconds = Math.min(budgetSeconds, closesSeconds - Math.max(1, staySeconds));
    if (latestSeconds >= opensSeconds) windows.push([opensSeconds, latestSeconds + ROUNDING_SECONDS]);
    opensSeconds = reopensSeconds;
  }
  return windows;
}
