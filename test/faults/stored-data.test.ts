import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { largestAppLog, openAppLog } from '../../electron/engine/storage/app-log';
import { openEngine } from '../support/engine';
import { root, tempFolder } from '../support/folders';
import { serveApp } from '../support/served-app';
import { filesIn, scriptHead } from '../support/traces';

const fixture = join(root, 'test/fixtures/stored-v1');
const toolId = 'cut';

/** A copy of what format version 1 stored, with every record changed by `damage`. */
async function openStored(damage?: (text: string) => string) {
  const home = tempFolder();
  cpSync(join(fixture, 'home'), home, { recursive: true });
  const records = filesIn(home).filter((file) => file.endsWith('.json') && basename(file) !== 'desktop.json');
  for (const file of damage ? records : []) writeFileSync(file, damage!(readFileSync(file, 'utf8')));
  const contents = () => records.map((file) => readFileSync(file, 'utf8'));
  const before = contents();
  const engine = await openEngine(join(fixture, 'scripts'), { home });
  await engine.listing();
  return { engine, records, before, contents };
}

test('what format version 1 stored opens whole', async () => {
  const { engine } = await openStored();
  expect(await engine.call('engine.state', {})).toMatchObject({
    settings: { parallelRuns: 3, historyDays: 36500 },
    operator: { locked: true },
    notices: [],
  });
  await engine.call('operator.unlock', { pin: '2468' });
  expect(await engine.call('tool.open', { toolId })).toMatchObject({
    presets: [{ name: 'Oak', typed: { depth: '4' } }],
    lastTyped: { depth: '2,5' },
  });

  const { runs } = await engine.call('history.list', {});
  expect(runs.map(({ status }) => status)).toEqual(['interrupted', 'failed', 'ok']);
  expect(runs[1].error?.message).toBe('Too deep');
  const run = await engine.call('run.get', { runId: runs[2].id });
  const { outputs } = await engine.publicResult(run);
  expect(outputs.map(({ kind }) => kind)).toEqual([
    'text',
    'json',
    'table',
    'chart',
    'diff',
    'markdown',
    'html',
    'image',
    'file',
  ]);
  expect(outputs[0]).toEqual({ kind: 'text', text: '130 with a key of 11' });
  expect((await engine.call('output.rows', { runId: run.id, output: 2, start: 249, count: 5 })).rows).toEqual([[249]]);
  expect(readFileSync((outputs[8] as { path: string }).path, 'utf8')).toBe('G1 Z-2.5');
  expect(await engine.log(run)).toEqual(['Cutting', 'Blade is worn']);
  expect((await engine.result(toolId, { depth: '1' })).outputs[0]).toEqual({
    kind: 'text',
    text: '52 with a key of 11',
  });
});

test.for([
  ['cut off', (text: string) => text.slice(0, text.length / 2)],
  ['zeroed', (text: string) => '\0'.repeat(text.length)],
  ['of the wrong shape', () => '{"version":1,"parallelRuns":"many","historyDays":-1}'],
] as const)('a file that is %s is set aside with a notice, and never overwritten', async ([, damage]) => {
  const { engine, records, before } = await openStored(damage);
  await engine.call('settings.change', { parallelRuns: 5 });
  await engine.call('globals.set', { name: 'rate', typed: '7' });
  expect(await engine.call('presets.save', { toolId, name: 'Oak', typed: { depth: '1' } })).toHaveLength(1);
  expect((await engine.call('history.list', {})).runs).toEqual([]);
  const { settings, notices } = await engine.call('engine.state', {});
  expect(settings).toMatchObject({ parallelRuns: 5, historyDays: 90 });
  expect(notices[0]).toMatch(/was damaged.*It was kept as/);
  const now = filesIn(engine.home);
  const kept = records.map((file) => now.find((each) => each.startsWith(`${file}.damaged-`)) ?? file);
  expect(kept.map((file) => readFileSync(file, 'utf8'))).toEqual(before);
});

