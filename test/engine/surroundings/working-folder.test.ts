import { mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../../support/cli';
import { openEngine, type TestEngine } from '../../support/engine';
import { tempFolder, writeFiles } from '../../support/folders';
import { scriptHead } from '../../support/traces';

const scripts = {
  'where.ts': `${scriptHead} import { readFileSync } from 'node:fs';
    export const where = tool({
      input: { save: field.saveAs().optional(), file: field.file().optional(), read: z.string().optional() },
      run: ({ save, file, read }) => save ?? file ?? (read ? readFileSync(read, 'utf8') : process.cwd()) });`,
  'reads.ts': `import { readTable } from 'toolcrib/files'; export const reads = () => readTable('gone.csv');`,
  'rates.txt': '45',
};
const desktop = { documentsFolder: () => '' };

async function where(engine: TestEngine, typed = {}) {
  const { outputs, error, issues } = await engine.result('where', typed);
  return (error ?? issues[0])?.message ?? (outputs[0] as { text: string }).text;
}

test("the window's is the scripts folder, as scripts are listed too, and a missing file names it", async () => {
  const engine = await openEngine(
    {
      ...scripts,
      '.env': 'SHOP=Laser',
      // What dotenv/config does.
      'node_modules/env/config.js': `const [name, value] = require('fs').readFileSync(require('path').resolve(process.cwd(), '.env'), 'utf8').split('='); process.env[name] = value;`,
      'listed.ts': `${scriptHead} import 'env/config'; import { readFileSync } from 'node:fs';
        export const listed = tool({ title: process.env.SHOP + readFileSync('rates.txt', 'utf8'), run() {} });`,
      'broken.ts': `export const text = require('node:fs').readFileSync('gone.txt');`,
    },
    { desktop },
  );
  const advice = `It was looked for in the folder "${engine.folder}".`;
  // On Windows, Node itself gives the whole path.
  const named = process.platform === 'win32' ? engine.folder : advice;
  expect((await engine.findTool('listed')).title).toBe('Laser45');
  expect((await engine.listing()).problems).toMatchObject([
    { file: 'broken.ts', message: expect.stringContaining(named) },
  ]);
  expect(await where(engine, { read: 'rates.txt' })).toBe('45');
  expect(await where(engine, { save: 'report.csv' })).toBe(join(engine.folder, 'report.csv'));
  expect(await where(engine, { read: 'gone.txt' })).toContain(named);
  expect((await engine.result('reads')).error?.message).toContain(advice);
  expect(await where(engine, { read: join(engine.folder, 'gone.txt') })).not.toContain(advice);
});

test('a typed path never leads into the install folder, though files there can be read', async () => {
  const [folder, documents] = [tempFolder(scripts), tempFolder()];
  const engine = await openEngine(folder, { desktop: { installFolder: folder, documentsFolder: () => documents } });
  expect(await where(engine, { save: 'rates.txt' })).toBe(join(documents, 'rates.txt'));
  expect(await where(engine, { file: 'rates.txt' })).toBe(join(folder, 'rates.txt'));
  expect(await where(engine, { read: 'rates.txt' })).toBe('45');
});

test('workingFolder may be missing, come, be replaced under a warm runner, and change', async () => {
  const engine = await openEngine({ ...scripts, 'toolcrib.json': '{ "workingFolder": "jobs\\\\now" }' }, { desktop });
  const jobs = join(engine.folder, 'jobs', 'now');
  expect((await engine.listing()).problems).toEqual([]);
  expect(await where(engine)).toBe(`The working folder "${jobs}" cannot be used: it does not exist.`);
  mkdirSync(jobs, { recursive: true });
  expect(await where(engine)).toBe(jobs);
  // Windows allows this only once the idle runner has left the folder.
  await expect.poll(() => renameSync(jobs, `${jobs}-old`)).toBeUndefined();
  writeFiles(jobs, { 'rates.txt': '50' });
  expect(await where(engine, { read: 'rates.txt' })).toBe('50');
  engine.write({ 'toolcrib.json': '{}' });
  await expect.poll(() => where(engine)).toBe(engine.folder);
});

test("a command keeps its caller's, unless workingFolder says otherwise; its arguments always do", async () => {
  const [folder, cwd] = [tempFolder(scripts), tempFolder({ 'rates.txt': '1' })];
  const printed = async (...words: string[]) =>
    (await cli(['run', 'where', '--scripts', folder, ...words], { cwd })).stdout.trim();
  expect(await printed()).toBe(cwd);
  writeFiles(folder, { 'toolcrib.json': '{ "workingFolder": "." }' });
  expect(await printed()).toBe(folder);
  expect(await printed('file=rates.txt')).toBe(join(cwd, 'rates.txt'));
});
