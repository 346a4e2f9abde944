import { setTimeout as sleep } from 'node:timers/promises';
import { repeat, type Figure } from '../figures';
import { canReadProcesses, memoryOf, processorTimeOf } from '../processes';
import { quoteFolder, quoteId } from '../scripts';
import { openEmptyWindow, openWarmApp, output, runButton, type Window } from '../window';
import { saveScript } from './save';

/** Each figure is read after the same rest. No garbage collection is forced. */
const rest = 10_000;

async function atRest(window: Window) {
  await sleep(rest / 2);
  const before = processorTimeOf(window.pid);
  await sleep(rest / 2);
  return { memory: memoryOf(window.pid), busy: (100 * (processorTimeOf(window.pid) - before)) / (rest / 2) };
}

const runs = (app: Window, from: number, to: number) =>
  repeat(to - from + 1, (turn) => app.click(runButton, output, `Quote ${from + turn} for`));

export async function idle(): Promise<Figure[]> {
  if (!canReadProcesses) return [];
  // One at a time: two would share their pages, and each be charged half.
  const window = await openEmptyWindow();
  const empty = await atRest(window).finally(window.close);
  const app = await openWarmApp(quoteFolder(), quoteId);
  await runs(app, 1, 1);
  const { memory, busy } = await atRest(app).finally(app.close);
  return [
    {
      measure: 'Idle memory of all processes, one warm tool',
      unit: 'MB',
      value: memory,
      baseline: ['empty window', empty.memory],
      target: 1.7,
    },
    { measure: 'Idle processor time', unit: '%', value: busy, baseline: ['one core', 100], target: 0.01 },
  ];
}

export async function leaks(): Promise<Figure[]> {
  if (!canReadProcesses) return [];
  const folder = quoteFolder();
  const app = await openWarmApp(folder, quoteId);
  // A scanner stays alive after a save, so both readings need one for their difference to be a leak.
  await saveScript(app, folder, -1);
  await runs(app, 1, 100);
  const early = await atRest(app);
  await runs(app, 101, 1000);
  await repeat(100, (turn) => saveScript(app, folder, turn));
  // So that a worker is warm again, as it was before.
  await runs(app, 1, 1);
  const late = await atRest(app).finally(app.close);
  const measure = 'Memory after 1,000 runs and 100 reloads';
  return [
    { measure, unit: 'MB', value: late.memory, baseline: ['after 100 runs and 1 reload', early.memory], target: 1.15 },
  ];
}
