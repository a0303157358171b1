import { z } from 'zod';

export const pointSchema = z.strictObject({
  lat: z
    .number()
    .min(-90, 'A latitude lies between -90 and 90')
    .max(90, 'A latitude lies between -90 and 90'),
  lon: z.number().min(-180).max(180),
});

export const boundsSchema = z.object({
  west: z.number(),
  south: z.number(),
  east: z.number(),
  north: z.number(),
});

export const lineStringSchema = z.object({
  type: z.literal('LineString'),
  coordinates: z.array(z.tuple([z.number(), z.number()])).describe('Longitude first, as in GeoJSON'),
});
export type LineString = z.infer<typeof lineStringSchema>;

export const datumSchema = z.enum(['wgs84', 'gcj02', 'bd09']);
export type Datum = z.infer<typeof datumSchema>;
