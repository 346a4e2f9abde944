import { createRequire } from 'node:module';
import { field } from 'toolcrib';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import type * as Mini from 'zod/mini';
import { initialTyped } from '../../../electron/common/form-values';
import { checkInput, describeSchema, loadChoices, readInput, readValueSync } from '../../../electron/runner/schema';
import { checked, english, fieldOf, formOf, jsonIn, pairsIn, refused, typedIn, untouched } from './reading';

const isZod40 = !('codec' in z);

const shape = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('circle'), radius: z.number() }),
  z.object({ kind: z.literal('square'), side: z.number().default(2) }),
]);

describe('messages', () => {
  test.each<[z.ZodType, any, string]>([
    [z.int().min(18).max(120).meta({ title: 'Age' }), '5', 'Age must be between 18 and 120'],
    [z.number().positive().meta({ unit: 'mm' }), '0', 'X must be greater than 0 mm'],
    [z.int(), '1.5', 'X must be a whole number'],
    [z.string().min(3), 'ab', 'X must have at least 3 characters'],
    [z.email(), 'a', 'X must be an email address such as name@example.com'],
    [z.string().regex(/^A\d$/), 'b', 'X must match the pattern /^A\\d$/'],
    [z.enum(['a', 'b']), 'c', "X: 'c' is not one of: a, b"],
    [z.literal(true), 'false', 'X must be switched on'],
    [z.number().refine((n) => n % 2 === 0, 'must be even'), '1', 'X must be even'],
    [z.string().min(3, 'Too short for a code'), 'a', 'Too short for a code'],
    [z.union([z.int().min(1), z.literal('auto')]), '0', 'X must be at least 1'],
    [z.array(z.object({ minutes: z.number() })), [{ minutes: '1' }, {}], 'Minutes in item 2 of X is required'],
    [z.record(z.string(), z.int()), [{ key: 'a', value: 'n/a' }], "Entry 'a' of X: 'n/a' is not a number"],
    [z.record(z.string(), z.int()), 'a=1\na=2', "Entry 'a' of X is there twice"],
    [z.tuple([z.int()], z.int().min(5)), '1 5 4', 'Item 2 of More in X must be at least 5'],
    [z.any(), '{\n  "a": 1,\n}', 'X: line 3, column 1: a name in double quotes is expected'],
    [z.number().meta({ widget: 'secret' }), 'hunter2', 'X is not valid'],
    [shape, { kind: 'oval' }, "Kind: 'oval' is not one of: circle, square"],
  ])('%#', async (schema, typed, message) => {
    expect(await typedIn(schema, typed)).toEqual(refused(message));
  });

  test("a list's size and each item are both checked, with the error on the item", async () => {
    for (const list of [z.array(z.int().positive()).max(2), z.set(z.int().positive()).max(2)]) {
      expect(await checked(list, ['1', '1', '-2', 'x'])).toEqual([
        { path: ['x', 2], message: 'Item 3 of X must be greater than 0' },
        { path: ['x', 3], message: "Item 4 of X: 'x' is not a number" },
        { path: ['x'], message: 'X must have at most 2 items' },
      ]);
    }
  });

  test('JSON is not read as text, and a missing key is missing', async () => {
    expect(await jsonIn(z.number(), '5')).toEqual(refused('X must be a number'));
    expect(await jsonIn(z.boolean(), undefined)).toEqual(refused('X is required'));
    expect(await jsonIn(shape, { kind: 'oval' })).toEqual(refused('Kind must be one of: circle, square'));
  });
});

