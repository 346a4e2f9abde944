import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openTestCatalog, toolScript } from '../../support/catalog';
import { openEngine } from '../../support/engine';
import { examples, type Files } from '../../support/folders';

async function scanned(files: Files) {
  const catalog = await openTestCatalog(files, { watch: false });
  await catalog.settled();
  return catalog;
}

test('ids, titles and groups follow the path and the name', async () => {
  const catalog = await scanned({
    'top.ts': 'export function zebra() {}\nexport const cutList = () => 1;\nexport default zebra;',
    'Quotes/deep/sheet-usage.v2.mjs': 'export default function () {}',
    'Quotes/top.ts': `import { tool } from 'toolcrib'; export const zebra = tool({ id: 'kept', group: 'Other', run() {} });`,
  });
  expect(catalog.view().tools.map(({ id, title, group }) => [id, title, group])).toEqual([
    ['Quotes/deep/sheet-usage.v2:default', 'Sheet usage.v2', 'Quotes'],
    ['kept', 'Zebra', 'Other'],
    ['top:zebra', 'Zebra', 'General'],
    ['top:cutList', 'Cut list', 'General'],
  ]);
  const idsFor = async (name: string) => (await catalog.find(name)).map(({ id }) => id);
  expect(await Promise.all(['cutList', 'zebra', 'kept', 'absent'].map(idsFor))).toEqual([
    ['top:cutList'],
    ['kept', 'top:zebra'],
    ['kept'],
    [],
  ]);
});

test('a paired tool takes its words from JSDoc, keeps its checks, and makes helpers of the rest', async () => {
  const engine = await openEngine({
    'pair.ts': `import { z } from 'zod';
      const word = z.string().default('a');
      export const joinSchema = z.object({ one: word, two: word, three: word.describe('Its own.') }).refine(({ one }) => one !== 'no', 'Not that.');
      /** Joins words.
       * @title Joiner
       * @group Words
       * @param input.one The first.
       * @param three Not this. */
      export const join = ({ one, two }) => one + two;
      export function helper() {}`,
  });
  const { manifests } = await engine.listing();
  expect(manifests).toMatchObject([{ title: 'Joiner', group: 'Words', description: 'Joins words.' }]);
  expect((manifests[0].form as any).fields.map(({ field }: any) => field.description)).toEqual([
    'The first.',
    undefined,
    'Its own.',
  ]);
  expect(await engine.result('join', { two: 'b' })).toMatchObject({ outputs: [{ text: 'ab' }] });
  expect(await engine.result('join', { one: 'no' })).toMatchObject({ status: 'invalid' });
});

test('skipped names, and files that export nothing, are never executed', async () => {
  const mark = `require('node:fs').writeFileSync(__filename + '.ran', '');`;
  const skipped = [
    '_a.ts',
    '.b.ts',
    '_lib/c.ts',
    '.git/d.ts',
    'node_modules/e/index.js',
    'f.d.ts',
    'g.test.ts',
    'h.spec.mjs',
  ];
  const files: Files = {
    ...Object.fromEntries(skipped.map((name) => [name, `${mark} export function f() {}`])),
    'job.ts': mark,
    'types.ts': `${mark} export type A = 1; export interface B {}`,
    'braces.ts': `${mark} export {};`,
    'words.js': `${mark}\n// module.exports = f;\nconsole.log('export const a = 1; exports.a = 1');`,
    'empty.cjs': `${mark} module.exports = {};`,
    'awaits.ts': `${mark} await 1; export type A = 1;`,
    'control.ts': `${mark} export const a = 1;`,
  };
  const catalog = await scanned(files);
  expect(Object.keys(files).filter((name) => existsSync(join(catalog.folder, `${name}.ran`)))).toEqual(['control.ts']);
  expect([catalog.ids(), catalog.problems()]).toEqual([[], []]);
});

test('clashes and wrong options are problems, and spare the other tools', async () => {
  const global = (schema: string) =>
    `import { globalVariable, z } from 'toolcrib'; export const rate = globalVariable('rate', z.${schema}());`;
  const catalog = await scanned({
    'a.js': toolScript('same', 'First'),
    'a.ts': toolScript('same', 'Second'),
    'g1.ts': global('number'),
    'g2.ts': global('string'),
    'many.js': 'for (let n = 0; n <= 1000; n++) exports[`f${n}`] = () => n;',
    'options.ts': `import { tool, z } from 'toolcrib';
      export const slow = tool({ timeout: '5', run() {} });
      export const raw = tool({ input: { a: z.string }, run() {} });
      export const typo = tool({ titel: 'x', run() {} });`,
  });
  expect(catalog.titles()).toEqual(['First', 'Typo']);
  expect(catalog.manifest('options:typo')?.warnings).toEqual(['tool() has no option "titel", so it is ignored.']);
  expect(catalog.problems()).toEqual([
    { file: 'a.ts', line: null, message: 'same is left out: same in a.js has the same id, "a:same".' },
    { file: 'g2.ts', line: null, message: expect.stringContaining('"rate" has another type in g1.ts') },
    { file: 'many.js', line: null, message: expect.stringContaining('more than 1,000 tools') },
    { file: 'options.ts', line: 2, message: 'slow: Its option "timeout" must be a number of seconds above 0.' },
    { file: 'options.ts', line: 3, message: 'raw: Its field "a" is not a zod schema.' },
  ]);
});

test('the basic examples work', async () => {
  const engine = await openEngine(join(examples, 'basics'), { globalOverrides: [['workshopName', 'Bay 4']] });
  const first = async (name: string, typed: any) => (await engine.result(name, typed)).outputs[0];
  expect(await first('greet', { name: 'Ada' })).toMatchObject({ text: 'Hello, Ada! Welcome to Bay 4.' });
  expect(await first('signOff', { sender: 'Ada', tone: 'Formal' })).toMatchObject({ text: 'Yours sincerely,\nAda' });
  expect(await first('add', { a: '0.1', b: '0.2' })).toMatchObject({ text: '0.3' });
  expect(await first('convertLength', { length: '3' })).toMatchObject({ text: '3 inch = 76.2 mm' });
  expect(await first('statistics', { measurements: '9;1;2;4' })).toMatchObject({
    rows: [
      ['Count', 4],
      ['Mean', 4],
      ['Median', 3],
      ['Smallest', 1],
      ['Largest', 9],
    ],
  });
});

test('a paired function that takes its fields one by one is told so', async () => {
  const engine = await openEngine({
    'a.ts': `import { z } from 'zod';
      export const addSchema = z.object({ a: z.number(), b: z.number() }), greetSchema = z.object({ name: z.string() });
      export const add = (a: number, b: number) => a + b;
      export function greet(name: string) { return name; }`,
  });
  const { problems, manifests } = await engine.listing();
  expect(problems).toEqual([{ file: 'a.ts', line: 3, message: expect.stringContaining('as ({ a, b })') }]);
  expect(manifests.map(({ warnings }) => warnings)).toEqual([[expect.stringContaining('as ({ name })')]]);
});

test('an imported text file is a problem that says so, and is not run as code', async () => {
  const engine = await openEngine({
    'a.ts': `import text from './a.txt'; export const f = () => text;`,
    'a.txt': 'Dear',
  });
  expect((await engine.listing()).problems).toEqual([
    { file: 'a.ts', line: 1, message: expect.stringContaining('"./a.txt" is not code or JSON') },
  ]);
});
