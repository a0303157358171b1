import { z } from 'zod';
import { routeProgressSchema } from './route-job';
import { profileSchema } from './route-request';
import type { Trace } from './trace';

const aboutRoute = z.object({ routeId: z.uuid() });
const aboutRegion = z.object({ region: z.string() });

/**
 * Everything that services send each other through queues, and the queue that takes it.
 * No payload names a user or a place, so erasing a user never has to search a queue.
 */
export const MESSAGES = {
  'route.requested': { queue: 'optimizer', payload: aboutRoute },
  'urgent-route.requested': { queue: 'optimizer-urgent', payload: aboutRoute },
  // For routes that the release before this one would get wrong. It neither sweeps them nor reads their queues.
  'route.requested.v3': { queue: 'optimizer-v3', payload: aboutRoute },
  'urgent-route.requested.v3': { queue: 'optimizer-urgent-v3', payload: aboutRoute },
  'route.finished': { queue: 'gateway', payload: aboutRoute },
  'check-ins.recorded': { queue: 'preference', payload: aboutRegion },
  'preferences.changed': {
    queue: 'scoring',
    payload: aboutRegion.extend({ interestSets: z.array(z.array(z.string())) }),
  },
  'region.switched': { queue: 'scoring', payload: aboutRegion },
  'scores.requested': {
    queue: 'scoring',
    payload: aboutRegion.extend({
      version: z.uuid(),
      revision: z.int().default(0),
      profile: profileSchema,
      interests: z.array(z.string()),
    }),
  },
} as const;

export type Pattern = keyof typeof MESSAGES;
export type PayloadOf<P extends Pattern> = z.infer<(typeof MESSAGES)[P]['payload']>;
export type QueueName = (typeof MESSAGES)[Pattern]['queue'];

export const ROUTE_REQUEST_PATTERNS = [
  'route.requested',
  'urgent-route.requested',
  'route.requested.v3',
  'urgent-route.requested.v3',
] satisfies Pattern[];
export type RouteRequestPattern = (typeof ROUTE_REQUEST_PATTERNS)[number];

export interface Message<P extends Pattern = Pattern> extends Trace {
  /** Set where the outbox holds the message until it is handled. */
  id?: string;
  pattern: P;
  payload: PayloadOf<P>;
  /** Its place in its queue, the lowest first. Without one, it goes ahead of all that have one. */
  turn?: number;
}

/** Hints that reach every replica at once, and may be lost. Postgres holds the truth. */
export const SIGNALS = {
  'route.changed': routeProgressSchema,
  'route.cancelled': aboutRoute,
} as const;

export type Signal = keyof typeof SIGNALS;
export type SignalOf<S extends Signal> = z.infer<(typeof SIGNALS)[S]>;
