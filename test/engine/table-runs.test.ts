import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../support/cli';
import { openEngine } from '../support/engine';
import { tempFolder } from '../support/folders';

const scripts = {
  'tools.ts': `import { field, output, tool, z } from 'toolcrib';
    import { readTable, streamTable } from 'toolcrib/files';
    export const firstRow = tool({
      input: { file: field.file() },
      run: async ({ file }) => (await (await streamTable(file))[Symbol.asyncIterator]().next()).value,
    });
    export const list = tool({
      input: { file: field.file().optional() },
      async run({ file }) {
        const rows = file ? (await readTable(file)).rows.map((row) => ({ ...row })) : [{ Part: 'Lid', Minutes: 1.5 }];
        return [output.file('list.csv', { rows }), output.text(String(process.pid))];
      },
    });
    export const count = tool({ input: { list: field.table() }, run: ({ list }) => list.rows.length });`,
};
const files = tempFolder({
  'long-row.csv': 'Part,Minutes\nShelf,4,20\nDoor,3\nLeg,2\n',
  'semicolons.csv': 'Part;Minutes\nShelf;4,5\nDoor;3\n',
});
const [longRow, semicolons] = [join(files, 'long-row.csv'), join(files, 'semicolons.csv')];

test('a stream that is abandoned still warns of the rows that it read', async () => {
  const engine = await openEngine(scripts);
  expect((await engine.result('firstRow', { file: longRow })).warnings).toEqual([
    'Cells beyond the header were kept in columns of their own: row 2.',
  ]);
});

test("a table does not take the delimiter of an earlier run's file", async () => {
  const engine = await openEngine(scripts);
  async function written(input: { file?: string }) {
    const [file, pid] = (await engine.result('list', input)).outputs as [{ path: string }, { text: string }];
    return { text: readFileSync(file.path, 'utf8'), pid: pid.text };
  }
  const first = await written({ file: semicolons });
  expect(first.text).toContain('Shelf;4,5');
  expect(await written({})).toEqual({ text: '\ufeffPart,Minutes\r\nLid,1.5\r\n', pid: first.pid });
});

test('row numbers are refused for several files of --each', async () => {
  const [folder, home] = [tempFolder(scripts), tempFolder()];
  const run = (...paths: string[]) =>
    cli(['run', 'count', 'list.skipRows=2', '--scripts', folder, '--each', 'list', ...paths], { home });
  expect(await run(semicolons, longRow)).toMatchObject({ code: 2, stderr: expect.stringContaining('list.skipRows') });
  expect(await run(semicolons)).toMatchObject({ code: 0, stdout: expect.stringMatching(/^1$/m) });
});
