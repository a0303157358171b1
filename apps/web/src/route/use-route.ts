import {
  ApiError,
  type BywayClient,
  type FollowOptions,
  type PlannedRoute,
  type RouteRequestInput,
} from '@byway/client';
import { useState } from 'preact/hooks';
import { PATIENCE_MS } from '../patient-fetch';
import { pause } from '../pause';
import type { UnderWay } from '../trip/trip';
import { type Loaded, useLoaded } from '../use-loaded';

/** A slider that is still moving asks for nothing. */
const SETTLE_MS = 180;
/** Later than a silent server is given up, so that only one of the two is reported. */
const OVERDUE_MS = 1.5 * PATIENCE_MS;

export interface Route extends Loaded<PlannedRoute> {
  /** From 0 to 1, once the search says. */
  progress?: number;
  /** The gateway answers, but no optimizer has finished the job. */
  isOverdue: boolean;
  /** Outlives a change of budget or of interests, on which it does not depend. */
  fastestSeconds?: number;
}

/** Plans the trip whenever it changes, and cancels the job that the change has made pointless. */
export function useRoute(client: BywayClient, request: RouteRequestInput, underWay?: UnderWay): Route {
  const [progress, setProgress] = useState<number>();
  const [isOverdue, setIsOverdue] = useState(false);
  const [fastest, setFastest] = useState<{ journey: string; seconds: number }>();
  const { origin, destination, profile, mobility, departAt, stops, avoid } = request;
  const journey = JSON.stringify([origin, destination, profile, mobility, departAt, stops, avoid]);
  const route = useLoaded(
    async (signal) => {
      setProgress(undefined);
      setIsOverdue(false);
      const timer = setTimeout(() => setIsOverdue(true), OVERDUE_MS);
      signal.addEventListener('abort', () => clearTimeout(timer));
      await pause(SETTLE_MS);
      const options: FollowOptions = { signal, onProgress: (event) => setProgress(event.progress) };
      if (underWay) return planRest(client, request, underWay, options);
      const planned = await client.planRoute(request, options);
      setFastest({ journey, seconds: planned.result.fastestSeconds });
      return planned;
    },
    [JSON.stringify(underWay ?? request)],
  );
  return {
    ...route,
    progress,
    isOverdue: isOverdue && route.isLoading,
    fastestSeconds: fastest?.journey === journey ? fastest.seconds : undefined,
  };
}

/** A link outlives its job, and the trip is then planned once more to go on from. */
async function planRest(
  client: BywayClient,
  request: RouteRequestInput,
  { routeId, ...asked }: UnderWay,
  options: FollowOptions,
): Promise<PlannedRoute> {
  try {
    if (routeId) return await client.replanRoute(routeId, asked, options);
  } catch (error) {
    if (!(error instanceof ApiError && error.problem.code === 'not_found')) throw error;
  }
  return client.replanRoute((await client.planRoute(request, options)).id, asked, options);
}
