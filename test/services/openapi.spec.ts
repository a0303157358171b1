import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { WAIT } from '../support/api';
import { BywayServer } from '../support/byway-process';
import { LocalPostgres } from '../support/local-postgres';

const CALLER = `
  import type { operations } from './byway';
  type Body<Name extends keyof operations> =
    operations[Name] extends { requestBody: { content: { 'application/json': infer Json } } } ? Json : never;
  type Job = operations['getRoute']['responses'][200]['content']['application/json'];

  const origin = { lat: 45, lon: 9 };
  export const trip: Body<'submitRoute'> = { origin, budgetMinutes: 30 };
  export const sights: Body<'putSights'> = { pois: [{ id: 'oak', name: 'Oak', location: origin, types: [] }] };
  export const visits: Body<'recordCheckIns'> = { checkIns: [{ id: '1', userId: 'ann', poiId: 'oak' }] };
  export const names = (job: Job): string[] | undefined => job.result?.sights.map(({ name }) => name);
  // @ts-expect-error An origin is required.
  export const lost: Body<'submitRoute'> = { budgetMinutes: 30 };
`;

const folder = mkdtempSync(join(tmpdir(), 'byway-openapi-'));

function expectToPass(tool: string, ...args: string[]) {
  const env = { PATH: process.env.PATH, REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' };
  const { status, stdout, stderr } = spawnSync(resolve('node_modules/.bin', tool), args, {
    cwd: folder,
    env,
    encoding: 'utf8',
  });
  expect(status === 0 || stdout + stderr).toBe(true);
}

interface Operation {
  operationId: string;
  parameters?: { name: string; in: string; example?: string | number }[];
  requestBody?: { content: Record<string, { example?: object }> };
}
interface Document {
  paths: Record<string, Record<string, Operation>>;
}

let postgres: LocalPostgres;
let server: BywayServer;
let document: Document;

beforeAll(async () => {
  postgres = await new LocalPostgres().start();
  server = await BywayServer.launch([], { env: { DATABASE_URL: postgres.url, BYWAY_THREADS: '1' } });
  document = (await (await server.ready()).api.get<Document>('/openapi.json')).body;
  writeFileSync(join(folder, 'openapi.json'), JSON.stringify(document, null, 2));
});
afterAll(async () => {
  await server.stop('SIGKILL');
  await postgres.remove();
  rmSync(folder, { recursive: true, force: true });
});

/** Each schema that one of the common generators fails on, or makes a useless type of. */
function unportable(value: unknown, path: string): string[] {
  if (typeof value !== 'object' || value === null) return [];
  const schema = value as Record<string, unknown>;
  const faults = path.endsWith('.properties')
    ? Object.keys(schema).filter((name) => typeof schema[name] === 'boolean')
    : [
        ...['prefixItems', 'not', 'if', 'patternProperties', 'unevaluatedProperties', '$defs'].filter(
          (key) => key in schema,
        ),
        ...((schema.type === 'array' || 'items' in schema) && typeof schema.items !== 'object'
          ? ['items']
          : []),
      ];
  return [
    ...faults.map((key) => `${path}.${key}`),
    ...Object.entries(schema).flatMap(([key, part]) =>
      key === 'example' ? [] : unportable(part, `${path}.${key}`),
    ),
  ];
}

describe('the OpenAPI document', () => {
  it("passes Redocly's recommended rules", () =>
    expectToPass('redocly', 'lint', '--format=stylish', 'openapi.json'));

  it('keeps to the schemas that the common generators read', () =>
    expect(unportable(document, '')).toEqual([]));

  it('gives each call an example that works on the demo town', async () => {
    const calls = Object.entries(document.paths)
      .flatMap(([path, methods]) =>
        Object.entries(methods).map(([method, operation]) => ({ path, method, ...operation })),
      )
      // A sound server has no dead letter to try these on.
      .filter(({ path }) => !path.includes('dead-letters/'));
    // A deletion comes after what it deletes, and before that of what holds it.
    const turnOf = ({ method, path }: (typeof calls)[number]) =>
      method === 'delete' ? 1000 - path.length : 0;
    let jobId = '';
    const failures: string[] = [];
    for (const { path, method, operationId, parameters = [], requestBody } of calls.sort(
      (a, b) => turnOf(a) - turnOf(b),
    )) {
      const url = path.replace(/\{(\w+)\}/g, (_, name) =>
        path.startsWith('/v1/routes/')
          ? jobId
          : String(parameters.find((part) => part.name === name)?.example),
      );
      const example = requestBody?.content['application/json'].example;
      const { status, body } = await server.api.call<{ id: string; error?: object }>(
        method.toUpperCase(),
        url,
        example,
        WAIT,
      );
      if (operationId === 'submitRoute') jobId = body.id;
      if (status >= 300 || body.error || url.includes('undefined'))
        failures.push(`${method} ${url}: ${JSON.stringify(body)}`);
    }
    expect(failures).toEqual([]);
    expect(calls.length).toBeGreaterThan(20);
  });

  it('gives types with which a caller who leaves out the defaults compiles', () => {
    expectToPass('openapi-typescript', 'openapi.json', '--output', 'byway.d.ts');
    writeFileSync(join(folder, 'caller.ts'), CALLER);
    expectToPass('tsc', '--strict', '--noEmit', '--lib', 'es2022', 'caller.ts');
  });
});
