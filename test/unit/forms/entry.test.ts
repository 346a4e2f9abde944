import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { fieldOf, jsonIn, pairsIn, refused, typedIn, untouched } from './reading';

describe('cells that a spreadsheet quoted', () => {
  const parts = z.array(z.object({ part: z.string(), finish: z.string(), count: z.int() }));
  const base = { part: 'Base', finish: 'oil', count: 2 };

  test.each([
    ['Lid\t"sand\n2 coats"\t4\nBase\toil\t2', 'sand\n2 coats'],
    ['Lid\t"sand\r\n\r\n2 coats"\t4\r\nBase\toil\t2\r\n', 'sand\n\n2 coats'],
    ['Lid\t"12"" wide\nsand"\t4\nBase\toil\t2', '12" wide\nsand'],
    ['Lid,"sand, oil",4\nBase,"oil",2', 'sand, oil'],
    ['Lid;"a\tb";4\nBase;oil;2', 'a\tb'],
    ['Lid\t"matt", or gloss\t4\nBase\toil\t2', '"matt", or gloss'],
    ['Lid\t12" wide\t4\nBase\toil\t2', '12" wide'],
  ])('%j', async (text, finish) => {
    expect(await typedIn(parts, text)).toEqual([{ part: 'Lid', finish, count: 4 }, base]);
  });

  test('ditto marks join no rows', async () => {
    expect(await typedIn(parts, 'Lid\t"\t4\nBase\t"\t2')).toEqual([
      { part: 'Lid', finish: '"', count: 4 },
      { ...base, finish: '"' },
    ]);
  });

  test('in one column, in inner lists and in a record', async () => {
    expect(await typedIn(z.array(z.string()), '"sand\n2 coats"\n"oil"')).toEqual(['sand\n2 coats', '"oil"']);
    expect(await typedIn(z.array(z.array(z.string())), 'a\t"b\nc"\nd\te')).toEqual([
      ['a', 'b\nc'],
      ['d', 'e'],
    ]);
    expect(await typedIn(z.record(z.string(), z.string()), 'a\t"b\nc"\nd\te')).toEqual({ a: 'b\nc', d: 'e' });
  });
});

describe('JSON typed into a list or a record', () => {
  const point = z.object({ x: z.number(), tags: z.array(z.string()).optional() });

  test.each<[z.ZodType, string, unknown]>([
    [z.record(z.string(), z.string()), '{"a":"b"}', { a: 'b' }],
    [z.record(z.string(), z.number()), '{\n "a": 1,\n "b c": 2.5\n}', { a: 1, 'b c': 2.5 }],
    [z.record(z.string(), z.unknown()), '{"a":{"b":[1]}}', { a: { b: [1] } }],
    [z.record(z.string(), z.string()), '{}', {}],
    [z.map(z.number(), z.string()), '[[1,"a"]]', new Map([[1, 'a']])],
    [z.array(z.string()), '["x y"]', ['x y']],
    [z.array(z.string()), ' ["a,b", "c"] ', ['a,b', 'c']],
    [z.array(z.string()), '[]', []],
    [z.array(z.string()), '[draft] plan', ['[draft]', 'plan']],
    [z.array(z.number()), '[1,5]', [1, 5]],
    [z.array(z.number().nullable()), '[1,null]', [1, null]],
    [z.array(z.array(z.number())), '[[1,2],[3]]', [[1, 2], [3]]],
    [z.array(z.array(z.number())), '[1,2]\n[3]', [[1, 2], [3]]],
    [z.array(z.tuple([z.string(), z.number()])), '[["a",1]]', [['a', 1]]],
    [z.array(point), '[{"x":1,"tags":["a b"]},{"x":2}]', [{ x: 1, tags: ['a b'] }, { x: 2 }]],
    [z.array(point), '{"x":1}\n{"x":2}', [{ x: 1 }, { x: 2 }]],
    [z.array(z.unknown()), '[1,2]', [[1, 2]]],
    [z.array(point), '[{"x":1,"y":2}]', refused("X: Item has no part named 'y'")],
    [z.array(z.string()), '[{"a":1}]', refused(`X: '{"a":1}' is not a single value`)],
    [
      z.record(z.string(), z.string()),
      '{"a":"b",}',
      refused(`X: '{"a":"b",}' starts like JSON, but is not valid JSON`),
    ],
    [z.array(z.string()), '[12345678901234567891]', refused(expect.stringContaining('too long to keep exactly'))],
  ])('%#', async (schema, text, value) => {
    expect(await typedIn(schema, text)).toEqual(value);
    expect(await pairsIn(schema, [`x=${text}`])).toEqual(value);
  });

  test('its numbers keep their value where the decimal mark is a comma', async () => {
    expect(await typedIn(z.array(z.number()), '[1.234]', { locale: 'de' })).toEqual([1.234]);
  });
});

describe('a union on the command line', () => {
  const quantity = z.union([z.literal(10), z.literal(1), z.literal(2), z.object({ custom: z.int() })]);

  test.each([
    [['x.option=1'], 1],
    [['x=1'], 1],
    [['x.option=2'], 2],
    [['x=10'], 10],
    [['x.option=4', 'x.custom=7'], { custom: 7 }],
    [['x.custom=7'], { custom: 7 }],
  ])('a label wins over a position: %j', async (words, value) => {
    expect(await pairsIn(quantity, words)).toEqual(value);
  });

  test('what a form stored is still a position', async () => {
    expect(await typedIn(quantity, { option: '1' })).toBe(10);
  });

  test.each([
    [['x=de'], 'de'],
    [['x=true'], true],
    [['x=1'], 1],
    [
      ['x=de', 'x=en'],
      ['de', 'en'],
    ],
    [['x=["de"]'], ['de']],
  ])('text goes to the branch that can read it: %j', async (words, value) => {
    expect(await pairsIn(z.union([z.boolean(), z.string(), z.number(), z.array(z.string())]), words)).toEqual(value);
  });
});

test('a text with a least length of 0 may be empty', async () => {
  expect(fieldOf(z.string().min(0)).required).toBeUndefined();
  expect(await untouched(z.string().min(0).max(5))).toBe('');
  expect(await pairsIn(z.string().min(0), ['x='])).toBe('');
  expect(await untouched(z.string().min(0).default('a'))).toBe('a');
  expect(await untouched(z.string())).toEqual(refused('X is required'));
});

test('a union with undefined is optional', async () => {
  const schema = z.union([z.number(), z.undefined()]);
  expect(await untouched(schema)).toBeUndefined();
  expect(await typedIn(schema, '')).toBeUndefined();
  expect(await jsonIn(z.object({ inner: schema }), {})).toEqual({});
  expect(await typedIn(schema, '2')).toBe(2);
});
