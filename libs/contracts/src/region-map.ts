import { z } from 'zod';
import { routeRequestSchema } from './route-request';
import { sightSchema } from './sights';

const roadLinesSchema = z.object({
  roadClass: z.string().describe("OpenStreetMap's `highway` value, or `ferry`"),
  pointCounts: z.array(z.int()).describe('One for each line'),
  steps: z.array(z.int()).describe('East and north to each point from the one before it, starting at 0, 0'),
});
export type RoadLines = z.infer<typeof roadLinesSchema>;

export const regionMapSchema = z.object({
  stepsPerDegree: z.int(),
  roads: z.array(roadLinesSchema).describe('By class, the most important first'),
  sights: z
    .array(sightSchema.pick({ id: true, name: true, location: true, types: true }))
    .describe('The best first'),
  example: routeRequestSchema.optional().describe('A request that works here'),
});
export type RegionMap = z.input<typeof regionMapSchema>;

/** What the gateway tells its map page. */
export interface PageSettings {
  needsKey: boolean;
  /** What the key that asked may do, beyond planning. */
  may: { checkIn: boolean; nameUser: boolean };
  tiles?: { url: string; attribution?: string };
}
