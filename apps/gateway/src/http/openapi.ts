import * as contracts from '@byway/contracts';
import { applyDecorators, type INestApplication } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import {
  ApiBearerAuth,
  ApiBody,
  ApiOperation,
  ApiQuery,
  ApiResponse,
  DocumentBuilder,
  type OpenAPIObject,
  SwaggerModule,
} from '@nestjs/swagger';
import { z } from 'zod';
import { addExamples } from './examples';
import { forGenerators } from './for-generators';

type Schemas = NonNullable<NonNullable<OpenAPIObject['components']>['schemas']>;

/** The contracts that the reference shows by name. */
const NAMED = {
  CheckInBatch: contracts.checkInBatchSchema,
  CheckInPage: contracts.checkInPageSchema,
  CheckInReceipt: contracts.checkInReceiptSchema,
  DeadLetterList: contracts.deadLetterListSchema,
  EditedSight: contracts.editedSightSchema,
  EditPage: contracts.editPageSchema,
  Point: contracts.pointSchema,
  Preferences: contracts.preferencesSchema,
  Problem: contracts.problemSchema,
  RegionList: contracts.regionListSchema,
  RegionMap: contracts.regionMapSchema,
  ReplanRequest: contracts.replanRequestSchema,
  RouteJob: contracts.routeJobSchema,
  RouteProgress: contracts.routeProgressSchema,
  RouteReceipt: contracts.routeReceiptSchema,
  RouteRequest: contracts.routeRequestSchema,
  RouteResult: contracts.routeResultSchema,
  RouteWebhook: contracts.routeWebhookSchema,
  Sight: contracts.sightSchema,
  SightBatch: contracts.sightBatchSchema,
  SightPage: contracts.sightPageSchema,
  SightPatch: contracts.sightPatchSchema,
  SightReceipt: contracts.sightReceiptSchema,
};
type SchemaName = keyof typeof NAMED;

interface Operation {
  summary: string;
  forPlanningKeys?: boolean;
  body?: SchemaName;
  query?: z.ZodObject;
  /** By status: what it means, then its contract or its media type, if it has a body. */
  responses: Record<number, [description: string, body?: SchemaName | `${string}/${string}`]>;
}

const PROBLEMS = { '4XX': 'A refusal that the caller can act on', default: 'An outage, or a fault of ours' };

const uriOf = (name: string): string => `#/components/schemas/${name}`;
const contentOf = (mediaType: string, name: SchemaName): Record<string, { schema: { $ref: string } }> => ({
  [mediaType]: { schema: { $ref: uriOf(name) } },
});

/** Describes a call of the API in terms of the contracts. */
export function Described({ summary, forPlanningKeys, body, query, responses }: Operation): MethodDecorator {
  const parameters = query ? (z.toJSONSchema(query, { io: 'input' }).properties as Schemas) : {};
  return applyDecorators(
    ApiOperation({
      summary,
      description: forPlanningKeys ? 'A planning key or a public one may call this.' : undefined,
    }),
    RouteConfig({ forPlanningKeys }),
    ApiBearerAuth(),
    ...(body ? [ApiBody({ schema: { $ref: uriOf(body) } })] : []),
    ...Object.entries(parameters).map(([name, schema]) => ApiQuery({ name, schema, required: false })),
    ...Object.entries(responses).map(([status, [description, type]]) => {
      const content =
        type && (type in NAMED ? contentOf('application/json', type as SchemaName) : { [type]: {} });
      return ApiResponse({ status: Number(status), description, content });
    }),
    ...Object.entries(PROBLEMS).map(([status, description]) =>
      ApiResponse({
        status: status as keyof typeof PROBLEMS,
        description,
        content: contentOf('application/problem+json', 'Problem'),
      }),
    ),
  );
}

export function serveApiReference(app: INestApplication): void {
  const outline = new DocumentBuilder()
    .setOpenAPIVersion('3.1.0')
    .setTitle('Byway')
    .setDescription('Personal scenic routes on real roads, never over the time budget.')
    .setVersion('1')
    .setLicense('MIT', 'https://spdx.org/licenses/MIT.html')
    .addServer('/', 'This gateway')
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'API key' })
    .build();
  const describe = (): OpenAPIObject => {
    const document = SwaggerModule.createDocument(app, outline, {
      operationIdFactory: (_controller, method) => method,
    });
    addExamples(document);
    // A call needs no key unless it says so.
    return { ...document, security: [], components: { ...document.components, schemas: namedSchemas() } };
  };
  SwaggerModule.setup('docs', app, describe, {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    customSiteTitle: 'Byway API',
    swaggerOptions: { validatorUrl: null },
  });
}

function namedSchemas(): Schemas {
  const registry = z.registry<{ id: string }>();
  for (const [id, schema] of Object.entries(NAMED)) registry.add(schema, { id });
  const { schemas } = z.toJSONSchema(registry, { io: 'input', uri: uriOf, override: forGenerators });
  return Object.fromEntries(
    Object.entries(schemas).map(([name, { $id, $schema, ...schema }]) => [name, schema]),
  ) as Schemas;
}
