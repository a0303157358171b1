import { z } from 'zod';
import { problemSchema } from './problem';
import { routeRequestSchema } from './route-request';
import { routeResultSchema } from './route-result';

export const MAX_WAIT_SECONDS = 60;

export const routeStatusSchema = z.enum(['queued', 'running', 'succeeded', 'failed', 'cancelled']);
export type RouteStatus = z.infer<typeof routeStatusSchema>;

export const isFinished = (status: RouteStatus): boolean => status !== 'queued' && status !== 'running';

export const routeReceiptSchema = z.object({ id: z.uuid(), status: routeStatusSchema });
export type RouteReceipt = z.infer<typeof routeReceiptSchema>;

export const routeJobSchema = routeReceiptSchema.extend({
  request: routeRequestSchema.describe('With its defaults filled in'),
  result: routeResultSchema.optional().describe('When it has succeeded'),
  error: problemSchema.optional().describe('When it has failed'),
});
export type RouteJob = z.infer<typeof routeJobSchema>;

export const routeProgressSchema = routeReceiptSchema.extend({
  progress: z.number().optional().describe('The share of the search that is done, from 0 to 1'),
});
export type RouteProgress = z.infer<typeof routeProgressSchema>;

const wholeSchema = z.coerce.number().int();
export const exportQuerySchema = z.object({
  day: wholeSchema
    .min(1)
    .optional()
    .describe('From 1. With this or `alternative`, only one route is exported'),
  alternative: wholeSchema.min(0).optional().describe("0 is the day's best route"),
});
export type ExportQuery = z.infer<typeof exportQuerySchema>;

export const routeWebhookSchema = z.object({
  type: z.literal('route.finished'),
  timestamp: z.iso.datetime(),
  data: routeJobSchema,
});
export type RouteWebhook = z.infer<typeof routeWebhookSchema>;
