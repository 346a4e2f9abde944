import fc from 'fast-check';
import { join } from 'node:path';
import { output } from 'toolcrib';
import { describe, expect, test } from 'vitest';
import { tempFolder } from '../../support/folders';
import { png } from '../../support/png';
import { published, seeded, stored } from './stored';

const shownLines = async (value: unknown) =>
  (await stored(output.json(value))).lines(true).lines.map(({ text }) => text);

describe('a bare value', () => {
  test.each([
    ['nothing', undefined, []],
    ['text', 'hello', [{ kind: 'text', text: 'hello' }]],
    ['empty text', '', [{ kind: 'text', text: '' }]],
    ['zero', 0, [{ kind: 'text', text: '0' }]],
    ['NaN', NaN, [{ kind: 'text', text: 'NaN' }]],
    ['a bigint', 2n ** 70n, [{ kind: 'text', text: '1180591620717411303424' }]],
    ['false', false, [{ kind: 'json', value: false }]],
    ['null', null, [{ kind: 'json', value: null }]],
    ['an empty list', [], [{ kind: 'json', value: [] }]],
    ['a list of numbers', [1, 2], [{ kind: 'json', value: [1, 2] }]],
    ['nested objects', [{ a: { b: 1 } }], [{ kind: 'json', value: [{ a: { b: 1 } }] }]],
    [
      'flat objects',
      [{ a: 1 }, { b: 'x' }],
      [
        {
          kind: 'table',
          columns: ['a', 'b'],
          rows: [
            [1, null],
            [null, 'x'],
          ],
        },
      ],
    ],
    [
      'a look-alike of an output',
      { kind: 'html', text: '<b>' },
      [{ kind: 'json', value: { kind: 'html', text: '<b>' } }],
    ],
  ])('%s', async (_, value, expected) => expect(await published(value)).toEqual(expected));

  test('image bytes are images, and other bytes a file', async () => {
    expect(await published([png(2, 3), png(4, 5)])).toMatchObject([
      { kind: 'image', name: 'image.png' },
      { kind: 'image', name: 'image (2).png' },
    ]);
    expect(await published(Buffer.from('%PDF-1.7'))).toMatchObject([{ kind: 'file', name: 'result.pdf' }]);
    expect(await published(Buffer.from('BMW is a make of car'))).toMatchObject([{ kind: 'file', name: 'result.bin' }]);
  });

  test('beside an output it is an output too, and false, null and the list itself are skipped', async () => {
    const list: unknown[] = ['bare', false, [output.text('inner', { title: 'T', tone: 'info' })], null, undefined];
    list.push(list);
    expect(await published(list)).toEqual([
      { kind: 'text', text: 'bare' },
      { kind: 'text', text: 'inner', title: 'T', tone: 'info' },
    ]);
  });
});

describe('what JSON cannot hold', () => {
  const cycle: any = {};
  cycle.self = cycle;
  const broken = Object.defineProperty({}, 'x', { enumerable: true, get: () => JSON.parse('') });
  test.each([
    [12345678901234567890n, '12345678901234567890n', '12345678901234567890'],
    [NaN, 'NaN', 'NaN'],
    [-Infinity, '-Infinity', '-Infinity'],
    [new Date(0), 'Date("1970-01-01T00:00:00.000Z")', '1970-01-01T00:00:00.000Z'],
    [new Date(NaN), 'Date("Invalid Date")', 'Invalid Date'],
    [new Map([['a', 1]]), 'Map { "a": 1 }', { a: 1 }],
    [new Map([[1, 2]]), 'Map [ [ 1, 2 ] ]', [[1, 2]]],
    [new Set(['a']), 'Set [ "a" ]', ['a']],
    [new RangeError('far'), 'Error { "name": "RangeError", "message": "far" }', { name: 'RangeError', message: 'far' }],
    [Math.max, 'Function("max")', '[Function max]'],
    [Symbol('s'), 'Symbol("s")', 'Symbol(s)'],
    [/a/g, 'RegExp("/a/g")', '/a/g'],
    [Buffer.from('hi'), 'Bytes("6869")', 'aGk='],
    [new Float32Array([1.5]), 'Float32Array [ 1.5 ]', [1.5]],
    [new WeakMap(), 'WeakMap()', '[WeakMap]'],
    [{ gone: undefined }, '{ "gone": undefined }', {}],
    [cycle, '{ "self": Circular() }', { self: '[Circular]' }],
  ])('%o is shown as %s', async (value, shown, json) => {
    expect((await shownLines(value)).join(' ')).toBe(shown);
    expect(await published(output.json(value))).toEqual([{ kind: 'json', value: json }]);
  });

  test('a getter that throws costs only its own value', async () => {
    const [{ value }] = await published({ broken, fine: 1 });
    expect(value).toEqual({
      broken: { x: { name: 'Error', message: expect.stringMatching(/^Reading this failed/) } },
      fine: 1,
    });
  });

  test('an object met twice is no cycle', async () => {
    const shared = { a: 1 };
    expect(await published({ x: shared, y: shared })).toEqual([{ kind: 'json', value: { x: { a: 1 }, y: { a: 1 } } }]);
  });

  test('any value at all is stored as valid JSON', async () => {
    const options = { withBigInt: true, withDate: true, withMap: true, withSet: true, withTypedArray: true };
    const more = { withBoxedValues: true, withNullPrototype: true, withSparseArray: true, withObjectString: true };
    await fc.assert(
      fc.asyncProperty(fc.anything({ ...options, ...more }), async (value) => {
        const run = await stored(output.json(value));
        expect(JSON.parse(run.copied())).toEqual((await run.published())[0].value);
      }),
      seeded,
    );
  });
});

