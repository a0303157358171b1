// What `import … from 'byway'` promises. The two classes are the engine's own, narrowed to what is meant to last.
import type { RouteRequestInput, RouteResult } from '@byway/contracts';
import * as engine from '@byway/engine';

/** A region opened for planning. It keeps search memory between requests, so each thread opens its own. */
export type Region = Pick<engine.Region, 'summary'>;
export const Region: new (name: string, data: engine.RegionData) => Region = engine.Region;

/** Learns from check-ins and plans routes in one region, with no server and no database. */
export interface LocalPlanner extends Pick<engine.LocalPlanner, 'addCheckIns' | 'preferencesOf' | 'replan'> {
  /** Checks the request and answers it, or throws a `ProblemError`. */
  plan(
    request: RouteRequestInput,
    options?: Pick<engine.PlanOptions, 'timeLimitMs' | 'onProgress'>,
  ): RouteResult;
}
// The cast holds, since every `Region` is made by the constructor above.
export const LocalPlanner = engine.LocalPlanner as unknown as new (region: Region) => LocalPlanner;

export { ProblemError } from '@byway/contracts';
export type {
  LandscapeStretch,
  LeftOut,
  PassedSight,
  Problem,
  ProblemCode,
  ReplanRequest,
  RouteRequestInput,
  RouteResult,
  Segment,
  Step,
  VisitedStop,
  Warning as RouteWarning,
  Wish,
} from '@byway/contracts';
export { type RegionData, toGeoJson, toGpx } from '@byway/engine';
export { type DataSources, type ImportedRegion, ImportError, importRegion } from '@byway/ingest';
