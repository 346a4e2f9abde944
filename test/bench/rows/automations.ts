import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { tempFolder } from '../../support/folders';
import { median, repeat, timed, type Figure } from '../figures';
import { canReadProcesses, processorTimeOf } from '../processes';
import { call, openApp, type Window } from '../window';
import { count, scripts, smallFiles, timeBatch, toolId } from './batch';

async function watch(app: Window, folder: string, out?: string): Promise<{ id: string }> {
  const trigger = { kind: 'folder', folder, path: ['file'], settleSeconds: 0, keep: false };
  const setup = { name: 'Shout', toolId, trigger, out, print: false, apply: false, confirmed: false };
  return call(app, 'automations.save', { setup, typed: {} });
}

async function until(isDone: () => Promise<boolean> | boolean) {
  while (!(await isDone())) await sleep(100);
}

/** Like a batch, the hot folder leaves its results in history. The second figure also saves them in a folder. */
export async function backlog(): Promise<Figure[]> {
  const app = await openApp(tempFolder(scripts));

  async function asBacklog(out?: string) {
    const folder = smallFiles();
    let id = '';
    const time = await timed(async () => {
      ({ id } = await watch(app, folder, out));
      await until(() => !readdirSync(folder).some((name) => name.endsWith('.txt')));
    });
    if (readdirSync(join(folder, 'done')).length !== count) throw new Error('Not every file ended well.');
    await call(app, 'automations.delete', { id });
    return time;
  }

  const turns = await repeat(3, async () => [
    await timeBatch(app),
    await asBacklog(),
    await asBacklog(tempFolder()),
  ]).finally(app.close);
  const [batch, plain, saving] = [0, 1, 2].map((at) => median(turns.map((turn) => turn[at])));
  const baseline: Figure['baseline'] = ['a batch of them', batch];
  return [
    { measure: 'A hot folder with a backlog of 1,000 small files', unit: 'ms', value: plain, baseline, target: 1.5 },
    { measure: 'The same, saving each result in a folder', unit: 'ms', value: saving, baseline },
  ];
}

export async function watching(): Promise<Figure[]> {
  if (!canReadProcesses) return [];
  const rest = 30_000;
  const app = await openApp(tempFolder(scripts));
  await repeat(10, () => watch(app, tempFolder(), tempFolder()));
  // As in the other idle row, no caret blinks. Without a graphics card, that alone takes most of the target.
  await app.inPage(() => (document.activeElement as HTMLElement).blur());
  // V8 tidies each process once, about half a minute after the launch.
  await sleep(45_000);
  const before = processorTimeOf(app.pid);
  await sleep(rest);
  const value = (100 * (processorTimeOf(app.pid) - before)) / rest;
  await app.close();
  return [
    {
      measure: 'Idle processor time, ten folders watched',
      unit: '%',
      value,
      baseline: ['one core', 100],
      target: 0.01,
    },
  ];
}
