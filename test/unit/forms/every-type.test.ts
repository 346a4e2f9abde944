import { join } from 'node:path';
import { field } from 'toolcrib';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import type { Typed } from '../../../electron/common/fields';
import { readInput } from '../../../electron/runner/schema';
import { tempFolder } from '../../support/folders';
import { english, fieldOf, jsonIn, typedIn, untouched } from './reading';

const folder = tempFolder({ 'a.csv': '', 'b.csv': '', 'inner/c': '' });
const inFolder = (name: string) => join(folder, name);
enum Size {
  Small,
  Large,
}
const tree: z.ZodType = z.object({ id: z.bigint(), children: z.lazy(() => z.array(tree)) });
const circle = z.object({ kind: z.literal('circle'), radius: z.number() });
const square = z.object({ kind: z.literal('square'), side: z.number() });
const moment = (text: string) => new Date(`${text}T00:00:00Z`);

// A type's schema and widget, something typed, what that gives, a default, and the JSON form where it differs.
const types: Record<string, [z.ZodType, string, Typed, unknown, unknown, unknown?]> = {
  text: [z.string(), 'text', '007', '007', 'other'],
  multiline: [z.string().meta({ widget: 'multiline' }), 'text', 'a\nb', 'a\nb', 'other'],
  secret: [field.secret(), 'secret', 'hunter2', 'hunter2', 'other'],
  email: [z.email(), 'text', ' a@example.com ', 'a@example.com', 'b@example.com'],
  url: [z.url(), 'text', 'https://example.com/a', 'https://example.com/a', 'https://example.com/b'],
  pattern: [z.string().regex(/^\d+$/), 'text', '01', '01', '02'],
  template: [z.templateLiteral([z.int(), 'px']), 'text', '4px', '4px', '5px'],
  integer: [z.int(), 'number', '0', 0, 7],
  decimal: [z.number(), 'number', '2,5', 2.5, 1.234],
  slider: [z.number().min(0).max(1), 'number', '.25', 0.25, 0],
  bigint: [z.bigint(), 'number', '9007199254740993', 9007199254740993n, 5n, '9007199254740993'],
  complex: [field.complex(), 'complex', '3+4i', { re: 3, im: 4 }, { re: 0, im: -1 }],
  switch: [z.boolean(), 'switch', 'false', false, true],
  enum: [z.enum(['a', 'b']), 'choice', 'a', 'a', 'b'],
  nativeEnum: [z.enum(Size), 'choice', 'Large', Size.Large, Size.Small],
  literals: [z.literal([1, '1', true, 2n]), 'choice', '"1"', '1', 2n],
  literalUnion: [z.union([z.literal(300), z.literal(600)]), 'choice', '600', 600, 300],
  loadedChoice: [field.choice(async () => ['a', { value: 'b', label: 'Bee' }]), 'choice', 'b', 'b', 'a'],
  multiSelect: [z.array(z.enum(['a', 'b'])), 'list', ['b', 'a'], ['b', 'a'], ['a']],
  date: [z.date(), 'date', '2026-03-04T00:00Z', moment('2026-03-04'), moment('2020-01-01'), '2026-03-04T00:00:00.000Z'],
  dateText: [z.iso.date(), 'date', '31.12.2026', '2026-12-31', '2020-01-01'],
  time: [z.iso.time(), 'date', '9am', '09:00', '10:15:30'],
  dateTime: [z.iso.datetime(), 'date', '2026-03-04 10:00Z', '2026-03-04T10:00:00Z', '2020-01-01T00:00:00.123Z'],
  color: [field.color(), 'color', '#F00', '#ff0000', '#00FF00'],
  file: [field.file({ accept: 'data' }), 'path', inFolder('a.csv'), inFolder('a.csv'), inFolder('b.csv')],
  files: [field.file({ multiple: true }), 'list', [inFolder('a.csv')], [inFolder('a.csv')], [inFolder('b.csv')]],
  folder: [field.folder(), 'path', inFolder('inner'), inFolder('inner'), folder],
  saveAs: [field.saveAs({ accept: '.csv' }), 'path', inFolder('new'), inFolder('new.csv'), inFolder('old.csv')],
  list: [z.array(z.number()), 'list', ['1,5', '2'], [1.5, 2], [3]],
  set: [z.set(z.string()), 'list', ['a', 'b', 'a'], new Set(['a', 'b']), new Set(['c']), ['a', 'b']],
  listOfLists: [z.array(z.array(z.int())), 'list', [['1'], '2 3'], [[1], [2, 3]], [[4]]],
  listOfObjects: [z.array(z.object({ n: z.int() })), 'list', [{ n: '1' }], [{ n: 1 }], [{ n: 2 }]],
  tuple: [z.tuple([z.string(), z.int()]), 'group', { 0: 'a', 1: '1' }, ['a', 1], ['b', 2]],
  openTuple: [z.tuple([z.string()], z.int()), 'group', { 0: 'a', rest: ['1', '2'] }, ['a', 1, 2], ['b', 3]],
  object: [z.object({ a: z.object({ n: z.int() }) }), 'group', { a: { n: '1' } }, { a: { n: 1 } }, { a: { n: 2 } }],
  intersection: [
    z.object({ a: z.int() }).and(z.object({ b: z.int() })),
    'group',
    { a: '1', b: '2' },
    { a: 1, b: 2 },
    { a: 3, b: 4 },
  ],
  record: [z.record(z.string(), z.int()), 'list', [{ key: 'a', value: '1' }], { a: 1 }, { b: 2 }],
  enumRecord: [z.record(z.enum(['a']), z.int()), 'group', { a: '1' }, { a: 1 }, { a: 2 }],
  map: [
    z.map(z.int(), z.boolean()),
    'list',
    [{ key: '1', value: 'yes' }],
    new Map([[1, true]]),
    new Map([[2, false]]),
    { 1: true },
  ],
  discriminated: [
    z.discriminatedUnion('kind', [circle, square]),
    'union',
    { kind: 'circle', radius: '1' },
    { kind: 'circle', radius: 1 },
    { kind: 'square', side: 2 },
  ],
  tagged: [
    z.union([circle, square]),
    'union',
    { kind: 'circle', radius: '1' },
    { kind: 'circle', radius: 1 },
    { kind: 'square', side: 2 },
  ],
  objectUnion: [
    z.union([z.object({ a: z.int() }), z.object({ b: z.int() })]),
    'union',
    { option: '1', a: '1' },
    { a: 1 },
    { b: 2 },
  ],
  mixedUnion: [z.union([z.string(), z.array(z.int())]), 'union', { option: '2', value: ['1'] }, [1], 'a'],
  scalarUnion: [z.union([z.number(), z.literal('auto')]), 'text', '2,5', 2.5, 'auto'],
  any: [z.any(), 'json', '{"a": [1]}', { a: [1] }, 'text'],
  recursive: [
    tree,
    'json',
    '{"id": 1, "children": [{"id": "2", "children": []}]}',
    { id: 1n, children: [{ id: 2n, children: [] }] },
    { id: 3n, children: [] },
    { id: 1, children: [{ id: 2, children: [] }] },
  ],
  regExp: [z.instanceof(RegExp), 'text', '/a+/i', /a+/i, /b/, '/a+/i'],
};

