import { field } from 'toolcrib';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { inputLimits } from '../../../electron/common/input-limits';
import { fitTyped, setAt } from '../../../electron/common/form-values';
import { checked, fieldOf, formOf, jsonIn, pairsIn, refused, typedIn, untouched } from './reading';

const nested = (depth: number): z.ZodType => (depth === 0 ? z.int() : z.array(nested(depth - 1)));
const brackets = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);

test('schema nesting and size', () => {
  expect(formOf(nested(inputLimits.schemaDepth - 1)).kind).toBe('list');
  expect(() => formOf(nested(inputLimits.schemaDepth))).toThrow('its schema is nested more than 24 levels deep.');
  const doubling = (depth: number, inner: z.ZodType): z.ZodType =>
    depth ? doubling(depth - 1, z.object({ a: inner, b: inner })) : inner;
  expect(() => formOf(doubling(20, z.int()))).toThrow('its form would have more than 5,000 fields.');
});

test('a lazy schema that never repeats gets a JSON editor', async () => {
  const tree = (): z.ZodType => z.lazy(() => z.object({ left: tree().optional(), right: tree().optional() }));
  expect(fieldOf(tree()).kind).toBe('json');
  expect(await typedIn(tree(), '{"left": {}}')).toEqual({ left: {} });
});

test('JSON nesting', async () => {
  const message = 'X: it is nested more than 200 levels deep';
  expect(await typedIn(z.json(), brackets(inputLimits.jsonDepth))).toHaveLength(1);
  expect(await typedIn(z.json(), brackets(inputLimits.jsonDepth + 1))).toEqual(refused(message));
  expect(await typedIn(z.any(), '['.repeat(1_000_000))).toEqual(refused(message));
});

test('typed text', async () => {
  expect(await typedIn(z.string(), 'a'.repeat(inputLimits.characters + 1))).toEqual(
    refused('X: more than 20,000,000 characters are too many. Use a file'),
  );
  expect(await typedIn(z.bigint(), '1'.repeat(inputLimits.shortText + 1))).toEqual(
    refused(expect.stringMatching(/^X: '1{60}…' is too long to be a number$/)),
  );
  expect(await typedIn(z.bigint(), '1e999999999')).toEqual(refused("X: '1e999999999' has too many digits"));
});

test('list items, options and issues', async () => {
  expect(await typedIn(z.array(z.int()), '1\n'.repeat(inputLimits.listItems))).toHaveLength(inputLimits.listItems);
  expect(await typedIn(z.array(z.int()), '1\n'.repeat(inputLimits.listItems + 1))).toEqual(
    refused('X has more than 100,000 items. Use a file'),
  );
  expect(await checked(z.array(z.int()), 'a\n'.repeat(inputLimits.listItems))).toHaveLength(inputLimits.issues);
  const many = field.choice(() => Array(inputLimits.options + 1).fill('a'));
  expect(await typedIn(many, 'a')).toEqual(
    refused('X: the options could not be loaded: There are more than 100,000 options.'),
  );
});

describe('__proto__ pollutes nothing and is never dropped silently', () => {
  const json = '{"__proto__": {"polluted": true}}';
  const message = 'X cannot have a key named __proto__';

  test('where zod would drop it, it is refused', async () => {
    const record = z.record(z.string(), z.any());
    expect(await pairsIn(record, ['x.__proto__=1'])).toEqual(refused(message));
    expect(await jsonIn(record, JSON.parse(json))).toEqual(refused(message));
    expect(await jsonIn(z.looseObject({ a: z.int().optional() }), JSON.parse(json))).toEqual(refused(message));
    expect(await pairsIn(z.int(), ['__proto__.polluted=1'])).toEqual(
      refused(expect.stringContaining('There is no field')),
    );
    expect(() => formOf(z.object({ ['__proto__']: z.int() }))).toThrow('a field cannot be named __proto__');
  });

  test('elsewhere it is an ordinary key', async () => {
    expect(Object.keys(await typedIn(z.any(), json))).toEqual(['__proto__']);
    expect(await pairsIn(z.map(z.string(), z.int()), ['x.__proto__=1'])).toEqual(new Map([['__proto__', 1]]));
    expect(JSON.stringify(setAt({}, ['__proto__', 'polluted'], 'a'))).toBe('{"__proto__":{"polluted":"a"}}');
    expect(fitTyped(formOf(z.object({})), JSON.parse('{"__proto__": "a"}')).dropped).toEqual(['Proto']);
    expect({}).not.toHaveProperty('polluted');
  });

  test('a field may have the name of something that objects inherit', async () => {
    const names = z.object({ constructor: z.string().default('a'), toString: z.string().optional() });
    expect(Object.entries(await untouched(names))).toEqual([['constructor', 'a']]);
    expect(Object.entries(await jsonIn(names, {}))).toEqual([['constructor', 'a']]);
  });
});
