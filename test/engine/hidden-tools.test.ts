import { cpSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Envelope } from '../../electron/common/contract';
import { mount } from '../hosts/server';
import { cli } from '../support/cli';
import { openEngine } from '../support/engine';
import { root, tempFolder } from '../support/folders';
import { scriptHead } from '../support/traces';

const scripts = {
  'floor/pack.ts': `${scriptHead} export const pack = tool({ input: { note: z.string().default('') }, run: () => 'Packed' });`,
  'office/pay.ts': `${scriptHead} globalVariable('wage', z.number().default(31));
    export const pay = tool({ input: { sheet: field.file() }, run: () => output.file('wages.txt', 'Paid') });
    export const wait = tool({ run: never });`,
};
const [pack, pay] = ['floor/pack:pack', 'office/pay:pay'];
const lock = { pin: '2468', fullScreen: false, shown: { tools: [pack], groups: ['floor'] } };
const refusal = (text: string): Envelope => ({ ok: false, message: expect.stringContaining(text) });
const desktop = { documentsFolder: () => tempFolder() };

test('no call, reply or event gives an operator a hidden tool, and unlocking brings it all back', async () => {
  const engine = await openEngine(scripts);
  await engine.listing();
  const sheet = join(engine.folder, 'floor/pack.ts');
  const runId = (await engine.ended(await engine.start('pay', { sheet }))).id;
  const shownRun = await engine.run('pack');
  const { batchId } = await engine.call('batch.start', { toolId: pay, typed: {}, path: ['sheet'], files: [sheet] });
  await expect.poll(async () => (await engine.call('engine.state', {})).batches[0].items[0].status).toBe('ok');
  await engine.call('presets.save', { toolId: pack, name: 'Usual', typed: { note: 'a' } });

  const waiting = await engine.start('wait');
  await expect(engine.call('operator.lock', lock)).rejects.toThrow('"Wait" is still running.');
  await engine.call('run.stop', { runId: waiting });
  await engine.ended(waiting);
  await engine.call('operator.lock', lock);
  engine.events.length = 0;

  const owner = { toolId: pay };
  const calls = {
    'tool.open': owner,
    'tool.globals': owner,
    'form.check': { owner, typed: {} },
    'form.choices': { owner, typed: {}, path: [] },
    'table.preview': { owner, typed: {}, path: [] },
    'run.start': { ...owner, typed: { sheet } },
    'run.get': { runId },
    'run.log': { runId, start: 0, count: 1 },
    'output.copy': { runId, output: 0 },
    'output.export': { runId, output: 0 },
    'output.compare': { runId: shownRun.id, output: 0, other: { runId, output: 0 } },
    'batch.start': { ...owner, typed: {}, path: ['sheet'], files: [sheet] },
    'batch.retry': { batchId },
    'batch.exportResults': { batchId },
    'send.batchResults': { batchId },
    'history.list': owner,
  };
  for (const [name, payload] of Object.entries(calls)) {
    expect(await engine.answer(name, payload), name).toEqual(refusal('not available in operator mode'));
  }
  await expect(engine.runFilePath(runId, 'files/wages.txt')).rejects.toThrow('not available');
  for (const [name, payload] of Object.entries({
    'presets.save': { name: 'Usual', typed: {} },
    'presets.rename': { name: 'Usual', newName: 'Other' },
    'presets.delete': { name: 'Usual' },
  })) {
    expect(await engine.answer(name, { toolId: pack, ...payload })).toEqual(refusal('Ask your supervisor'));
  }
  expect((await engine.call('tool.open', { toolId: pack })).presets).toMatchObject([{ typed: { note: 'a' } }]);

  // A new tool shows in a group that is shown whole, and a new name does not bring a hidden one out.
  renameSync(join(engine.folder, 'office/pay.ts'), join(engine.folder, 'office/salary.ts'));
  engine.write({ 'floor/weigh.ts': 'export const weigh = () => 1;' });
  await engine.call('catalog.rescan', {});
  expect((await engine.listing()).manifests.map(({ id }) => id)).toEqual([pack, 'floor/weigh:weigh']);
  const replies = [
    await engine.call('engine.state', {}),
    await engine.call('history.list', {}),
    await engine.call('history.list', { search: 'pay' }),
    await engine.call('send.receivers', {}),
    await engine.call('globals.list', {}),
  ];
  expect(JSON.stringify([replies, engine.events])).not.toMatch(/:pay|wage/i);
  expect(replies[1]).toMatchObject({ runs: [{ toolId: pack }] });

  await engine.call('operator.unlock', { pin: lock.pin });
  expect((await engine.call('run.get', { runId })).status).toBe('ok');
  expect((await engine.call('engine.state', {})).batches).toHaveLength(1);
  expect(await engine.call('operator.lastChoice', {})).toEqual({ shown: lock.shown });
});