describe('forms', () => {
  test('a slider needs both bounds from the author', () => {
    expect(fieldOf(z.int().min(0))).not.toHaveProperty('max');
    expect(fieldOf(z.number().min(1).max(22).multipleOf(5))).toMatchObject({ min: 5, max: 20, step: 5 });
    expect(fieldOf(z.int32()).slider).toBeUndefined();
    expect(fieldOf(z.number().min(0).max(1))).toMatchObject({ slider: true, min: 0, max: 1, step: 0.01 });
    expect(fieldOf(z.int().positive().lt(10))).toMatchObject({ slider: true, min: 1, max: 9 });
    expect(fieldOf(z.int().min(0).max(9).meta({ widget: 'number' })).slider).toBeUndefined();
  });

  test('enabled overrides the switch, and off beats a default', async () => {
    const off = z.int().default(5).optional().meta({ enabled: false });
    expect([await untouched(off), await pairsIn(off, []), await typedIn(off, '')]).toEqual([undefined, undefined, 5]);
    expect(fieldOf(z.int().optional().meta({ enabled: true })).optional).toEqual({ enabled: true });
    expect(fieldOf(z.int().nullable().default(null)).optional).toEqual({ enabled: false });
  });

  test('a default is fresh, follows the locale, and need not pass the checks', async () => {
    let next = 1;
    const schema = z.number().default(() => next + 0.234);
    expect(fieldOf(schema, { locale: 'de' }).default).toBe('1,234');
    next = 2;
    expect(fieldOf(schema).default).toBe('2.234');
    expect(await typedIn(schema, '1.234')).toBe(1.234);
    expect(await untouched(z.int().min(1).default(0))).toBe(0);
    expect(await typedIn(z.array(z.int()).default([1]), [])).toEqual([]);
  });

  test('a default after a transform is its output, so it is not prefilled', async () => {
    const doubled = z
      .int()
      .transform((n) => n * 2)
      .default(5);
    expect([fieldOf(doubled).default, await untouched(doubled), await typedIn(doubled, '5')]).toEqual([
      undefined,
      5,
      10,
    ]);
  });

  test('an optional group that was filled and then cleared does not block Run', async () => {
    const address = z.object({ street: z.string(), country: z.string().default('IE'), gift: z.boolean() }).optional();
    expect(await typedIn(address, { street: '', country: 'IE', gift: 'false' })).toBeUndefined();
    expect(await typedIn(address, { street: '', country: 'FR', gift: 'false' })).toEqual(refused('Street is required'));
    expect(await typedIn(z.object({ n: z.int().default(1) }).optional(), { n: '1' })).toEqual({ n: 1 });
  });

  test('a branch that is not chosen is neither validated, sent nor recorded', async () => {
    const typed = { kind: 'square', radius: 'nonsense', side: '3' };
    expect(await readInput(shape, { typed }, english)).toEqual({
      ok: true,
      value: { kind: 'square', side: 3 },
      typed: { kind: 'square', side: '3' },
      secrets: [],
    });
  });

  test('the branch that was picked is the one that parses', async () => {
    const either = z.union([z.object({ a: z.int().optional() }), z.object({ b: z.int().min(1) })]);
    expect(await pairsIn(either, ['x.b=2'])).toEqual({ b: 2 });
    expect(await pairsIn(either, ['x.b=0'])).toEqual(refused('B must be at least 1'));
  });

  test('fields shared by the branches, and unions within unions', async () => {
    const labelled = z.object({ label: z.string() }).and(shape);
    expect(await typedIn(labelled, { kind: 'square', label: 'a' })).toEqual({ kind: 'square', label: 'a', side: 2 });
    const cut = z.discriminatedUnion('by', [
      z.object({ job: z.literal('cut'), by: z.literal('saw') }),
      z.object({ job: z.literal('cut'), by: z.literal('laser'), watts: z.int().default(40) }),
    ]);
    const job = z.discriminatedUnion('job', [cut, z.object({ job: z.literal('bend') })]);
    expect(initialTyped(formOf(job))).toEqual({ job: 'cut', by: 'saw' });
    expect(await pairsIn(job, ['x.job=cut', 'x.by=laser'])).toEqual({ job: 'cut', by: 'laser', watts: 40 });
  });

  test('typed text wins over JSON, field by field', async () => {
    const schema = z.object({ size: z.object({ w: z.int(), h: z.int() }), shape });
    const json = { size: { w: 1, h: 2 }, shape: { kind: 'circle', radius: 1 } };
    expect(
      await readInput(schema, { json, typed: { size: { h: '3' }, shape: { radius: '4' } } }, english),
    ).toMatchObject({
      value: { size: { w: 1, h: 3 }, shape: { kind: 'circle', radius: 4 } },
      typed: { size: { w: '1', h: '3' }, shape: { kind: 'circle', radius: '4' } },
    });
  });

  test('what has no widget gets a JSON editor and a warning', () => {
    const { warnings } = describeSchema(
      z.object({ a: z.custom(), b: z.any(), c: z.string().meta({ widget: 'dial' }) }),
      english,
    );
    expect(warnings).toEqual(['A: z.custom() is entered as JSON.', 'C: there is no widget named "dial".']);
    expect(fieldOf(z.json()).kind).toBe('json');
  });

  test("a recursive input still shows the tool's own fields", async () => {
    const node: z.ZodType = z.object({
      name: z.string(),
      get children() {
        return z.array(node);
      },
    });
    expect(formOf(node)).toMatchObject({ fields: [{ key: 'name' }, { field: { kind: 'json' } }] });
    expect(await typedIn(node, '{"name": "a", "children": [{"children": []}]}')).toEqual(
      refused('X at children.0.name is required'),
    );
  });

  test('a schema of zod/mini works too', async () => {
    // With require, as a script gets it.
    const mini: typeof Mini = createRequire(import.meta.url)(isZod40 ? 'zod-4.0/mini' : 'zod/mini');
    const age = mini.optional(mini.int().check(mini.minimum(18))).register(mini.globalRegistry, { title: 'Age' });
    expect(await typedIn(age as any, '5')).toEqual(refused('Age must be at least 18'));
  });

  test("a folder's own copy of zod works too, and mixes with field.*", async () => {
    const own: typeof z = createRequire(import.meta.url)('zod').z;
    expect(own.object).not.toBe(z.object);
    const schema = own.object({
      age: own.int().min(18).default(20).optional().meta({ title: 'Years' }),
      colours: own.set(field.color()),
    });
    expect(await typedIn(schema, { age: '5', colours: [] })).toEqual(refused('Years must be at least 18'));
    expect(await typedIn(schema, { age: null, colours: 'f00' })).toEqual({ colours: new Set(['#ff0000']) });
  });

  test('a global is read without waiting', () => {
    const context = { ...english, name: 'hourlyRate' };
    expect(readValueSync(z.number().default(45), undefined, context)).toEqual({ ok: true, value: 45, secrets: [] });
    expect(readValueSync(z.number().transform(String), '2,5', context)).toEqual({
      ok: true,
      value: '2.5',
      secrets: [],
    });
    expect(
      readValueSync(
        z.number().refine(async () => true),
        '1',
        context,
      ),
    ).toMatchObject({
      issues: [{ message: 'Hourly rate: a global cannot have an async check or transform' }],
    });
  });
});

