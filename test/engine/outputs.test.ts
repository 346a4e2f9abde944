import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openEngine, type TestEngine } from '../support/engine';
import { examples } from '../support/folders';

const example = (name: string) => readFileSync(join(examples, 'showcase', name));
const files = {
  'every-output.ts': example('every-output.ts'),
  'multi-step.ts': example('multi-step.ts'),
  'results.ts': `
    import { writeFileSync } from 'node:fs';
    import { output, tempDir, tool } from 'toolcrib';
    export const million = tool({ run: () => Array.from({ length: 1e6 }, (_, id) => ({ id, name: 'part ' + (1e6 - id) })) });
    export const longText = tool({ run: () => 'line\\n'.repeat(50_000) + 'last' });
    export const unkept = tool({ history: false, run: () => Array.from({ length: 500 }, (_, id) => ({ id })) });
    export const wrong = tool({
      run: () => output.table(5 as never),
    });
    export const temporary = tool({ run() {
      writeFileSync(tempDir() + '/made.txt', 'made');
      return output.file('../#1 (it\\'s) 【final】.txt', { path: tempDir() + '/made.txt' });
    } });`,
};

let engine: TestEngine;
beforeAll(async () => void (engine = await openEngine(files, { shared: true })));
afterAll(() => engine.close());

const first = ({ id }: { id: string }) => ({ runId: id, output: 0 });

test('the example gives every kind, and each can be saved', async () => {
  const run = await engine.run('everyOutput');
  const { outputs } = await engine.publicResult(run);
  const kinds = ['chart', 'diff', 'file', 'html', 'image', 'json', 'labels', 'markdown', 'table', 'text'];
  expect([...new Set(outputs.map(({ kind }) => kind))].sort()).toEqual(kinds);
  for (const output of outputs.keys()) {
    const { file } = await engine.call('output.export', { runId: run.id, output });
    expect(readFileSync(await engine.runFilePath(run.id, file)).length).toBeGreaterThan(0);
  }
});

test('the multi-step example asks three times, and its row leads to the hidden tool', async () => {
  const runId = await engine.start('stockCount');
  let asked = -1;
  for (const counted of ['24', '5', '30']) {
    const { question } = await engine.until(runId, (run) => run.question && run.question.number > asked);
    asked = question!.number;
    expect(await engine.call('run.answer', { runId, question: asked, typed: { counted } })).toEqual([]);
  }
  const { outputs } = await engine.ended(runId);
  expect(outputs).toMatchObject([{ rows: { first: [['Acrylic 3 mm', 5, 7]] }, action: { tool: 'orderSheets' } }]);
  expect((await engine.result('orderSheets', { material: 'MDF', sheets: '7' })).outputs).toMatchObject([
    { text: 'Please send 7 sheets of MDF.\n' },
  ]);
});

test('a million rows stay out of the run, and are paged, sorted and searched', async () => {
  const run = await engine.run('million');
  expect(JSON.stringify(run).length).toBeLessThan(10_000);
  const page = (start: number, query = {}) => engine.call('output.rows', { ...first(run), query, start, count: 2 });
  expect(await page(999_999)).toEqual({ total: 1e6, rows: [[999_999, 'part 1']] });
  expect((await page(8, { sort: { column: 1, descending: false } })).rows).toEqual([
    [999_991, 'part 9'],
    [999_990, 'part 10'],
  ]);
  expect(await page(0, { search: '123456 876544' })).toEqual({
    total: 2,
    rows: [
      [123_456, 'part 876544'],
      [876_544, 'part 123456'],
    ],
  });
});

test('a long text is paged, also by an engine started later', async () => {
  const run = await engine.run('longText');
  const later = await openEngine(engine.folder, { home: engine.home });
  expect(await later.call('output.lines', { ...first(run), json: false, page: 250 })).toEqual({
    total: 50_001,
    lines: [{ text: 'last', depth: 0 }],
  });
  await expect(later.call('output.copy', { runId: run.id, output: 1 })).rejects.toThrow('This run has no such output.');
});

test('a result that history does not keep can still be read while it is shown', async () => {
  const run = await engine.ended(await engine.start('unkept'));
  expect((await engine.call('output.rows', { ...first(run), start: 499, count: 1 })).rows).toEqual([[499]]);
});

test('a file from the temporary folder is kept under its own name', async () => {
  const [{ name, path }]: any = (await engine.result('temporary')).outputs;
  expect([name, readFileSync(path, 'utf8')]).toEqual(["#1 (it's) 【final】.txt", 'made']);
  expect(readdirSync(join(path, '..'))).toEqual([name]);
});

test("a wrong output fails the run at the script's line", async () => {
  const { status, error } = await engine.run('wrong');
  expect([status, error?.message]).toEqual(['failed', 'output.table needs a list of rows.']);
  expect(error?.stack).toContain('results.ts:8');
});
