import { z } from 'zod';
import { datumSchema, lineStringSchema, pointSchema } from './geometry';
import { navigationSchema } from './navigation';
import { algorithmSchema, objectiveSchema } from './route-request';
import { stepSchema } from './steps';
import { travelResultFields } from './travel';
import { leftOutSchema, reasonSchema } from './visits';

export type { Navigation, NavigationStep } from './navigation';
export type { Step } from './steps';

const timeSchema = z.string().describe("ISO 8601 with the region's offset");
const openSchema = z.boolean().nullable().describe('Null where the opening hours are unknown');

const atMetersSchema = z.number().describe('How far along the route');

const passedSightSchema = z.object({
  id: z.string(),
  name: z.string(),
  types: z.array(z.string()),
  location: pointSchema,
  score: z.number().describe("Its share of the route's score"),
  matchesInterests: z.boolean(),
  passAt: timeSchema,
  atMeters: atMetersSchema,
  side: z.enum(['left', 'right']).nullable().describe('Null where the route leads through it'),
  open: openSchema,
});
export type PassedSight = z.infer<typeof passedSightSchema>;

const landscapeStretchSchema = z.object({
  type: z.enum(['sea', 'river', 'lake', 'park', 'wood', 'reserve', 'scenic-road', 'trail', 'cycle-route']),
  name: z.string().describe('Empty where the map gives none'),
  meters: z.number().describe('Its length, less gaps and what was passed before'),
  startMeters: z.number().describe('How far along the route it starts'),
  endMeters: z.number().describe('Where it ends. Short gaps lie within a stretch'),
  passAt: timeSchema,
  score: z.number().describe("Its share of the route's score"),
});
export type LandscapeStretch = z.infer<typeof landscapeStretchSchema>;

const visitedStopSchema = z.object({
  sightId: z.string().nullable(),
  name: z.string().nullable(),
  location: pointSchema.describe('Where the route stops, on the road'),
  atMeters: atMetersSchema,
  arriveAt: timeSchema,
  departAt: timeSchema,
  open: openSchema,
  hours: z.enum(['known', 'presumed', 'none']).describe('`presumed` are those usual for its kind'),
  reasons: z.array(reasonSchema).optional().describe('Why a visit was chosen'),
  chosen: z.boolean().describe('Byway chose it; the request did not give it as a stop'),
  waitSeconds: z.number().describe('The wait for it to open, after `arriveAt`'),
  walkSeconds: z.number().describe('From the road to a chosen sight and back, as part of the stay'),
});
export type VisitedStop = z.infer<typeof visitedStopSchema>;

const breakSchema = z.object({ location: pointSchema, startAt: timeSchema, endAt: timeSchema });
export type Break = z.infer<typeof breakSchema>;

const segmentSchema = z.object({
  wayId: z.string().nullable(),
  from: z.string().nullable().describe('Null where the route starts or stops mid-road'),
  to: z.string().nullable(),
  seconds: z.number().describe('With the delay of turning into it'),
  meters: z.number(),
  score: z.number().describe('What the road adds to the route'),
});
export type Segment = z.infer<typeof segmentSchema>;

const routeFigures = {
  durationSeconds: z.number().describe('With turn delays and stays'),
  distanceMeters: z.number(),
  scenicScore: z.number(),
  geometry: lineStringSchema,
};

const routeSchema = z.object({
  region: z.string().describe('The name of the region that was used'),
  datum: datumSchema.describe('Of every coordinate in this result'),
  language: z.string().describe('Of steps and voice: the nearest to the requested one that Byway has'),
  objective: objectiveSchema,
  urgency: z.number(),
  interests: z.array(z.string()),
  budgetSeconds: z.number(),
  fastestSeconds: z.number().describe('The fastest travel time, without stays'),
  ...routeFigures,
  retracedMeters: z.number().describe('The length that is travelled a second time'),
  ...travelResultFields,
  qualityRatio: z.number().describe('Score a second of travel'),
  departAt: timeSchema,
  arriveAt: timeSchema,
  fastest: z.object(routeFigures),
  sights: z.array(passedSightSchema).describe('In passing order'),
  highlights: z.array(z.string()).describe('The ids of up to 12 of the sights, best first'),
  landscape: z.array(landscapeStretchSchema).describe('The stretches by water or through green, in order'),
  stops: z.array(visitedStopSchema),
  breaks: z.array(breakSchema),
  leftOut: z.array(leftOutSchema).optional().describe('For a wishlist: what is not visited, and why'),
  segments: z.array(segmentSchema).optional(),
  steps: z.array(stepSchema).optional(),
  navigation: navigationSchema.optional(),
  search: z.object({
    algorithm: algorithmSchema,
    seed: z.int(),
    milliseconds: z.number(),
    cutShort: z.boolean().describe('The time limit ended the search; this is the best route until then'),
  }),
  attribution: z.string().optional(),
});

const daySchema = routeSchema.extend({
  alternatives: z.array(routeSchema.extend({ alternatives: z.array(z.never()) })),
});

export const routeResultSchema = daySchema.extend({
  laterDays: z
    .array(daySchema)
    .optional()
    .describe('If they were asked for. The first day is the result itself'),
});
export type RouteResult = z.infer<typeof routeResultSchema>;
