import { existsSync, readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { engineCalls } from '../../electron/common/contract/engine-calls';
import { createScheduler } from '../../electron/engine/batches/scheduler';
import { cacheDays } from '../../electron/engine/storage/cache-sweep';
import { cli } from '../support/cli';
import { openEngine } from '../support/engine';
import { tempFolder } from '../support/folders';
import { scriptHead } from '../support/traces';

const scripts = {
  'tools.ts': `${scriptHead}
import { readFileSync } from 'node:fs';
const asking = { run: () => ask('How many?', z.number()) };
export const one = tool(asking), two = tool({ ...asking });
export const quick = tool({ run() { console.log('working'); progress('Halfway'); return 'quick'; } });
export const picky = tool({ input: { file: field.file() }, run: ({ file }) => readFileSync(file, 'utf8') || ask('What goes here?', z.string()) });
`,
};

test('runs that wait for an answer leave their places to other tools, and go on when answered', async () => {
  const engine = await openEngine(scripts);
  await engine.call('settings.change', { parallelRuns: 1 });
  const [one, two, again] = [await engine.start('one'), await engine.start('two'), await engine.start('one')];
  expect((await engine.ended(await engine.start('quick'))).status).toBe('ok');
  // A tool's own runs stay in order.
  expect((await engine.call('run.get', { runId: again })).status).toBe('queued');
  for (const runId of [two, one, again]) {
    await engine.until(runId, (run) => run.question);
    await engine.call('run.answer', { runId, question: 0, typed: '7' });
    expect((await engine.ended(runId)).outputs).toMatchObject([{ content: { text: '7' } }]);
  }
});

test('a file that waits for an answer holds up neither its batch nor another tool', async () => {
  const engine = await openEngine(scripts);
  await engine.call('settings.change', { parallelRuns: 1 });
  const files = [tempFolder({ '1.txt': '', '2.txt': 'two' })];
  await engine.call('batch.start', { toolId: await engine.idOf('picky'), typed: {}, path: ['file'], files });
  const statuses = async () => (await engine.call('engine.state', {})).batches[0]!.items.map(({ status }) => status);
  await expect.poll(statuses).toEqual(['running', 'ok']);
  expect((await engine.run('quick')).status).toBe('ok');
  const [asking] = (await engine.call('engine.state', {})).runs;
  await engine.call('run.answer', { runId: asking!.id, question: 0, typed: 'one' });
  await expect.poll(statuses).toEqual(['ok', 'ok']);
  expect((await engine.call('history.list', {})).runs.map(({ origin }) => origin)).toEqual(['api', 'batch', 'batch']);
});

test('a batch in which every file asks starts only a few beyond its limit', async () => {
  const answers: (() => void)[] = [];
  const scheduler = createScheduler<number>({
    limit: () => 2,
    perform: (_, setAsking) =>
      new Promise((resolve) => {
        answers.push(resolve);
        setAsking(true);
      }),
  });
  const done = scheduler.add(Array.from({ length: 100 }, (_, index) => index));
  expect(answers).toHaveLength(6);
  expect(scheduler.cancel()).toHaveLength(94);
  for (const answer of answers) answer();
  await done;
  expect(scheduler.isBusy()).toBe(false);
});

test('listeners that throw change nothing for the run or for other listeners', async () => {
  const engine = await openEngine(scripts);
  const broken = () => {
    throw new Error('Broken listener');
  };
  engine.listen(broken);
  expect((await engine.run('quick', {}, { onChange: broken, onLog: broken, onAccepted: broken })).status).toBe('ok');
  expect((await engine.ended(await engine.start('quick'))).status).toBe('ok');
  expect(readFileSync(engine.logPath, 'utf8')).toContain('Broken listener');
});

test('every event of a run carries the name that its caller gave, and history has its origin', async () => {
  const engine = await openEngine(scripts);
  const { runId } = await engine.call('run.start', { toolId: await engine.idOf('quick'), typed: {}, name: 'mine' });
  await engine.ended(runId);
  const names = engine.events.flatMap((event) => (event.type === 'run' ? [event.run.name] : []));
  expect(new Set(names)).toEqual(new Set(['mine']));
  await cli(['run', 'quick', '--scripts', engine.folder], { home: engine.home });
  expect((await engine.call('history.list', {})).runs.map(({ origin }) => origin)).toEqual(['cli', 'window']);
});

test('listing, finding and running wait for a folder switch, also one that begins while they wait', async () => {
  const next = tempFolder({ 'next.ts': `export const next = () => 'next';` });
  const engine = await openEngine(scripts);
  const early = engine.listing();
  await Promise.resolve();
  const switched = engine.openFolder(next);
  const [listing, tool] = await Promise.all([engine.listing(), engine.findTool('next'), switched]);
  expect([await early, listing].map(({ manifests }) => manifests.map(({ id }) => id))).toEqual([[tool.id], [tool.id]]);

  void engine.openFolder(next);
  expect((await engine.execute({ toolId: tool.id, input: {}, origin: 'api' })).status).toBe('ok');
});

test('a command sweeps the cache too, once a day', async () => {
  const home = tempFolder({ 'cache/compiled/first': '', 'cache/compiled/second': '' });
  const sweeps = async (name: string) => {
    const [path, long] = [join(home, 'cache/compiled', name), new Date(Date.now() - (cacheDays + 1) * 86_400_000)];
    utimesSync(path, long, long);
    await cli(['list', '--scripts', tempFolder()], { home });
    return !existsSync(path);
  };
  expect([await sweeps('first'), await sweeps('second')]).toEqual([true, false]);
});

test('operator mode refuses each call that is not declared for operators', async () => {
  const engine = await openEngine({});
  await engine.call('operator.lock', { pin: '1234', fullScreen: false });
  const others = Object.entries(engineCalls).filter(([, { forOperators }]) => !forOperators);
  expect(others.map(([name]) => name)).toContain('globals.set');
  for (const [name] of others) await expect(engine.call(name as never, {} as never)).rejects.toThrow('Operator mode');
});
