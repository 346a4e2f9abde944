import { setTimeout as sleep } from 'node:timers/promises';
import { tempFolder } from '../../support/folders';
import { median, type Figure } from '../figures';
import { canReadProcesses, peakDuring } from '../processes';
import { openWarmApp, output, runButton, type Window } from '../window';

function makeRows(length: number, run: number) {
  return Array.from({ length }, (_, id) => ({
    id,
    part: `Part ${(id * 7919) % length} of run ${run}.`,
    material: ['Oak', 'Birch', 'Acrylic'][id % 3],
    minutes: (id % 977) / 4,
    done: id % 2 === 0,
  }));
}

export function openTable(length: number) {
  const script = `import { tool } from 'toolcrib';
    let runs = 0;
    export const table = tool({ run: () => (${makeRows})(${length}, runs++) });`;
  return openWarmApp(tempFolder({ 'table.ts': script }), 'table:table');
}

export const cells = `${output} [role=cell]`;

/** The time includes the script's making of the rows. */
export const showTable = async (app: Window, run: number) =>
  (await app.click(runButton, cells, `Part 0 of run ${run}.`)).painted;

/** In the main process, for the same V8 that runs the script. */
const cloneTime = new Function(
  'length',
  `const rows = (${makeRows})(length, 0);
  const began = performance.now();
  structuredClone(rows);
  return performance.now() - began;`,
) as (length: number) => number;

async function measure(length: number, runs: number, between?: (app: Window) => Promise<unknown>) {
  const app = await openTable(length);
  const times: number[] = [];
  const show = async () => times.push(await showTable(app, times.length));
  const memory = canReadProcesses ? await peakDuring(app.pid, show) : undefined;
  while (times.length < runs) {
    await sleep(300);
    await between?.(app);
    await show();
  }
  await app.close();
  return { time: median(times), added: memory ? memory.peak - memory.before : NaN };
}

export async function tables(): Promise<Figure[]> {
  const clones: number[] = [];
  // In turns, so that whatever else the machine does falls on both.
  const small = await measure(100_000, 9, async (app) => clones.push(await app.inMain(cloneTime, 100_000)));
  const large = await measure(1_000_000, 3);
  const figures: Figure[] = [
    {
      measure: '100,000 rows × 5 columns → first rows painted',
      unit: 'ms',
      value: small.time,
      baseline: ['structuredClone', median(clones)],
      target: 2,
    },
    { measure: '1,000,000 rows', unit: 'ms', value: large.time, baseline: ['100,000 rows', small.time], target: 12 },
    {
      measure: '1,000,000 rows, added memory',
      unit: 'MB',
      value: large.added,
      baseline: ['100,000 rows', small.added],
      target: 12,
    },
  ];
  return figures.filter(({ value }) => !Number.isNaN(value));
}
