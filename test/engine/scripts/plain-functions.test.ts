import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openEngine, type TestEngine } from '../../support/engine';
import type { Files } from '../../support/folders';
import { cases, helpers } from './plain-cases';

const others: Files = {
  'docs.ts': `import type { FilePath, ImageFile as Picture, DocumentFile, FolderPath, Color, Email, DateText, TimeText } from 'toolcrib';
    interface Label { /** The text on it. @pattern ^[A-Z]+$ */ code: string }
    /**
     * Prints labels, as many
     * as you need. Ask ada@example.org.
     * @title Print labels
     * @group Shipping
     * @param copies - How many. @min 1 @max 9 @integer
     * @param sizes
     * @max 1
     */
    export function print(copies: number, label: Label, sizes: number[], /** @min 0 @unit mm @title Gap */ g = 2) { return copies; }
    export function widgets(a: FilePath, b: Picture[], c: DocumentFile, d: FolderPath, e: Color, f: Email, g: DateText, h: TimeText) {}
    export function bytes(file: Buffer) { return file.subarray(0, 6).toString(); }
    export function unknown(untyped, odd: Missing, free: any) { return [untyped, odd, free]; }
    const wrap = (f) => f;
    export const wrapped = wrap((word, times = 2) => word.repeat(times));
    export function wrong(/** @min lots */ n: number) {}
    export class Shelf {}
    export const root = Math.sqrt;`,
  'adding.ts': `const withRate = (g) => (...all) => g(45, ...all);
    export const open = (o: { name: string; [key: string]: unknown }) => Object.keys(o).join();
    export const adding = withRate((rate: number, part: string) => part + rate);`,
  'vast.ts': `${Array.from({ length: 40 }, (_, n) => `type T${n} = { a: T${n + 1}; b: T${n + 1} };`).join('\n')}
    type T40 = string; type Loop = Loop; type Grow<T> = { next: Grow<T[]> };
    export function vast(a: T0) {}
    export function endless(a: Loop, b: Grow<number>) {}`,
};

let engine: TestEngine;
beforeAll(async () => {
  const scripts = Object.entries(cases).map(([name, [source]]) => [
    name,
    `const { show } = require('./_show');\n${source}`,
  ]);
  engine = await openEngine({ ...helpers, ...others, ...Object.fromEntries(scripts) }, { shared: true });
});
afterAll(() => engine.close());

const fieldsOf = async (name: string) =>
  Object.fromEntries(((await engine.findTool(name)).form as any).fields.map(({ key, field }: any) => [key, field]));

test.each(Object.entries(cases))('%s', async (script, [, typed, received]) => {
  const { manifests, problems } = await engine.listing();
  expect(problems.filter(({ file }) => file === script)).toEqual([]);
  const [tool, ...rest] = manifests.filter((each) => each.script === script);
  expect([tool.warnings, rest]).toEqual([[], []]);
  const { outputs, issues, error }: any = await engine.result(tool.id, typed as any);
  expect([issues, error]).toEqual([[], undefined]);
  expect(outputs[0].text ?? JSON.stringify(outputs[0].value)).toBe(received);
});

test('JSDoc gives the description, title, group, help and bounds', async () => {
  expect(await engine.findTool('print')).toMatchObject({
    title: 'Print labels',
    group: 'Shipping',
    description: 'Prints labels, as many as you need. Ask ada@example.org.',
  });
  expect((await engine.findTool('double')).description).toBe('Twice as much.');
  expect(await fieldsOf('print')).toMatchObject({
    copies: { description: 'How many.', min: 1, max: 9, integer: true },
    label: { fields: [{ field: { description: 'The text on it.' } }] },
    g: { title: 'Gap', unit: 'mm', min: 0, default: '2' },
  });
  const { issues } = await engine.result('print', { copies: '10', label: { code: 'abc' }, sizes: ['1', '2'] });
  expect(issues.map(({ path }) => path.join('.')).sort()).toEqual(['copies', 'label.code', 'sizes']);
});

test("the SDK's aliases choose the widget", async () => {
  expect(await fieldsOf('widgets')).toMatchObject({
    a: { kind: 'path', mode: 'file', accept: [] },
    b: { item: { accept: expect.arrayContaining(['.png']) } },
    c: { accept: expect.arrayContaining(['.pdf']) },
    d: { mode: 'folder' },
    e: { kind: 'color' },
    f: { format: 'email' },
    g: { kind: 'date', mode: 'date' },
    h: { kind: 'date', mode: 'time' },
  });
  expect((await engine.result('bytes', { file: join(engine.folder, 'docs.ts') })).outputs).toEqual([
    { kind: 'text', text: 'import' },
  ]);
});

test('no type is text, and an unresolved type is JSON, each with a warning', async () => {
  expect(await fieldsOf('unknown')).toMatchObject({
    untyped: { kind: 'text' },
    odd: { kind: 'json' },
    free: { kind: 'json' },
  });
  expect((await engine.findTool('unknown')).warnings).toEqual([
    '"Untyped" has no type, so it is passed as text.',
    'The type Missing of "Odd" could not be resolved, so it is entered as JSON.',
  ]);
});

test('a wrapped or native function is read as it is at run time', async () => {
  expect((await engine.result('root', { value: '9' })).outputs).toEqual([{ kind: 'text', text: '3' }]);
  expect((await engine.result('wrapped', { word: 'ab' })).outputs).toEqual([{ kind: 'text', text: 'abab' }]);
  expect((await engine.result('adding', { all: ['x'] })).outputs).toEqual([{ kind: 'text', text: 'x45' }]);
});

test('keys that an index signature allows reach the function', async () => {
  const { outputs } = await engine.result('open', {}, { input: { json: { o: { name: 'a', other: 1 } } } });
  expect(outputs).toEqual([{ kind: 'text', text: 'name,other' }]);
});

test('a wrong bound is a problem of that tool alone, and a class is no tool', async () => {
  const { problems, manifests } = await engine.listing();
  expect(problems).toEqual([
    { file: 'docs.ts', line: 18, message: expect.stringContaining('"@min lots" does not suit "N"') },
  ]);
  const names = manifests.filter(({ script }) => script === 'docs.ts').map(({ exportName }) => exportName);
  expect(names).toEqual(['print', 'widgets', 'bytes', 'unknown', 'wrapped', 'root']);
});

test.each(['vast', 'endless'])('a type without practical end gives way to JSON: %s', async (name) => {
  expect((await engine.findTool(name)).warnings[0]).toMatch(/could not be resolved/);
});
