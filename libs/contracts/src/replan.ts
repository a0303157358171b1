import { z } from 'zod';
import { pointSchema } from './geometry';
import { labelSchema } from './text';
import { dateTimeSchema } from './time';
import { headingSchema } from './travel';
import { reasonSchema } from './visits';

const sightIdsSchema = z.array(labelSchema).max(500);

export const replanRequestSchema = z
  .strictObject({
    position: pointSchema.describe("Where the traveller is, in the route's datum"),
    at: dateTimeSchema.optional().describe("Without an offset, the region's local time. Default: now"),
    heading: headingSchema.optional(),
    done: sightIdsSchema
      .optional()
      .describe(
        'Ids of sights that have been visited. With it, a stop at `position` is over only if it is listed',
      ),
    skip: sightIdsSchema.optional().describe('Ids of sights to leave out'),
  })
  .meta({ examples: [{ position: { lat: 43.7384, lon: 7.4246 }, heading: 90, skip: ['n1685146302'] }] });
export type ReplanRequest = z.infer<typeof replanRequestSchema>;

export const keepToSchema = z
  .strictObject({
    line: z
      .string()
      .regex(/^[?-~]+$/, 'Expected an encoded polyline')
      .describe("What is left of a route's geometry, as a polyline of six decimals"),
    endAt: dateTimeSchema.describe('The deadline, which may have passed'),
    halts: z
      .array(
        z.strictObject({
          kind: z.enum(['stop', 'visit', 'break']),
          location: pointSchema,
          sightId: labelSchema.optional().describe('Of a visit'),
          reasons: z.array(reasonSchema).max(10).optional().describe('Of a visit'),
          latest: dateTimeSchema.optional().describe('Of a booking'),
        }),
      )
      .max(100)
      .default([])
      .describe("The order in which the request's stops, wishes and breaks were planned"),
    source: z
      .strictObject({ routeId: z.string().max(100).optional(), ...replanRequestSchema.shape })
      .optional()
      .describe('What was asked, of which route'),
  })
  .describe(
    'Set by planning again. The route keeps to this line as far as time allows, and seeks nothing new',
  );
export type KeepTo = z.infer<typeof keepToSchema>;
