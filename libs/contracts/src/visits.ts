import { z } from 'zod';
import { labelSchema } from './text';

export const MAX_VISITS = 30;
export const MAX_WISHES = 300;

export const paceSchema = z.enum(['relaxed', 'normal', 'brisk']);
export type Pace = z.infer<typeof paceSchema>;

const wishSchema = z.strictObject({
  sightId: labelSchema,
  worth: z.number().min(0).max(1e9).optional().describe("Default: the sight's score for this traveller"),
  stayMinutes: z.number().min(0).max(1440).optional().describe("Default: the sight's usual stay"),
  required: z.boolean().optional().describe('It is visited, or the job fails and names it'),
});
export type Wish = z.infer<typeof wishSchema>;

export const visitsSchema = z.strictObject({
  max: z.int().min(0).max(MAX_VISITS).optional().describe('The most visits a day. The pace may allow fewer'),
  pace: paceSchema.optional().describe('How far, how long and how many. Default: normal'),
  maxMeters: z
    .number()
    .positive()
    .optional()
    .describe("A hard limit on each day's length. Default: by the pace, on foot and by bike"),
  fill: z.boolean().optional().describe('Byway adds its own choices round the wishlist'),
  wishlist: z
    .array(wishSchema)
    .max(MAX_WISHES)
    .superRefine((wishes, context) => {
      const index = wishes.findIndex(
        ({ sightId }, i) => wishes.findIndex((wish) => wish.sightId === sightId) < i,
      );
      if (index >= 0) context.addIssue({ code: 'custom', path: [index, 'sightId'], message: 'Given twice' });
    })
    .optional()
    .describe('Choose only among these, for the greatest total worth. Default: all sights'),
});

export const leftOutSchema = z.object({
  sightId: z.string(),
  reason: z.enum(['closed', 'no_time', 'unreachable', 'skipped', 'unknown']),
});
export type LeftOut = z.infer<typeof leftOutSchema>;

export const reasonSchema = z.enum(['interest', 'famous', 'promoted', 'wished', 'on_the_way']);
export type Reason = z.infer<typeof reasonSchema>;