test('data from a newer version is left untouched', async () => {
  const { engine, before, contents } = await openStored((text) => text.replace('"version":1', '"version":2'));
  const changes = {
    'settings.change': { parallelRuns: 5 },
    'globals.set': { name: 'rate', typed: '7' },
    'globals.reset': { name: 'rate' },
    'presets.save': { toolId, name: 'Oak', typed: {} },
    'operator.lock': { pin: '1234', fullScreen: false },
  };
  for (const [name, payload] of Object.entries(changes)) {
    expect(await engine.answer(name, payload)).toEqual({
      ok: false,
      message: expect.stringContaining('a newer version'),
    });
  }
  await engine.call('history.clear', {});
  await engine.ended(await engine.start(toolId, { depth: '1' }));
  expect((await engine.call('engine.state', {})).notices).toEqual([expect.stringContaining('newer version')]);
  await engine.close();
  expect(contents()).toEqual(before);
});

const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'tmpfs', tempFolder()]).status === 0;

test.skipIf(!canMount)(
  'a full disk fails a save with a message, loses nothing, and the result is still shown',
  async () => {
    const folder = tempFolder({
      'job.ts': `${scriptHead} globalVariable('rate', z.number().default(1));
      export const job = tool({ id: 'job', run() { console.log('working'); return [output.text('The answer'), output.file('a.txt', 'a')]; } });`,
    });
    const home = tempFolder();
    // A small disk that only this process sees, and that goes with it.
    const app = await serveApp({
      folder,
      home,
      wrapper: ['unshare', '-rm', 'sh', '-c', 'mount -t tmpfs -o size=1m tmpfs "$TOOLCRIB_HOME" && exec "$@"', '-'],
    });
    onTestFinished(() => app.close());
    await app.call('settings.change', { parallelRuns: 2 });
    await app.call('globals.set', { name: 'rate', typed: '2' });
    const filler = `/proc/${app.process.pid}/root${home}/filler`;
    expect(() => writeFileSync(filler, Buffer.alloc(2 ** 21))).toThrow('ENOSPC');

    const full = 'could not be saved: the disk is full';
    await expect(app.call('settings.change', { parallelRuns: 3 })).rejects.toThrow(full);
    await expect(app.call('globals.set', { name: 'rate', typed: '3' })).rejects.toThrow(full);
    await expect(app.call('presets.save', { toolId: 'job', name: 'A', typed: {} })).rejects.toThrow(full);
    const { runId } = await app.call('run.start', { toolId: 'job', typed: {} });
    await expect
      .poll(() => app.call('run.get', { runId }))
      .toMatchObject({
        status: 'ok',
        saveError: 'This run is not in history: the disk is full.',
        outputs: [
          { content: { text: 'The answer' } },
          { content: { text: expect.stringContaining('the disk is full') } },
        ],
      });

    rmSync(filler);
    expect((await app.run('job')).status).toBe('ok');
    expect((await app.call('engine.state', {})).settings.parallelRuns).toBe(2);
    expect((await app.call('globals.list', {})).globals).toMatchObject([{ typed: '2' }]);
  },
);

test('the log file rotates', () => {
  const home = tempFolder();
  const log = openAppLog(home);
  for (let entry = 0; entry < 500; entry++) log.write(`${entry} ${'x'.repeat(7000)}`);
  expect(filesIn(home).map((file) => basename(file))).toEqual(['toolcrib.log', 'toolcrib.old.log']);
  for (const file of filesIn(home)) expect(statSync(file).size).toBeLessThan(largestAppLog + 8000);
  expect(readFileSync(log.path, 'utf8')).toContain('] 499 ');
});

test('temporary files of a killed process go, also where the next one has its id, as in a container', async () => {
  const started = Date.now() - process.uptime() * 1000;
  const home = tempFolder({ [`tmp/${process.pid}-${Math.round(started - 10_000)}-abcdef/uploads/big.bin`]: '' });
  await (await openEngine({}, { home })).close();
  expect(filesIn(join(home, 'tmp'))).toEqual([]);
});
