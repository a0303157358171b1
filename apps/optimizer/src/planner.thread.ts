import { ProblemError, type RouteRequest } from '@byway/contracts';
import { planRoute, type Region } from '@byway/engine';
import { NO_VISITS, type VisitPatterns } from '@byway/scenery';
import type { Outcome } from '@byway/store';
import { getPriority, setPriority } from 'node:os';
import { SearchState } from './search-state';
import { openRegion, type SharedRegion } from './shared-region';

const NICENESS = 5;

export interface PlanningInput {
  region: SharedRegion;
  request: RouteRequest;
  interests: string[];
  visitedSightIds?: string[];
  /** Without them, the thread works them out from `patterns`. */
  shares?: Float64Array;
  patterns?: VisitPatterns;
  nowMs: number;
}

export interface PlanningTask extends PlanningInput {
  timeLimitMs: number;
  searchCells: SearchState['cells'];
  /** The regions that still exist. */
  regionNames?: string[];
}

export interface Planned {
  outcome: Outcome;
  milliseconds: number;
}

// Searches give way to event loops that serve HTTP and renew locks. Only on Linux is a priority a thread's own.
if (process.platform === 'linux' && getPriority() < NICENESS) setPriority(NICENESS);

const opened = new Map<string, { version: string; roadsVersion: string; region: Region }>();

export function plan({ regionNames, ...task }: PlanningTask): Planned {
  for (const name of opened.keys()) if (regionNames?.includes(name) === false) opened.delete(name);
  const startedMs = performance.now();
  return { outcome: outcomeOf(task), milliseconds: performance.now() - startedMs };
}

function outcomeOf({
  region,
  request,
  searchCells,
  shares,
  patterns = NO_VISITS,
  ...context
}: PlanningTask): Outcome {
  const search = new SearchState(searchCells);
  search.begin();
  try {
    const openedRegion = open(region);
    const result = planRoute(openedRegion, request, {
      ...context,
      shares: shares ?? openedRegion.scenery.shares(request.profile, context.interests, patterns),
      onProgress: (fraction) => search.setProgress(fraction),
      isCancelled: () => search.isCancelled,
    });
    return search.isCancelled
      ? { status: 'cancelled' }
      : { status: 'succeeded', resultJson: JSON.stringify(result) };
  } catch (error) {
    if (error instanceof ProblemError)
      return search.isCancelled ? { status: 'cancelled' } : { status: 'failed', error: error.problem };
    // A fault may have left the region's search memory half written.
    opened.delete(region.name);
    throw error;
  }
}

function open(shared: SharedRegion): Region {
  const known = opened.get(shared.name);
  if (known?.version === shared.version) return known.region;
  const { name, version, roadsVersion } = shared;
  const region = openRegion(shared, known?.roadsVersion === roadsVersion ? known.region : undefined);
  opened.set(name, { version, roadsVersion, region });
  return region;
}
