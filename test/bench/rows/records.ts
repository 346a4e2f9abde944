import { appendFileSync } from 'node:fs';
import { cli } from '../../support/cli';
import { tempFolder } from '../../support/folders';
import { logbookFiles, packScript, shopWith } from '../../support/records';
import type { Figure } from '../figures';
import { openWarmApp } from '../window';

const script = `${packScript}
  async function median(action) {
    const times = [];
    for (let turn = 0; turn < 300; turn++) {
      const began = performance.now();
      await action();
      times.push(performance.now() - began);
    }
    return times.sort((a, b) => a - b)[150];
  }
  export const measure = tool({ input: { before: z.int() }, async run({ before }) {
    for (let turn = 0; turn < before; turn++) await serial.next(50);
    return { next: await median(() => serial.next()), add: await median(() => packed.add({ serial: 1, part: 'Hinge' })) };
  } });`;

export async function records(): Promise<Figure[]> {
  const { share, folder } = shopWith(script);
  const home = tempFolder();
  async function measure(before: number): Promise<{ next: number; add: number }> {
    const { json, stdout } = await cli(['run', 'measure', `before=${before}`, '--scripts', folder, '--json'], { home });
    if (json().status !== 'ok') throw new Error(stdout);
    return json().outputs[0].value;
  }
  const young = await measure(0);
  for (let first = 0; first < 1_000_000; first += 10_000) {
    const rows = Array.from({ length: 10_000 }, (_, at) => first + at).map((serial) => {
      const at = new Date(Date.now() + serial * 1000);
      return `${JSON.stringify({ at, station: 'PACK-1', operator: 'B-1042', serial, part: `Part ${serial}` })}\n`;
    });
    appendFileSync(logbookFiles(share)[0], rows.join(''));
  }
  const old = await measure(20_000);

  const app = await openWarmApp(folder, 'pack');
  const began = performance.now();
  const stall = await app.stallDuring(() =>
    app.click('nav button:has(.lucide-book-text)', '[role=dialog] [role=cell]', 'Part 999999'),
  );
  const opening = performance.now() - began;
  await app.close();

  const frame: Figure['baseline'] = ['a frame', 1000 / 60];
  return [
    {
      measure: "A counter's `next()` after 20,000 calls, 1,000,000 numbers",
      unit: 'ms',
      value: old.next,
      baseline: ['a new counter', young.next],
      target: 1.5,
    },
    {
      measure: "A logbook's `add()` after 1,000,000 rows",
      unit: 'ms',
      value: old.add,
      baseline: ['a new logbook', young.add],
      target: 1.5,
    },
    { measure: 'Opening those rows in Records', unit: 'ms', value: opening, baseline: frame },
    { measure: 'Longest stall: meanwhile', unit: 'ms', value: stall, baseline: frame, target: 6 },
  ];
}
