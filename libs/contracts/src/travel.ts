import { type Avoid, AVOIDABLE, MOBILITY_NAMES } from '@byway/network';
import { z } from 'zod';
import { pointSchema } from './geometry';

export const avoidSchema = z.enum(Object.keys(AVOIDABLE) as Avoid[]);

export const mobilitySchema = z.enum(MOBILITY_NAMES);
export const headingSchema = z
  .number()
  .min(0)
  .max(360)
  .describe('Degrees clockwise from north. The route sets off that way if it can');

/** The request's fields about how and where the traveller may go. */
export const travelRequestFields = {
  avoid: z
    .array(avoidSchema)
    .max(20)
    .default([])
    .describe('Used only where no other way fits, with a warning'),
  avoidAreas: z
    .array(z.array(pointSchema).min(3, 'A polygon has at least 3 points').max(500))
    .max(50)
    .default([])
    .describe('Polygons that the route never enters'),
  speedKmh: z
    .number()
    .min(1)
    .max(60)
    .optional()
    .describe(
      "The traveller's own speed on the flat. Default: 16 by bike, 4.8 on foot, 4.3 with a pram, 4 by wheelchair",
    ),
  mobility: mobilitySchema.optional().describe('With the profile `foot`. What it cannot pass is never used'),
  maxInclinePercent: z
    .number()
    .min(1)
    .max(100)
    .optional()
    .describe('With `mobility`: the steepest slope. Default: 8 for a wheelchair, 12 for a pram'),
  heading: headingSchema.optional(),
};

const warningSchema = z.object({
  code: z.enum([
    'ford',
    'push_bike',
    'ferry_no_timetable',
    'no_pavement',
    'restricted_access',
    'not_avoided',
    'avoid_unknown',
    'waypoint_moved',
    'stop_closed',
    'unknown_interest',
    'steep',
    'rough',
    'fee',
    'late',
  ]),
  location: pointSchema.describe('Where it begins'),
  detail: z.string().describe('An English sentence'),
});
export type Warning = z.infer<typeof warningSchema>;

/** The result's fields about what the way is like. */
export const travelResultFields = {
  ascentMeters: z.number().nullable().describe('Null where the region has no elevation'),
  descentMeters: z.number().nullable(),
  elevation: z
    .array(z.tuple([z.number(), z.number()]))
    .optional()
    .describe('Pairs of metres along and metres high. Stretches with no known height are left out'),
  warnings: z.array(warningSchema).describe('In passing order'),
};

export const modeSchema = z.enum([
  'driving',
  'cycling',
  'walking',
  'pushing bike',
  'ferry',
  'train',
  'funicular',
  'cable car',
  'lift',
]);
export type Mode = z.infer<typeof modeSchema>;