test('the API and the command line follow a lock that another process set', async () => {
  const folder = tempFolder(scripts);
  const server = await mount(folder);
  try {
    const { home } = server;
    const { upload } = (await server.upload('a.txt', 'a')).json;
    const { id, outputs } = (await server.run('pay', { sheet: upload })).json;
    await (await openEngine(folder, { home })).call('operator.lock', lock);

    expect((await server.run('pay', { sheet: upload })).status).toBe(404);
    expect((await server.ask(outputs[0].url)).status).toBe(404);
    expect((await server.ask('/api/tools')).json.tools).toMatchObject([{ id: pack }]);
    expect((await server.ask('/api/openapi.json')).text).not.toContain('pay');
    expect((await server.run('pack')).status).toBe(200);

    expect(await cli(['run', 'pay', 'sheet=x', '--scripts', folder], { home })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('not available in operator mode'),
    });
    expect((await cli(['apply', id], { home })).stderr).toContain('not available in operator mode');
    expect(await cli(['list', '--scripts', join(folder, 'office')], { home })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(`only the scripts folder ${folder} opens`),
    });
    const automations = await openEngine(folder, { home, runsSavedAutomations: true });
    expect((await automations.run('pay', { sheet: join(folder, 'floor/pack.ts') })).status).toBe('ok');
  } finally {
    await server.close();
  }
});

test('a lock that hides nothing keeps the desktop app to its folder, and leaves commands alone', async () => {
  const engine = await openEngine(scripts);
  const { home, folder } = engine;
  await engine.call('operator.lock', { pin: '2468', fullScreen: false });
  const other = tempFolder();
  await expect(openEngine(other, { home, desktop })).rejects.toMatchObject({ code: 'LOCKED_FOLDER', folder });
  expect((await openEngine(other, { home })).folder).toBe(other);
});

test('a lock of the first release shows every tool, and keeps the desktop app to the folder that it had', async () => {
  const home = tempFolder();
  cpSync(join(root, 'test/fixtures/stored-v1/home'), home, { recursive: true });
  const engine = await openEngine(scripts, { home });
  expect((await engine.listing()).manifests).toHaveLength(3);
  await expect(openEngine(engine.folder, { home, desktop })).rejects.toMatchObject({ folder: '/workshop/scripts' });
  await engine.call('operator.unlock', { pin: '2468' });
  await openEngine(engine.folder, { home, desktop });
});

test('a stored choice of tools opens whole', async () => {
  const engine = await openEngine({
    'toolcrib.json': '{ "id": "stored-v1" }',
    'all.ts': `${scriptHead} export const weigh = tool({ id: 'weigh', run() {} }), cut = tool({ id: 'cut', run() {} });
      export const box = tool({ id: 'box', group: 'Packing', run() {} });`,
  });
  cpSync(join(root, 'test/fixtures/stored-lock/home'), engine.home, { recursive: true });
  expect((await engine.listing()).manifests.map(({ id }) => id).sort()).toEqual(['box', 'weigh']);
  await engine.call('operator.unlock', { pin: '2468' });
  expect(await engine.call('operator.lastChoice', {})).toEqual({ shown: { tools: ['weigh'], groups: ['Packing'] } });
});

test('a lock that cannot be read hides every tool', async () => {
  const engine = await openEngine(scripts, { home: tempFolder({ 'operator.json/in-the-way': '' }) });
  expect((await engine.listing()).manifests).toEqual([]);
});
