import { z } from 'zod';
import { maneuverSchema } from './steps';
import { modeSchema } from './travel';

const positionSchema = z.tuple([z.number(), z.number()]).describe('Longitude first');
const polylineSchema = z.string().describe('An encoded polyline of six decimals');
const sideSchema = z.enum(['left', 'right']);
const { type, modifier, exit } = maneuverSchema.shape;
const figures = {
  distance: z.number().describe('In metres'),
  duration: z.number().describe('In seconds of travel, without stays'),
  weight: z.number(),
};
const distanceAlongGeometry = z.number().describe("It begins this many metres before the step's end");

const stepSchema = z.object({
  ...figures,
  name: z.string(),
  mode: modeSchema,
  driving_side: sideSchema,
  geometry: polylineSchema,
  maneuver: z.object({
    type,
    modifier,
    exit,
    instruction: z.string(),
    location: positionSchema,
    bearing_before: z.int(),
    bearing_after: z.int(),
  }),
  intersections: z
    .array(
      z.object({
        location: positionSchema,
        bearings: z.array(z.int()),
        entry: z.array(z.boolean()),
        in: z.int().optional(),
        out: z.int().optional(),
      }),
    )
    .describe('Only that of the manoeuvre, with the ways in and out'),
  voiceInstructions: z.array(
    z.object({ distanceAlongGeometry, announcement: z.string(), ssmlAnnouncement: z.string() }),
  ),
  bannerInstructions: z.array(
    z.object({
      distanceAlongGeometry,
      primary: z.object({
        text: z.string(),
        components: z.array(z.object({ type: z.literal('text'), text: z.string() })),
        type,
        modifier,
        degrees: z.int().optional(),
        driving_side: sideSchema.optional(),
      }),
    }),
  ),
});
export type NavigationStep = z.infer<typeof stepSchema>;

export const navigationSchema = z
  .object({
    code: z.literal('Ok'),
    routes: z.array(
      z.object({
        ...figures,
        weight_name: z.string(),
        geometry: polylineSchema,
        voiceLocale: z.string(),
        legs: z.array(z.object({ ...figures, summary: z.string(), steps: z.array(stepSchema) })),
      }),
    ),
    waypoints: z.array(z.object({ name: z.string(), location: positionSchema })),
  })
  .describe('The route as an OSRM route response, for a navigation SDK. It has a leg between each two stops');
export type Navigation = z.infer<typeof navigationSchema>;
