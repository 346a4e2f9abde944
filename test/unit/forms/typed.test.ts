import { field } from 'toolcrib';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import {
  changeAt,
  fieldAt,
  fitTyped,
  hasSecret,
  initialTyped,
  locate,
  secretsIn,
  setAt,
  withoutSecrets,
} from '../../../electron/common/form-values';
import { describeSchema, readInput, typedFromValue } from '../../../electron/runner/schema';
import { english, formOf, pairsIn, refused, typedIn } from './reading';

describe('field=TEXT', () => {
  const parts = z.array(z.object({ name: z.string(), n: z.int().default(1) }));
  test.each<[z.ZodType, string[], unknown]>([
    [z.array(z.string()), ['x=a b', 'x=c,d'], ['a b', 'c,d']],
    [z.array(z.number()), ['x=1,5', 'x=2,5'], [1.5, 2.5]],
    [z.array(z.array(z.int())), ['x=1 2', 'x=3'], [[1, 2], [3]]],
    [z.array(z.string()), [], []],
    [z.boolean(), [], false],
    [
      parts,
      ['x.0.name=a', 'x.1.name=b', 'x.1.n=2'],
      [
        { name: 'a', n: 1 },
        { name: 'b', n: 2 },
      ],
    ],
    [z.record(z.string(), z.number()), ['x.v1.2=3', 'x.b=4'], { 'v1.2': 3, b: 4 }],
    [z.tuple([z.string(), z.int().optional()]), ['x.0=a'], ['a']],
    [z.object({ 'a.b': z.int() }), ['x.a.b=1'], { 'a.b': 1 }],
    [z.object({ w: z.int(), h: z.int() }).default({ w: 1, h: 2 }), ['x.w=3'], { w: 3, h: 2 }],
    [z.union([z.string(), z.array(z.string())]), ['x=a b'], 'a b'],
    [z.union([z.string(), z.array(z.string())]), ['x=a', 'x=b'], ['a', 'b']],
    [z.enum(['Steel']), ['x=steel'], 'Steel'],
    [z.int(), ['x=1', 'x=2'], refused('X takes one value, but was given 2')],
    [z.int(), ['y=1'], refused("There is no field 'y'. The fields are: x")],
    [z.object({ a: z.int() }), ['x=1'], refused('X has several fields. Name one, as in x.a=…')],
    [parts, ['x.name=a'], refused('X is a list. Number its items from 0, as in x.0.name=…')],
  ])('%#', async (schema, words, value) => {
    expect(await pairsIn(schema, words)).toEqual(value);
  });
});

test("text still in a list's box counts", async () => {
  expect(await typedIn(z.array(z.int()), ['1', { '+': '2 3' }])).toEqual([1, 2, 3]);
});

test('a changed form keeps what still fits, and names what does not', () => {
  const form = formOf(
    z.object({
      name: z.string(),
      size: z.enum(['s', 'm']).default('s'),
      tags: z.string(),
      count: z.int().default(1),
      note: z.string(),
      rush: z.boolean(),
    }),
  );
  expect(
    fitTyped(form, { name: 'a', size: 'xl', tags: ['b'], oldField: 'c', empty: '', note: null, rush: 'yes' }),
  ).toEqual({
    typed: { name: 'a', size: 's', tags: '', count: '1', note: '', rush: 'true' },
    dropped: ['Old field', 'Size', 'Tags'],
  });
});

describe('a union', () => {
  const form = formOf(
    z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('a'), name: z.string(), speed: z.int().default(1), key: field.secret() }),
      z.object({
        kind: z.literal('b'),
        name: z.string(),
        speed: z.int().default(2),
        key: z.string(),
        depth: z.int().default(3),
      }),
    ]),
  );

  test("switches to the new branch's defaults, keeps what was typed, and never shows a secret", () => {
    const typed = { ...(initialTyped(form) as object), name: 'n', key: 'hunter2' };
    const switched = changeAt(form, typed, ['kind'], 'b');
    expect(switched).toEqual({ kind: 'b', name: 'n', speed: '2', key: '', depth: '3' });
    const back = changeAt(form, changeAt(form, switched, ['depth'], '9'), ['kind'], 'a');
    expect(changeAt(form, back, ['kind'], 'b')).toMatchObject({ depth: '9' });
  });

  test('is fitted and searched by its chosen branch', () => {
    expect(fitTyped(form, { kind: 'b' }).typed).toEqual({ kind: 'b', name: '', speed: '2', key: '', depth: '3' });
    expect([fieldAt(form, ['key'], { kind: 'a' })?.kind, fieldAt(form, ['key'], { kind: 'b' })?.kind]).toEqual([
      'secret',
      'text',
    ]);
  });
});

test('an issue is located in the form, where that differs from the value', () => {
  const form = formOf(z.object({ rates: z.map(z.string(), z.tuple([z.int()], z.int())) }));
  const typed = { rates: [{ key: 'a' }, { key: 'b', value: { 0: '1', rest: ['2'] } }] };
  expect(locate(form, typed, ['rates', 'b', 1]).path).toEqual(['rates', 1, 'value', 'rest', 0]);
});

test('setAt copies only along its path', () => {
  const before = { a: ['x', 'y'], b: { c: 'z' } };
  const after: any = setAt(before, ['a', 0], undefined);
  expect([before.a, after.a, after.b === before.b]).toEqual([['x', 'y'], ['y'], true]);
});

describe('secrets', () => {
  const chain: z.ZodType = z.object({ key: field.secret(), next: z.lazy(() => chain.optional()) });
  const schema = z.object({
    user: z.string(),
    login: z.object({ key: field.secret() }).default({ key: 'secret-0' }),
    keys: z.array(field.secret()),
    byName: z.record(z.string(), field.secret()),
    either: z.union([field.secret(), z.array(z.int())]),
    chain,
  });
  const json = {
    user: 'ann',
    login: { key: 'secret-1' },
    keys: ['secret-2'],
    byName: { a: 'secret-3' },
    either: 'secret-4',
    chain: { key: 'secret-5' },
  };

  test('are in no manifest and in nothing that is stored', async () => {
    expect(JSON.stringify(describeSchema(schema, english))).not.toContain('secret-');
    const typed = typedFromValue(schema, json, 'en');
    expect(JSON.stringify(typed).match(/secret-\d/g)).toHaveLength(5);
    expect(JSON.stringify(withoutSecrets(formOf(schema), typed))).toMatch(/^(?!.*secret-).*ann/);
    for (const input of [{ json }, { typed }]) {
      const result: any = await readInput(schema, input, english);
      expect(JSON.stringify(result.typed)).not.toContain('secret-');
      expect(result.secrets).toEqual(expect.arrayContaining([1, 2, 3, 4, 5].map((n) => `secret-${n}`)));
    }
  });

  test('are found without the schema', () => {
    expect(secretsIn(formOf(schema), json)).toEqual(['secret-1', 'secret-2', 'secret-3', 'secret-4']);
    expect([hasSecret(formOf(schema)), hasSecret(formOf(z.object({ a: z.string() })))]).toEqual([true, false]);
  });
});