describe('JSON', () => {
  test('is copied as JSON.stringify would indent it', async () => {
    await fc.assert(
      fc.asyncProperty(fc.jsonValue({ stringUnit: 'binary' }), async (value) => {
        expect((await stored(output.json(value))).copied()).toBe(JSON.stringify(value, null, 2));
      }),
      seeded,
    );
  });

  test('is indented the same when it is read in pieces', async () => {
    const value = Array.from({ length: 40_000 }, (_, at) => ({ 'k"é': [`日本語 ${at}`, {}], at }));
    const run = await stored(output.json(value));
    expect(run.first.content.size).toBeGreaterThan(1024 * 1024);
    expect(run.exported().bytes.toString() === JSON.stringify(value, null, 2)).toBe(true);
  });

  test('keeps a key named __proto__, and pollutes nothing', async () => {
    const [{ value }] = await published(JSON.parse('{"__proto__":{"polluted":true}}'));
    expect(JSON.stringify(value)).toBe('{"__proto__":{"polluted":true}}');
    expect(({} as any).polluted).toBeUndefined();
  });

  test('in a string stays text, with every digit', async () => {
    const text = '{"id":12345678901234567890123,  "price":1.10}';
    const run = await stored(text);
    expect(run.first).toMatchObject({ kind: 'text', holdsJson: true, name: 'result.json' });
    expect(run.lines(true).lines.map((line) => line.text)).toEqual([
      '{',
      '"id": 12345678901234567890123,',
      '"price": 1.10',
      '}',
    ]);
    expect(run.copied()).toBe(text);
    expect(await run.published()).toEqual([{ kind: 'text', text }]);
    expect((await stored('{not json}')).first.holdsJson).toBeUndefined();
  });

  test('in a file keeps every digit too', async () => {
    const text = '[12345678901234567890, 1e999, 2.5, 7, "a\\" 12345678901234567890"]';
    const folder = tempFolder({ 'a.json': text, 'bad.json': '{' });
    const run = await stored(output.jsonFile(join(folder, 'a.json')));
    expect(run.copied()).toBe(text);
    expect((await run.published())[0].value).toEqual([
      '12345678901234567890',
      '1e999',
      2.5,
      7,
      'a" 12345678901234567890',
    ]);
    await expect(published(output.jsonFile(join(folder, 'bad.json')))).rejects.toThrow('"bad.json" is not valid JSON');
  });
});

test('a small result touches no file', async () => {
  const chart = output.chart({ type: 'histogram', values: [1, 2] });
  const run = await stored(['text', { a: 1 }, [{ a: 1 }], output.markdown('# A'), output.diff('a', 'b'), chart]);
  expect(run.outputs).toHaveLength(6);
  expect(run.files()).toEqual([]);
});

test('a large result leaves its descriptor small', async () => {
  const run = await stored(Array.from({ length: 100 }, () => output.text('x'.repeat(30_000))));
  expect(JSON.stringify(run.outputs).length).toBeLessThan(600_000);
  expect((await run.published()).map(({ text }) => text.length)).toEqual(Array(100).fill(30_000));
});

test('a secret is in nothing that is stored', async () => {
  const secret = 'hunter2-key';
  // The secret straddles two of the pieces in which a file is read.
  const folder = tempFolder({ 'long.txt': `${'x'.repeat(1024 * 1024 - 4)}${secret} end` });
  const run = await stored(
    [
      output.text(secret, { title: secret }),
      output.json({ [secret]: new Error(secret) }),
      output.table([{ [secret]: secret, nested: [secret] }]),
      output.chart({ type: 'bar', rows: [{ x: secret, y: 1 }], x: 'x', y: 'y', yTitle: secret }),
      output.diff(secret, 'other', { beforeTitle: secret }),
      output.markdown(secret),
      output.html(secret),
      output.file(`${secret}.txt`, ''),
      output.textFile(join(folder, 'long.txt')),
    ],
    { secrets: [secret] },
  );
  const all = await run.published();
  expect(JSON.stringify([run.outputs, all, run.files()]).includes(secret)).toBe(false);
  expect(all.at(-1).text.slice(-14)).toBe('xx[secret] end');
});

test.each([
  [() => output.text({} as any), 'output.text needs text. For other values, use output.json.'],
  [() => output.table(5 as any), 'output.table needs a list of rows.'],
  [() => output.image('photo.png'), 'output.image needs bytes, the text of an SVG, or { path }.'],
  [() => output.chart({ type: 'pie' } as any), 'output.chart needs a type: line, bar, scatter or histogram.'],
  [() => output.file('a.pdf', { rows: [] }), 'output.file writes rows only to a .csv, .tsv or .xlsx file.'],
  [() => output.html('', { title: 5 as any }), 'output.html needs its title and name as text.'],
])('a wrong call says what is needed: %#', (call, message) => expect(call).toThrow(message));
