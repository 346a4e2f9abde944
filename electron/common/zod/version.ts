import type { $ZodType } from 'zod/v4/core';

export function isSchema(value: unknown): value is $ZodType {
  return typeof value === 'object' && value !== null && '_zod' in value;
}

export function isZod3Schema(value: unknown): boolean {
  const { _def } = Object(value) as { _def?: { typeName?: unknown } };
  return !isSchema(value) && typeof _def?.typeName === 'string';
}

/** Throws unless `schema`, and each schema inside it, is of zod 4. */
export function checkSchema(schema: unknown, visited = new Set<unknown>()): asserts schema is $ZodType {
  if (isZod3Schema(schema)) {
    throw new Error(
      'Its schema is made with zod 3, and Toolcrib needs zod 4. ' +
        'Import z from "toolcrib", or run "npm install zod@4" in the scripts folder.',
    );
  }
  if (!isSchema(schema)) throw new Error('Its input must be a zod schema, or an object of zod schemas.');
  // A getter in a shape can make new schemas without end.
  if (visited.has(schema) || visited.size > 10_000) return;
  visited.add(schema);
  const parts = Object.getOwnPropertyDescriptors(schema._zod.def);
  const { shape = {} } = schema._zod.def as { shape?: object };
  for (const [key, { value, get }] of Object.entries(Object.getOwnPropertyDescriptors(shape))) {
    if (get) continue;
    if (!isSchema(value) && !isZod3Schema(value)) throw new Error(`Its field "${key}" is not a zod schema.`);
    checkSchema(value, visited);
  }
  for (const part of Object.values(parts).flatMap(({ value }): unknown => value)) {
    if (isSchema(part) || isZod3Schema(part)) checkSchema(part, visited);
  }
}
