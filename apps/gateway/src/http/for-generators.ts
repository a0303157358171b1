import type { z } from 'zod';

type Schema = z.core.JSONSchema.BaseSchema;

/** Rewrites what is valid JSON Schema, but more than the common generators of clients can read. */
export function forGenerators({ jsonSchema }: { jsonSchema: Schema }): void {
  describeDefault(jsonSchema);
  flattenTuple(jsonSchema);
  // A list of nothing: an alternative's alternatives.
  if (isObject(jsonSchema.items) && 'not' in jsonSchema.items)
    Object.assign(jsonSchema, { items: { type: 'object' }, maxItems: 0 });
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** They take a field with a `default` for one that is always there, and so demand it of callers. */
function describeDefault(schema: Schema): void {
  if (schema.default === undefined) return;
  const sentences = [schema.description, `Default: \`${JSON.stringify(schema.default)}\``];
  schema.description = sentences.filter(Boolean).join('. ');
  delete schema.default;
}

/** Every tuple of the contracts is a pair of numbers. */
function flattenTuple(schema: Schema): void {
  const { prefixItems } = schema;
  if (!prefixItems) return;
  Object.assign(schema, {
    items: prefixItems[0],
    minItems: prefixItems.length,
    maxItems: prefixItems.length,
  });
  delete schema.prefixItems;
}
