import { z } from 'zod';
import { boundsSchema } from './geometry';
import { profileSchema } from './route-request';

/** A region's name stands in paths and in cache keys. */
export const regionNameSchema = z
  .string()
  .regex(
    /^[\p{L}\p{N}][\p{L}\p{M}\p{N}._-]{0,63}$/u,
    'Use up to 64 letters, digits, dots, dashes and underscores',
  );

export const regionSchema = z.object({
  name: z.string(),
  version: z.uuid().describe('Changes with every import or update of sights'),
  bounds: boundsSchema,
  timeZone: z.string(),
  types: z.array(z.string()),
  profiles: z.array(profileSchema),
  sightCount: z.int(),
  attribution: z.string().optional(),
});
export type RegionInfo = z.infer<typeof regionSchema>;

export const regionListSchema = z.object({ regions: z.array(regionSchema) });
export type RegionList = z.infer<typeof regionListSchema>;
