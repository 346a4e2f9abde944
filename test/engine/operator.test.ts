import { expect, test } from 'vitest';
import { openEngine } from '../support/engine';
import { tempFolder } from '../support/folders';
import { filesHolding, scriptHead } from '../support/traces';

const scripts = {
  'broken.ts': 'export const = ;',
  'job.ts': `${scriptHead} globalVariable('rate', z.number().default(1)); export const job = tool({ run() { throw new Error('Jammed'); } });`,
};
const pin = '730519264';

test('the engine enforces operator mode, in every process, until the PIN is given', async () => {
  const engine = await openEngine(scripts);
  const other = await openEngine(engine.folder, { home: engine.home });
  await engine.listing();
  await expect(engine.call('operator.lock', { pin: '12', fullScreen: false })).rejects.toThrow('4 to 12 digits');
  await engine.call('operator.lock', { pin, fullScreen: true });
  expect(filesHolding(engine.home, pin)).toEqual([]);

  const run = await engine.ended(await engine.start('job'));
  const refused = {
    'settings.change': { parallelRuns: 1 },
    'globals.set': { name: 'rate', typed: '2' },
    'globals.reset': { name: 'rate' },
    'history.delete': { runId: run.id },
    'history.clear': {},
    'operator.lock': { pin: '0000', fullScreen: false },
  };
  for (const [name, payload] of Object.entries(refused)) {
    for (const each of [engine, other])
      expect(await each.answer(name, payload)).toEqual({
        ok: false,
        message: expect.stringContaining('Ask your supervisor'),
      });
  }

  const state = await engine.call('engine.state', {});
  const runs = [
    run,
    state.runs[0],
    await engine.call('run.get', { runId: run.id }),
    (await engine.call('history.list', {})).runs[0],
  ];
  expect(runs.map(({ error }) => error)).toEqual(runs.map(() => ({ message: 'Jammed' })));
  expect(state.catalog?.problems).toEqual([{ file: '', line: null, message: 'Ask your supervisor.' }]);

  await expect(engine.call('operator.unlock', { pin: '0000' })).rejects.toThrow('not the right PIN');
  await engine.call('operator.unlock', { pin });
  expect((await engine.call('run.get', { runId: run.id })).error?.stack).toContain('job.ts');
  expect((await engine.call('engine.state', {})).catalog?.problems).toMatchObject([{ file: 'broken.ts' }]);
  await other.call('settings.change', { parallelRuns: 1 });
});

test('a lost PIN is forgotten from another process, and the window learns of it when it next has focus', async () => {
  const engine = await openEngine(scripts);
  await engine.call('operator.lock', { pin, fullScreen: false });
  await (await openEngine(engine.folder, { home: engine.home })).forgetPin();
  await engine.call('catalog.rescan', {});
  expect(engine.events).toContainEqual({ type: 'operator', operator: { locked: false, fullScreen: false } });
});

test('a lock that cannot be read for the moment still holds', async () => {
  const engine = await openEngine(scripts, { home: tempFolder({ 'operator.json/in-the-way': '' }) });
  await expect(engine.call('history.clear', {})).rejects.toThrow('Ask your supervisor');
  await expect(engine.call('operator.unlock', { pin })).rejects.toThrow('it is a folder');
});

test("a page that is loaded gets another process's lock and settings", async () => {
  const server = await openEngine(scripts);
  const desktop = await openEngine(server.folder, { home: server.home });
  await desktop.call('settings.change', { parallelRuns: 7 });
  await desktop.call('operator.lock', { pin, fullScreen: false });
  expect(await server.call('engine.state', {})).toMatchObject({
    operator: { locked: true },
    settings: { parallelRuns: 7 },
  });
});