describe('checks and transforms', () => {
  test('a transform runs once, at Run, and nothing that follows it runs while typing', async () => {
    const load = vi.fn((text: string) => ({ size: text.length }));
    const schema = z
      .object({
        a: z.string().min(2).transform(load),
        b: z.array(
          isZod40 ? z.string().transform(load) : z.codec(z.string(), z.any(), { decode: load, encode: String }),
        ),
      })
      .refine(({ a }) => a.size < 4, { path: ['a'], error: 'is too big' });
    expect(await checkInput(schema, { a: 'x', b: ['y'] }, english)).toMatchObject([{ path: ['a'] }]);
    expect(await checkInput(schema, { a: 'long', b: ['y'] }, english)).toEqual([]);
    expect(load).not.toHaveBeenCalled();
    expect(await readInput(schema, { typed: { a: 'ab', b: ['y'] } }, english)).toMatchObject({
      value: { a: { size: 2 }, b: [{ size: 1 }] },
    });
    expect(load).toHaveBeenCalledTimes(2);
    expect(await readInput(schema, { typed: { a: 'long' } }, english)).toMatchObject({
      issues: [{ message: 'A is too big' }],
    });
  });

  test('refine, superRefine, async checks and pipes work while typing', async () => {
    const range = z.object({ from: z.int(), to: z.int() }).superRefine(({ from, to }, context) => {
      if (to < from) context.addIssue({ code: 'custom', path: ['to'], message: 'must come after From' });
    });
    expect(await checked(range, { from: '2', to: '1' })).toEqual([
      { path: ['x', 'to'], message: 'To must come after From' },
    ]);
    expect(await checked(range, { from: '2', to: 'a' })).toEqual([
      { path: ['x', 'to'], message: "To: 'a' is not a number" },
    ]);
    expect(
      await checked(
        z.string().refine(async () => false, 'is taken'),
        'a',
      ),
    ).toMatchObject([{ message: 'X is taken' }]);
    expect(await checked(z.string().trim().pipe(z.email()), 'a')).toHaveLength(1);
  });

  test('what a loader throws is shown on its field', async () => {
    const image = z.string().transform(async () => Promise.reject(new Error('This is no image.')));
    expect(await typedIn(z.array(image), ['a'])).toEqual(refused('Item 1 of X: This is no image.'));
  });

  test('preprocess gets text that its type cannot read, but no ambiguous text', async () => {
    const price = z.preprocess((value) => Number(String(value).replace('$', '')), z.number());
    expect([await typedIn(price, '$5'), await typedIn(price, '2,5')]).toEqual([5, 2.5]);
    expect(await typedIn(price, '1,234')).toEqual(refused(expect.stringContaining('could be')));
  });
});

