import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { isActive, longestWarning, mostWarnings } from '../../electron/common/runs';
import { cli } from '../support/cli';
import { openEngine } from '../support/engine';
import { tempFolder } from '../support/folders';
import { filesHolding } from '../support/traces';

const scripts = {
  'doubts.ts': `
import { readFileSync } from 'node:fs';
import { field, tool, warn, z } from 'toolcrib';
export const doubts = tool({
  input: { file: field.file() },
  run({ file }) {
    for (const line of readFileSync(file, 'utf8').split('\\n').filter(Boolean)) warn(line);
    return 'priced';
  },
});
export const floods = tool({ run() { warn('x'.repeat(1e6)); for (let row = 1; row <= 500; row++) { warn('Row ' + row); warn('Row 1'); } } });
export const leaks = tool({ input: { key: field.secret() }, run({ key }) { warn('-'.repeat(${longestWarning - 6}) + key); warn('Refused ' + key); } });
export const fails = tool({ history: false, run() { warn('Odd'); throw new Error('Broken'); } });
`,
};
const files = tempFolder({ 'clean.txt': '', 'odd.txt': 'Qty was not used.\nRow 4 is hidden.\nQty was not used.' });
const [clean, odd] = [join(files, 'clean.txt'), join(files, 'odd.txt')];
const both = ['Qty was not used.', 'Row 4 is hidden.'];

test('warnings stay with their own run, in history, where they and the status can be searched', async () => {
  const engine = await openEngine(scripts);
  const doubtful = await engine.result('doubts', { file: odd });
  const sure = await engine.result('doubts', { file: clean });
  expect(doubtful).toMatchObject({ status: 'ok', warnings: both });
  expect(sure).toMatchObject({ status: 'ok', warnings: [] });

  const later = await openEngine(engine.folder, { home: engine.home });
  const found = async (search: string) => (await later.call('history.list', { search })).runs.map(({ id }) => id);
  expect((await later.call('run.get', { runId: doubtful.id! })).warnings).toEqual(both);
  expect(await found('done')).toEqual([sure.id, doubtful.id]);
  expect(await found('with warnings')).toEqual([doubtful.id]);
  expect(await found('HIDDEN')).toEqual([doubtful.id]);
});

test('a failed run keeps its warnings, and one that history does not have has no id', async () => {
  const engine = await openEngine(scripts);
  const expected = { status: 'failed', outputs: [], issues: [], warnings: ['Odd'], error: { message: 'Broken' } };
  expect(await engine.result('fails')).toEqual(expected);
});

test('past the limit a warning says so, and the rest are in the log', async () => {
  const engine = await openEngine(scripts);
  const run = await engine.run('floods');
  expect(run.warnings).toHaveLength(mostWarnings + 1);
  expect(run.warnings[0]).toBe(`${'x'.repeat(longestWarning)}…`);
  expect(run.warnings.slice(-2)).toEqual(['Row 99', expect.stringMatching(/more than 100 warnings.*in the log/)]);
  expect(await engine.log(run)).toEqual(Array.from({ length: 401 }, (_, index) => `Row ${index + 100}`));
});

test('a secret is hidden, also where the warning is cut in the middle of it', async () => {
  const engine = await openEngine(scripts);
  const { warnings } = await engine.run('leaks', { key: 'hunter2-hunter2' });
  expect(warnings[1]).toBe('Refused [secret]');
  expect(filesHolding(engine.home, 'hunter')).toEqual([]);
});

test('a batch shows them for each file, and its summary has them', async () => {
  const engine = await openEngine(scripts);
  const order = { toolId: await engine.idOf('doubts'), typed: {}, path: ['file'], files: [clean, odd] };
  const batch = await engine.call('batch.start', order);
  const items = async () => (await engine.call('engine.state', {})).batches[0]!.items;
  await expect.poll(async () => (await items()).some(({ status }) => isActive(status))).toBe(false);
  expect((await items()).map(({ warnings }) => warnings)).toEqual([undefined, both]);
  const { runId, file } = await engine.call('batch.exportSummary', batch);
  const lines = readFileSync(await engine.runFilePath(runId, file), 'utf8').split('\r\n');
  expect(lines[1]).toMatch(/clean\.txt,Done,[\d.]+,priced,,$/);
  expect(lines[2]).toMatch(/odd\.txt,"Done, with warnings",[\d.]+,priced,,"Qty was not used.\nRow 4 is hidden."$/);
});

test('the command line prints them, and exits with 1 only under --strict', async () => {
  const [folder, home] = [tempFolder(scripts), tempFolder()];
  const run = (...args: string[]) => cli(['run', 'doubts', '--scripts', folder, ...args], { home });
  expect(await run(`file=${odd}`)).toMatchObject({
    code: 0,
    stdout: 'priced\n',
    stderr: 'Warning: Qty was not used.\nWarning: Row 4 is hidden.\nDone, with warnings.\n',
  });
  const strict = await run(`file=${odd}`, '--strict', '--json');
  expect([strict.code, strict.json()]).toMatchObject([1, { status: 'ok', warnings: both }]);
  expect((await run(`file=${clean}`, '--strict')).code).toBe(0);
  const each = await run('--each', 'file', files, '--strict');
  expect(each.code).toBe(1);
  expect(each.stderr).toContain('odd.txt: Warning: Row 4 is hidden.');
  expect(each.stderr).toContain('2 of 2 files ended well. 1 of them has warnings.');
});
