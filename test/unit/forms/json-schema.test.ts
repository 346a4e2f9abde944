import { field } from 'toolcrib';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { describeSchema } from '../../../electron/runner/schema';
import { english } from './reading';

const schemaOf = (x: z.ZodType): any => describeSchema(z.object({ x }), english).inputSchema;

test.each<[z.ZodType, object]>([
  [z.int().positive(), { type: 'integer', exclusiveMinimum: 0 }],
  [
    z.number().max(9).default(2).meta({ title: 'Gap', unit: 'mm' }),
    { type: 'number', maximum: 9, default: 2, title: 'Gap', 'x-unit': 'mm' },
  ],
  [z.bigint().default(5n), { type: ['integer', 'string'], format: 'bigint', pattern: '^-?\\d+$', default: '5' }],
  [
    z.string().min(1).regex(/^a/).nullable(),
    { anyOf: [{ type: 'string', minLength: 1, pattern: '^a' }, { type: 'null' }] },
  ],
  [z.email(), { type: 'string', format: 'email' }],
  [z.date(), { type: 'string', format: 'date' }],
  [z.iso.time(), { type: 'string', format: 'time' }],
  [z.enum(['a', 'b']), { type: 'string', enum: ['a', 'b'] }],
  [
    z.set(z.boolean()).default(new Set([true])),
    { type: 'array', items: { type: 'boolean' }, uniqueItems: true, default: [true] },
  ],
  [
    z.tuple([z.string(), z.string().optional()]),
    { type: 'array', prefixItems: [{ type: 'string' }, { type: 'string' }], items: false, minItems: 1 },
  ],
  [z.strictObject({}), { type: 'object', properties: {}, additionalProperties: false }],
  [field.secret().default('hunter2'), { type: 'string', format: 'password', writeOnly: true }],
  [field.file({ accept: 'csv' }).transform(Number), { type: 'string', 'x-path': 'file', 'x-accept': ['.csv'] }],
])('%#', (schema, expected) => {
  expect(schemaOf(schema).properties.x).toEqual(expected);
});

test('only what has no default and is not optional is required', () => {
  const { inputSchema } = describeSchema(
    z.object({ a: z.int(), b: z.int().default(1), c: z.int().optional(), d: z.int().nullable() }),
    english,
  );
  expect(inputSchema.required).toEqual(['a', 'd']);
});

test('a recursive type refers to itself', () => {
  const tree: z.ZodType = z.object({ children: z.lazy(() => z.array(tree)) });
  const { properties, $defs } = schemaOf(tree);
  expect(properties.x).toEqual({ $ref: '#/$defs/type1' });
  expect($defs.type1.properties.children).toEqual({ type: 'array', items: properties.x });
});