describe('field.choice', () => {
  const schema = z.object({
    note: z.string().optional(),
    count: z.int().min(1).default(2),
    lines: z.array(
      z.object({
        prefix: z.string().transform(() => 'transformed'),
        pick: field.choice<{ count: number; prefix: string }>(({ count, prefix }) => {
          if (!prefix) throw new Error('Type a prefix first.');
          return Array.from({ length: count ?? 0 }, (_, index) => `${prefix}${index}`);
        }),
      }),
    ),
  });
  const place = ['lines', 0, 'pick'];

  test('is given the other fields, parsed but not transformed, and says which it read', async () => {
    const { options, dependsOn } = await loadChoices(schema, { lines: [{ prefix: 'a' }] }, place, english);
    expect(options.map(({ text }) => text)).toEqual(['a0', 'a1']);
    expect(dependsOn).toEqual([['count'], ['lines', 0, 'prefix']]);
    expect((await loadChoices(schema, { count: '0', lines: [{ prefix: 'a' }] }, place, english)).options).toEqual([]);
    expect((await loadChoices(schema, { lines: [{}] }, place, english)).error).toBe('Type a prefix first.');
  });

  test('never depends on itself', async () => {
    const all = z.object({ a: z.string(), pick: field.choice((others) => Object.values(others).map(String)) });
    expect((await loadChoices(all, {}, ['pick'], english)).dependsOn).toEqual([['a']]);
  });

  test('checks the pick again at Run, typed or JSON, but not while typing', async () => {
    const lines = [{ prefix: 'a', pick: 'a2' }];
    const issues = [{ path: place, message: "Pick in item 1 of Lines: 'a2' is not one of: a0, a1" }];
    expect(await checkInput(schema, { lines }, english)).toEqual([]);
    expect(await readInput(schema, { typed: { lines } }, english)).toEqual({ ok: false, issues });
    expect(await readInput(schema, { json: { lines } }, english)).toEqual({ ok: false, issues });
    expect(await readInput(schema, { typed: { count: '3', lines } }, english)).toMatchObject({ ok: true });
  });
});
