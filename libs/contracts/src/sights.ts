import { KIND_NAMES, WHEELCHAIR_ACCESS } from '@byway/scenery';
import { z } from 'zod';
import { datumSchema, pointSchema } from './geometry';
import { remarkSchema } from './remark';
import { labelSchema } from './text';

export const MAX_SIGHTS = 1000;
export const MAX_SIGHT_TEXT_LENGTH = 1000;
export const MAX_RADIUS_METERS = 10_000;

const textSchema = z
  .string()
  .max(MAX_SIGHT_TEXT_LENGTH)
  .refine((text) => !/[\0\p{Surrogate}]/u.test(text), 'Holds a NUL or is not valid Unicode');

export const MAX_ENTRANCES = 20;
export const MAX_NAMES = 400;
/** As much of BCP 47 as names are given by. */
export const LANGUAGE_TAG = /^[a-z]{2,3}(-[A-Za-z\d]{1,8}){0,3}$/;

export const kindSchema = z.enum(KIND_NAMES);
const wheelchairSchema = z.enum(WHEELCHAIR_ACCESS);

export const sightSchema = z.strictObject({
  id: labelSchema,
  name: textSchema,
  location: pointSchema,
  types: z.array(labelSchema).max(50),
  kind: kindSchema.optional().describe('What it is. Default: what its types and name say'),
  names: z
    .record(z.string().regex(LANGUAGE_TAG, 'Expected a language such as en or zh-Hant'), textSchema)
    .refine((names) => Object.keys(names).length <= MAX_NAMES, `Give at most ${MAX_NAMES} names`)
    .optional()
    .describe('By language'),
  links: z
    .strictObject({
      website: textSchema,
      wikipedia: textSchema,
      wikidata: z.string().regex(/^Q\d{1,12}$/, 'Expected an item such as Q851527'),
      image: textSchema,
    })
    .partial()
    .optional()
    .describe('As the data gives them, so not all are web addresses'),
  wheelchair: wheelchairSchema.optional(),
  entrances: z
    .array(
      z.strictObject({
        location: pointSchema,
        main: z.boolean().optional(),
        wheelchair: wheelchairSchema.optional(),
      }),
    )
    .max(MAX_ENTRANCES)
    .optional()
    .describe('Where a stop or a visit is made'),
  popularity: z
    .number()
    .min(0)
    .optional()
    .describe('A count, such as of visitors. It leads the other inputs'),
  boost: z.number().min(0).max(100).optional().describe('A factor on its worth'),
  closedOn: z.array(z.iso.date()).max(1000).optional().describe('Local dates on which it is closed all day'),
  rating: z.number().min(0).max(5).optional(),
  photos: z.number().min(0).optional(),
  reviews: z.number().min(0).optional(),
  level: z.number().min(0).max(5).optional(),
  estimatedRating: z.number().min(0).max(5).optional().describe('Stands in where there is no rating'),
  partOf: labelSchema
    .optional()
    .describe('The sight that this one lies in or maps again; only that one counts'),
  openingHours: textSchema.optional().describe("In OpenStreetMap's syntax"),
  radiusMeters: z
    .number()
    .min(0)
    .max(MAX_RADIUS_METERS)
    .optional()
    .describe('How far away it can be seen from'),
  outlines: z.array(z.array(pointSchema).min(1)).optional().describe('For an area or a line'),
  seenFromOutside: z.boolean().optional().describe('It counts in full when it is closed'),
  visitMinutes: z.number().min(0).max(1440).optional().describe('How long people stay'),
});

export const sightBatchSchema = z.strictObject({
  pois: z
    .array(sightSchema)
    .min(1)
    .max(MAX_SIGHTS, `Send at most ${MAX_SIGHTS} sights at a time`)
    .superRefine((sights, context) => {
      const seen = new Set<string>();
      for (const [index, { id }] of sights.entries()) {
        if (seen.has(id)) context.addIssue({ code: 'custom', path: [index, 'id'], message: 'Given twice' });
        seen.add(id);
      }
    }),
  datum: datumSchema.default('wgs84'),
});
export type SightBatchInput = z.input<typeof sightBatchSchema>;
export type SightBatch = z.infer<typeof sightBatchSchema>;

export const sightReceiptSchema = z.object({
  added: z.int(),
  updated: z.int(),
  version: z.uuid().describe("The region's new version"),
  warnings: z.array(remarkSchema).describe('Sights that were stored, but lie outside the region'),
});
export type SightReceipt = z.infer<typeof sightReceiptSchema>;

const nearSchema = z
  .string()
  .regex(/^\s*[+-]?[\d.]+(e-\d+)?\s*,\s*[+-]?[\d.]+(e-\d+)?\s*$/, 'Expected LAT,LON, such as 43.7303,7.4227')
  .transform((text) => {
    const [lat, lon] = text.split(',').map(Number);
    return { lat, lon };
  })
  .pipe(pointSchema);

export const sightQuerySchema = z.strictObject({
  q: z
    .string()
    .max(MAX_SIGHT_TEXT_LENGTH)
    .optional()
    .describe('Words of a name in any language, or their starts'),
  near: nearSchema.optional().describe('`LAT,LON`. Alone, it gives the nearest first'),
  type: labelSchema.optional().describe('Only sights of this type'),
  limit: z.coerce.number().int().min(1).max(MAX_SIGHTS).default(100),
  after: labelSchema.optional().describe('The `next` of the page before'),
  datum: datumSchema.default('wgs84'),
});
export const datumQuerySchema = sightQuerySchema.pick({ datum: true });
export type SightQuery = z.infer<typeof sightQuerySchema>;

export const sightPageSchema = z.object({
  pois: z.array(sightSchema).describe('In order of id; in a search, the best first'),
  next: z.string().nullable().describe('Null on the last page, and in a search'),
});
export type SightPage = z.infer<typeof sightPageSchema>;