const wrappers = {
  optional: (schema: z.ZodType) => schema.optional(),
  nullable: (schema: z.ZodType) => schema.nullable(),
  default: (schema: z.ZodType, fallback: unknown) => schema.default(fallback),
  describe: (schema: z.ZodType) => schema.describe('Help'),
};
type Wrapper = keyof typeof wrappers;

/** Every selection of the names, in every order. */
function orders(names: Wrapper[]): Wrapper[][] {
  return [
    [],
    ...names.flatMap((name) => orders(names.filter((other) => other !== name)).map((rest) => [name, ...rest])),
  ];
}

const passThrough: Record<string, (schema: z.ZodType) => z.ZodType> = {
  readonly: (schema) => schema.readonly(),
  lazy: (schema) => z.lazy(() => schema),
  refine: (schema) => schema.refine(async () => true),
  transform: (schema) => schema.transform((value) => value),
  preprocess: (schema) => z.preprocess((value) => value, schema),
  pipe: (schema) => schema.pipe(z.any()),
  nonoptional: (schema) => schema.optional().nonoptional(),
  catch: (schema) => schema.catch('caught'),
};

describe.each(Object.entries(types))('%s', (_name, [bare, kind, typed, value, fallback, json = value]) => {
  test('under optional, nullable, default and describe, in any order', async () => {
    for (const order of orders(Object.keys(wrappers) as Wrapper[])) {
      const schema = order.reduce((inner, name) => wrappers[name](inner, fallback), bare);
      const has = (name: Wrapper) => order.includes(name);
      const switched = has('optional') || has('nullable');
      const off = has('nullable') ? null : undefined;
      const shown = fieldOf(schema);
      const label = order.join('.');

      expect([shown.kind, shown.description], label).toEqual([kind, has('describe') ? 'Help' : undefined]);
      expect(shown.optional, label).toEqual(switched ? { enabled: has('default') } : undefined);
      expect(await typedIn(schema, typed), label).toEqual(value);
      expect(await jsonIn(schema, json), label).toEqual(value);
      if (switched) expect(await typedIn(schema, null), label).toBe(off);
      if (!switched && !has('default')) continue;
      for (const nothing of [untouched(schema), typedIn(schema, ''), typedIn(schema, undefined)]) {
        expect(await nothing, label).toEqual(has('default') ? fallback : off);
      }
    }
  });

  test('under every wrapper that changes nothing, in a list, and as a prefault', async () => {
    for (const [name, wrap] of Object.entries(passThrough)) {
      expect(fieldOf(wrap(bare)).kind, name).toBe(kind);
      expect(await typedIn(wrap(bare), typed), name).toEqual(value);
    }
    expect(await typedIn(z.array(bare), [typed])).toEqual([value]);
    expect(await untouched(bare.prefault(fallback))).toEqual(fallback);
  });

  test('JSON input is recorded as text that gives the same value again', async () => {
    const schema = z.object({ x: bare });
    const first: any = await readInput(schema, { json: { x: json } }, english);
    if (kind === 'secret') return expect(first).toMatchObject({ typed: {}, secrets: [value] });
    expect(await typedIn(bare, first.typed.x)).toEqual(value);
  });
});
