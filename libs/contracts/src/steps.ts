import { z } from 'zod';
import { pointSchema } from './geometry';
import { modeSchema } from './travel';

export const maneuverSchema = z.object({
  type: z.enum([
    'depart',
    'arrive',
    'turn',
    'continue',
    'new name',
    'end of road',
    'fork',
    'merge',
    'on ramp',
    'off ramp',
    'roundabout',
    'exit roundabout',
    'notification',
  ]),
  modifier: z
    .enum(['uturn', 'sharp right', 'right', 'slight right', 'straight', 'slight left', 'left', 'sharp left'])
    .optional(),
  exit: z.int().optional().describe('Which exit of a roundabout'),
  location: pointSchema,
  bearingBefore: z.number(),
  bearingAfter: z.number(),
});

export const stepSchema = z.object({
  instruction: z.string().describe("A sentence in the result's `language`"),
  name: z.string().describe('The street, or empty'),
  mode: modeSchema.describe('How it is travelled'),
  maneuver: maneuverSchema,
  seconds: z.number().describe('Until the next step'),
  meters: z.number(),
});
export type Step = z.infer<typeof stepSchema>;
