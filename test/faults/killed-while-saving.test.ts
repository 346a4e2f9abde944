import fc from 'fast-check';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { tempFolder } from '../support/folders';
import { serveApp, type ServedApp } from '../support/served-app';
import { filesIn, isRunning, scriptHead } from '../support/traces';

const scripts = {
  'job.ts': `${scriptHead}
import { writeFileSync } from 'node:fs';
globalVariable('count', z.number().default(0));
export const job = tool({ id: 'job', input: { count: z.number() }, run({ count }) { console.log(count); return output.file('count.txt', String(count)); } });
export const endless = tool({ id: 'endless', async run() { writeFileSync(tempDir() + '/scrap', ''); console.log('begun'); progress(String(process.pid)); for (;;); } });
`,
};

/** Each saves ever higher numbers, and reads back the one that it finds. */
const stores: Record<
  string,
  { save(app: ServedApp, count: number): Promise<unknown>; read(app: ServedApp): Promise<number> }
> = {
  settings: {
    save: (app, count) => app.call('settings.change', { historyMegabytes: 2000 + count }),
    read: async (app) => (await app.call('engine.state', {})).settings.historyMegabytes - 2000,
  },
  globals: {
    save: async (app, count) => expect(await app.call('globals.set', { name: 'count', typed: `${count}` })).toEqual([]),
    read: async (app) => Number((await app.call('globals.list', {})).globals[0].typed ?? 0),
  },
  presets: {
    save: (app, count) => app.call('presets.save', { toolId: 'job', name: 'Usual', typed: { count: `${count}` } }),
    read: async (app) => {
      const presets = await app.call('presets.save', { toolId: 'job', name: 'Written after', typed: {} });
      return Number((presets.find(({ name }) => name === 'Usual')?.typed as any)?.count ?? 0);
    },
  },
  history: {
    save: async (app, count) => expect((await app.run('job', { count })).status).toBe('ok'),
    async read(app) {
      const { runs } = await app.call('history.list', {});
      expect(runs.filter(({ status }) => status !== 'ok' && status !== 'interrupted')).toEqual([]);
      const latest = runs.find(({ status }) => status === 'ok');
      if (!latest) return 0;
      const { outputs, typed } = await app.call('run.get', { runId: latest.id });
      expect(outputs).toMatchObject([{ name: 'count.txt' }]);
      expect(await app.call('run.log', { runId: latest.id, start: 0, count: 2 })).toMatchObject([
        { text: (typed as any).count },
      ]);
      return Number((typed as any).count);
    },
  },
};

test('killed at 200 seeded moments, it has all that it reported saved @slow', { timeout: 1_500_000 }, async () => {
  const [folder, home] = [tempFolder(scripts), tempFolder()];
  const names = Object.keys(stores);
  const reported = Object.fromEntries(names.map((name) => [name, 0]));
  const moments = fc.sample(fc.noBias(fc.integer({ min: 0, max: 30 })), { seed: 8, numRuns: 200 });
  let app = await serveApp({ folder, home });
  onTestFinished(() => app.close());

  for (const [round, moment] of moments.entries()) {
    // Globals and runs each need a runner, which is slow to start, so they take turns with the others.
    const slow = { 0: 'globals', 2: 'history' }[round % 4];
    const busy = ['settings', 'presets', ...(slow ? [slow] : [])];
    const save = async (name: string) => {
      await stores[name].save(app, reported[name] + 1);
      reported[name] += 1;
    };
    await Promise.all(busy.map(save));
    let killed = false;
    const writers = busy.map(async (name) => {
      while (!killed) await save(name).catch((error) => killed || Promise.reject(error));
    });
    await setTimeout(moment);
    killed = true;
    await Promise.all([app.kill(), ...writers]);

    app = await serveApp({ folder, home });
    for (const name of names) {
      const found = await stores[name].read(app);
      // The one that was under way may have made it.
      expect([reported[name], reported[name] + 1], `${name}, round ${round}`).toContain(found);
      reported[name] = found;
    }
    expect((await app.call('engine.state', {})).notices).toEqual([]);
  }
});

test('a run cut short reads "interrupted", keeps its log, and leaves no runner or temporary file', async () => {
  const [folder, home] = [tempFolder(scripts), tempFolder()];
  const first = await serveApp({ folder, home });
  const second = await serveApp({ folder, home });
  onTestFinished(() => second.close());
  const { runId } = await first.call('run.start', { toolId: 'endless', typed: {} });
  await expect.poll(() => first.call('run.get', { runId })).toMatchObject({ logLines: 1, progress: expect.anything() });
  const runner = Number((await first.call('run.get', { runId })).progress?.message);
  // While it lives, another process neither lists it as interrupted nor deletes it.
  await second.call('history.clear', {});
  expect((await second.call('history.list', {})).runs).toEqual([]);

  await first.kill();
  await expect.poll(() => isRunning(runner)).toBe(false);
  expect((await second.call('history.list', {})).runs).toMatchObject([{ id: runId, status: 'interrupted' }]);
  expect((await second.call('run.get', { runId })).logLines).toBe(1);
  expect(filesIn(join(home, 'tmp'))).toHaveLength(1);
  await (await serveApp({ folder, home })).close();
  expect(filesIn(join(home, 'tmp'))).toEqual([]);
});

test('two processes that save at the same time lose no update', async () => {
  const [folder, home] = [tempFolder(scripts), tempFolder()];
  const apps = [await serveApp({ folder, home }), await serveApp({ folder, home })];
  onTestFinished(async () => void (await Promise.all(apps.map((app) => app.close()))));
  const counts = Array.from({ length: 40 }, (_, at) => at + 1);
  await Promise.all([
    apps[0].call('settings.change', { historyDays: 7 }),
    apps[1].call('settings.change', { parallelRuns: 2 }),
    ...counts.map((count) => apps[count % 2].call('presets.save', { toolId: 'job', name: `${count}`, typed: {} })),
    ...counts.map((count) => apps[count % 2].run('job', { count })),
  ]);
  for (const app of apps) {
    await app.call('catalog.rescan', {});
    expect((await app.call('engine.state', {})).settings).toMatchObject({ historyDays: 7, parallelRuns: 2 });
    expect((await app.call('tool.open', { toolId: 'job' })).presets.map(({ name }) => Number(name))).toEqual(counts);
    expect((await app.call('history.list', {})).runs).toHaveLength(40);
  }
});
