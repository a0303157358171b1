import type { CheckInBatch, RouteRequestInput, SightBatchInput } from '@byway/contracts';
import type { OpenAPIObject } from '@nestjs/swagger';

type Operation = NonNullable<OpenAPIObject['paths'][string]['get']>;

const WEST_END = { lat: 36.00138, lon: 17.979373 };
const [CHECK_IN_ID, NEW_SIGHT_ID] = ['ann-1', 'old-oak'];

/** By the name of a contract. All work on the demo town. */
const BODIES: Partial<Record<string, object>> = {
  RouteRequest: {
    origin: WEST_END,
    destination: { lat: 36.002659, lon: 18.022378 },
    budgetMinutes: 30,
    userId: 'history-fan',
  } satisfies RouteRequestInput,
  ReplanRequest: { position: WEST_END },
  CheckInBatch: { checkIns: [{ id: CHECK_IN_ID, userId: 'ann', poiId: 'cathedral' }] } satisfies CheckInBatch,
  SightBatch: {
    pois: [{ id: NEW_SIGHT_ID, name: 'Old Oak', location: WEST_END, types: ['nature'] }],
  } satisfies SightBatchInput,
  SightPatch: { boost: 2 },
};

/** For a part of a path: the first that matches the call, up to that part. A deletion takes back what an example added. */
const PARTS: [call: RegExp, example: string | number][] = [
  [/\{region\}$/, 'demo'],
  [/^delete .*\{userId\}$/, 'ann'],
  [/\{userId\}$/, 'history-fan'],
  [/check-ins\/\{id\}$/, CHECK_IN_ID],
  [/^delete .*pois\/\{id\}$/, NEW_SIGHT_ID],
  [/(pois|edits)\/\{id\}$/, 'cathedral'],
  [/\{z\}$/, 14],
  [/\{x\}$/, 9011],
  [/\{y\}$/, 6433],
];
/** These are handed out, so no example of one could work. */
const IDS: [call: RegExp, description: string][] = [
  [/routes\/\{id\}$/, 'The `id` that `POST /v1/routes` gave'],
  [/dead-letters\/\{id\}$/, 'An `id` from the list of dead letters'],
];

/** Gives each call what "Try it out" starts from. */
export function addExamples({ paths }: OpenAPIObject): void {
  for (const [path, calls] of Object.entries(paths)) {
    for (const [method, { parameters = [], requestBody }] of Object.entries(
      calls as Record<string, Operation>,
    )) {
      for (const parameter of parameters) {
        if ('$ref' in parameter || parameter.in !== 'path') continue;
        const part = `{${parameter.name}}`;
        const call = `${method} ${path.slice(0, path.indexOf(part))}${part}`;
        parameter.example = PARTS.find(([sign]) => sign.test(call))?.[1];
        parameter.description ??= IDS.find(([sign]) => sign.test(call))?.[1];
      }
      for (const media of Object.values(requestBody && 'content' in requestBody ? requestBody.content : {})) {
        if (media.schema && '$ref' in media.schema)
          media.example = BODIES[media.schema.$ref.replace(/.*\//, '')];
      }
    }
  }
}
