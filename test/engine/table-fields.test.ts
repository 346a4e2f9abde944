import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { utils, write } from '@e965/xlsx';
import { expect, test } from 'vitest';
import type { Typed } from '../../electron/common/fields';
import { cli } from '../support/cli';
import { openEngine, type TestEngine } from '../support/engine';
import { root, tempFolder } from '../support/folders';

const scripts = {
  'tools.ts': `import { field, tool, z } from 'toolcrib';
    const cut = z.object({ part: z.string(), minutes: z.number(), quantity: z.int().default(1) });
    const sum = ({ cutList }) => String(cutList.rows.reduce((sum, row) => sum + row.minutes * row.quantity, 0));
    export const total = tool({ input: { cutList: field.table(cut) }, run: sum });
    export const twin = tool({ input: { cutList: field.table(cut) }, run: sum });
    export const loaded = tool({
      input: { cutList: field.table(cut).optional() },
      run: () => String(Object.keys(require.cache).some((file) => file.endsWith('table-reader.js'))),
    });`,
};

function workbook(sheets: Record<string, unknown[][]>): Buffer {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return write(book, { type: 'buffer', bookType: 'xlsx' });
}

const month = (minutes: number) => [
  ['Part', 'Minutes'],
  ['Lid', minutes],
  ['Base', 1],
];
const files = tempFolder({
  'a.csv': 'Part;Soll\nShelf;2\nDoor;3\n',
  'b.csv': 'Part;Soll\nLid;7\nBase;11\n',
  'doubt.csv': 'Part;Minutes;Los\nLid;7;4\n',
  'february.xlsx': workbook({ Jan: month(10), Feb: month(20) }),
  'march.xlsx': workbook({ Jan: month(10), Feb: month(20), Mar: month(30) }),
});
const file = (name: string) => join(files, name);
const total = async (engine: TestEngine, cutList: Typed, tool = 'total') => {
  const { outputs, issues, warnings } = await engine.result(tool, { cutList });
  return { text: (outputs[0] as any)?.text ?? issues[0]?.message, warnings };
};
const preview = async (engine: TestEngine, cutList: Typed, remember = false) =>
  engine.call('table.preview', {
    owner: { toolId: await engine.idOf('total') },
    typed: { cutList },
    path: ['cutList'],
    remember,
  });

test("a choice in the form serves the tool's later runs, batches and the command line, until it is forgotten", async () => {
  const home = tempFolder();
  const engine = await openEngine(scripts, { home });
  const run = (...args: string[]) => cli(['run', 'total', ...args, '--scripts', engine.folder], { home });
  const refusal = await run(`cutList=${file('b.csv')}`);
  expect(refusal).toMatchObject({ code: 2, stderr: expect.stringContaining('cutList.columns.minutes=HEADER') });
  expect((await run('cutList.columns.minutes=Soll', '--each', 'cutList', file('a.csv'), file('b.csv'))).stdout).toMatch(
    /5\s[^]*18\s/,
  );
  expect((await preview(engine, file('a.csv')))?.remembered).toBeUndefined();

  await engine.call('operator.lock', { pin: '1234', fullScreen: false });
  await preview(engine, { path: file('a.csv'), columns: { minutes: 'Soll' }, skipRows: '2' }, true);
  expect(await total(engine, file('b.csv'))).toEqual({ text: '18', warnings: [] });
  expect(await run(`cutList=${file('b.csv')}`)).toMatchObject({ code: 0, stdout: '18\n' });
  expect((await total(engine, file('b.csv'), 'twin')).text).toContain('has no column "Minutes"');

  const toolId = await engine.idOf('total');
  await engine.call('batch.start', { toolId, typed: {}, path: ['cutList'], files: [file('a.csv'), file('b.csv')] });
  const statuses = async () => (await engine.call('engine.state', {})).batches[0]?.items.map(({ status }) => status);
  await expect.poll(statuses).toEqual(['ok', 'ok']);

  const { field, headers } = (await preview(engine, file('b.csv')))!.remembered!;
  await engine.call('table.forget', { toolId, field, headers });
  expect((await total(engine, file('b.csv'))).text).toContain('has no column "Minutes"');
});

test("last month's sheet is not read from a new workbook in silence", async () => {
  const engine = await openEngine(scripts);
  expect(await total(engine, { path: file('march.xlsx'), sheet: '3' })).toEqual({ text: '31', warnings: [] });
  await preview(engine, { path: file('february.xlsx'), sheet: 'Feb' }, true);
  expect(await total(engine, file('february.xlsx'))).toEqual({ text: '21', warnings: [] });
  expect(await total(engine, file('march.xlsx'))).toEqual({
    text: '21',
    warnings: ['The sheet "Feb" was read, as chosen for an earlier file, but another sheet may be meant.'],
  });
});

test("a table's doubt is a warning of the run, until the operator settles it", async () => {
  const engine = await openEngine(scripts);
  expect(await total(engine, file('doubt.csv'))).toEqual({ text: '7', warnings: [expect.stringContaining('Los')] });
  await preview(engine, { path: file('doubt.csv'), columns: { quantity: null } }, true);
  expect(await total(engine, file('doubt.csv'))).toEqual({ text: '7', warnings: [] });
});

test('the reader is loaded only for a file, and --help lists the choices', async () => {
  const engine = await openEngine(scripts);
  expect((await total(engine, null, 'loaded')).text).toBe('false');
  expect((await total(engine, file('doubt.csv'), 'loaded')).text).toBe('true');
  const { stdout } = await cli(['run', 'total', '--help', '--scripts', engine.folder]);
  expect(stdout).toMatch(/cutList\.columns\.minutes=HEADER +The column that holds Minutes/);
  expect(stdout).toContain('cutList.sheet=');
});

test("what the registry of a folder's own zod/mini 4.0 says of a field reaches its form", async () => {
  const folder = tempFolder({
    'tools.ts': `import { tool } from 'toolcrib';
      import * as z from 'zod/mini';
      const key = z.string().register(z.globalRegistry, { widget: 'secret', title: 'Access key' });
      const width = z.optional(z.number().register(z.globalRegistry, { unit: 'mm' }));
      export const signIn = tool({ input: z.object({ key, width }), run: ({ key }) => console.log(key) });`,
  });
  const zod = join(root, 'node_modules/zod-4.0');
  for (const name of readdirSync(zod).filter((each) => each !== 'src' && each !== 'v3'))
    cpSync(join(zod, name), join(folder, 'node_modules/zod', name), { recursive: true });
  const engine = await openEngine(folder);
  expect((await engine.findTool('signIn')).form).toMatchObject({
    fields: [{ field: { kind: 'secret', title: 'Access key' } }, { field: { kind: 'number', unit: 'mm' } }],
  });
  const run = await engine.run('signIn', { key: 'open-sesame' });
  expect(run.status).toBe('ok');
  expect(JSON.stringify([run.typed, await engine.log(run)])).not.toContain('open-sesame');
});
