import { type RouteRequest, type RouteRequestInput, routeRequestSchema } from '@byway/contracts';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';

const keeping = (...fields: string[]): z.ZodRawShape =>
  Object.fromEntries(fields.map((field) => [field, z.unknown().optional()]));

/** What the release before 0.3 knew of a request, in its order. Parsing by it drops any other field, and refuses any other value. */
const earlierRequestSchema = z.object({
  ...keeping(
    'origin',
    'destination',
    'budgetMinutes',
    'urgency',
    'departAt',
    'userId',
    'interests',
    'region',
  ),
  profile: z.enum(['car', 'bike', 'foot']),
  avoid: z.array(z.enum(['ferries', 'tolls', 'motorways', 'steps', 'unpaved'])),
  ...keeping('avoidAreas', 'speedKmh', 'objective', 'algorithm', 'effort', 'seed'),
  stops: z.array(z.object(keeping('lat', 'lon', 'sightId', 'stayMinutes'))).max(10),
  visits: z
    .object({
      max: z.int().max(30).optional(),
      wishlist: z
        .array(z.object(keeping('sightId', 'worth', 'stayMinutes')))
        .max(300)
        .optional(),
    })
    .optional(),
  ...keeping('skipSights', 'skipVisited', 'landscape', 'alternatives', 'datum'),
  include: z.array(z.enum(['segments', 'steps', 'elevation'])).max(3),
});

/**
 * The same request in the words of that release, which may serve on beside this one in a rollout. Undefined if it asks
 * for more than those can say: an optimizer of that release would ignore the rest, and plan a wheelchair up the stairs.
 */
export function inEarlierWords(request: RouteRequest): RouteRequestInput | undefined {
  const { data: earlier } = earlierRequestSchema.safeParse(request);
  const isSame = isDeepStrictEqual(routeRequestSchema.safeParse(earlier).data, request);
  return isSame ? (earlier as RouteRequestInput) : undefined;
}
