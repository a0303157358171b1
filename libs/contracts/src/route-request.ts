import { DEFAULT_PROFILE, PROFILE_NAMES, PROFILES } from '@byway/network';
import { z } from 'zod';
import { datumSchema, pointSchema } from './geometry';
import { keepToSchema } from './replan';
import { labelSchema } from './text';
import { dateTimeSchema } from './time';
import { travelRequestFields } from './travel';
import { visitsSchema } from './visits';

export const MAX_BUDGET_MINUTES = 24 * 60;
export const MAX_SKIPPED_SIGHTS = 2000;
export const MAX_STOPS = 30;
export const MAX_LATER_DAYS = 6;
const MAX_BREAKS = 4;

export const profileSchema = z.enum(PROFILE_NAMES);
export const objectiveSchema = z.enum(['fastest', 'balanced', 'scenic']);
export const algorithmSchema = z.enum(['tuned', 'improved-ga', 'plain-ga', 'memetic']);
export const effortSchema = z.enum(['quick', 'standard', 'thorough']);

const languageSchema = z
  .string()
  .max(50)
  .refine((tag) => {
    try {
      return Intl.getCanonicalLocales(tag).length === 1;
    } catch {
      return false;
    }
  }, 'Expected a BCP 47 tag, such as de, pt-BR or zh-Hans');

const stopSchema = z
  .strictObject({
    ...pointSchema.partial().shape,
    sightId: labelSchema.optional(),
    name: labelSchema.optional().describe('A label for the result'),
    stayMinutes: z
      .number()
      .min(0)
      .max(MAX_BUDGET_MINUTES)
      .optional()
      .describe("Default: 0, or with `visits` the sight's usual stay"),
    earliest: dateTimeSchema.optional().describe('A booked time: the stay begins no sooner'),
    latest: dateTimeSchema.optional().describe('And no later'),
  })
  .refine(
    ({ lat, lon, sightId }) => [lat, lon].every((part) => (part === undefined) === (sightId !== undefined)),
    'Give either lat and lon, or sightId',
  );

const breaksSchema = z
  .array(
    z.strictObject({
      minutes: z.number().positive().max(MAX_BUDGET_MINUTES),
      earliest: dateTimeSchema.describe('It begins no sooner'),
      latest: dateTimeSchema.describe('And no later'),
    }),
  )
  .max(MAX_BREAKS)
  .describe('Byway finds the place. Default: lunch, in a long day whose visits it chooses');

const laterDaySchema = z.strictObject({
  departAt: dateTimeSchema,
  budgetMinutes: z.number().positive().max(MAX_BUDGET_MINUTES),
  origin: pointSchema.optional().describe('Default: where the day before ends'),
  destination: pointSchema.optional().describe('Leave out for a loop back to the origin'),
  stops: z.array(stopSchema).max(MAX_STOPS).optional(),
  breaks: breaksSchema.optional(),
});

export const routeRequestSchema = z
  .strictObject({
    origin: pointSchema,
    destination: pointSchema.optional().describe('Leave out for a loop back to the origin'),
    budgetMinutes: z.number().positive().max(MAX_BUDGET_MINUTES).optional().describe('A hard limit'),
    urgency: z.number().positive().max(1).optional().describe('Sets the budget to fastest time / urgency'),
    departAt: dateTimeSchema.optional().describe("Without an offset, the region's local time. Default: now"),
    userId: labelSchema.optional().describe('Whose learned interests to use'),
    interests: z.array(labelSchema).max(50).optional().describe('Types to use in place of the learned ones'),
    region: labelSchema.optional().describe('Default: the region that holds the origin'),
    profile: profileSchema.default(DEFAULT_PROFILE),
    ...travelRequestFields,
    objective: z.enum(['auto', ...objectiveSchema.options]).default('auto'),
    algorithm: algorithmSchema.default('tuned'),
    effort: effortSchema.default('standard').describe('An amount of work, not of time'),
    seed: z.int().default(1).describe('The same request, seed and data give the same route'),
    stops: z.array(stopSchema).max(MAX_STOPS).default([]).describe('Visited in order'),
    visits: visitsSchema.optional().describe('Byway chooses where to stop, and for how long. `{}` will do'),
    breaks: breaksSchema.optional(),
    laterDays: z
      .array(laterDaySchema)
      .max(MAX_LATER_DAYS)
      .optional()
      .describe('Planned together with the first. Needs `visits`'),
    dislikes: z.array(labelSchema).max(50).optional().describe('Types that score nothing and are not chosen'),
    skipSights: z
      .array(labelSchema)
      .max(MAX_SKIPPED_SIGHTS)
      .default([])
      .describe('Ids of sights that score nothing'),
    skipVisited: z.boolean().default(false).describe('Sights that `userId` has checked in at score nothing'),
    keepTo: keepToSchema.optional(),
    landscape: z.boolean().default(true).describe('False scores sights alone, as the paper does'),
    alternatives: z.int().min(0).max(2).default(0).describe('How many further routes to look for'),
    datum: datumSchema.default('wgs84').describe('For every coordinate, in and out'),
    language: languageSchema
      .optional()
      .describe('A BCP 47 tag, for names and steps. Default: local names, and steps in English'),
    include: z
      .array(z.enum(['segments', 'steps', 'elevation', 'navigation']))
      .max(4)
      .default([]),
  })
  .refine((request) => (request.budgetMinutes === undefined) !== (request.urgency === undefined), {
    path: ['budgetMinutes'],
    error: 'Give exactly one of budgetMinutes and urgency',
  })
  .refine(({ laterDays = [], visits }) => visits ?? laterDays.length === 0, {
    path: ['laterDays'],
    error: 'This needs visits; `{}` will do',
  })
  .refine((request) => request.destination ?? (request.stops.length > 0 || request.urgency === undefined), {
    path: ['urgency'],
    error: 'A loop with no stops has no fastest time to scale; give budgetMinutes',
  })
  .refine(({ keepTo, laterDays }) => !keepTo || !laterDays, {
    path: ['keepTo'],
    error: 'This is for one day, so give no laterDays',
  })
  .refine(({ mobility, profile }) => !mobility || PROFILES[profile].takesMobility, {
    path: ['mobility'],
    error: `This needs the profile ${PROFILE_NAMES.filter((name) => PROFILES[name].takesMobility).join(' or ')}`,
  })
  .refine(({ mobility, maxInclinePercent }) => mobility ?? maxInclinePercent === undefined, {
    path: ['maxInclinePercent'],
    error: 'This needs a mobility',
  });

/** A request as a client writes it. */
export type RouteRequestInput = z.input<typeof routeRequestSchema>;
/** A checked request, with its defaults filled in. */
export type RouteRequest = z.output<typeof routeRequestSchema>;
