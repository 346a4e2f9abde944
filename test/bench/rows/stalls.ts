import { setTimeout as sleep } from 'node:timers/promises';
import { tempFolder } from '../../support/folders';
import { loopbackPrinter } from '../../support/label-printer';
import { repeat, type Figure } from '../figures';
import { appearance } from '../in-page';
import { openWarmApp, output, runButton, type Window } from '../window';
import { cells, openTable, showTable } from './tables';

const logScript = `import { tool } from 'toolcrib';
  export const log = tool({ run() { for (let line = 1; line <= 1e6; line++) console.log('Cut', line, 'is done.'); } });`;

const formScript = `import { tool, z } from 'toolcrib';
  const kinds = [z.string().max(12), z.number().min(0), z.enum(['Oak', 'Birch']), z.boolean(), z.iso.date()];
  const fields = Array.from({ length: 200 }, (_, at) => ['field' + at, kinds[at % kinds.length]]);
  export const form = tool({ input: z.object(Object.fromEntries(fields)), run() {} });`;

const labelsScript = `import { output, tool } from 'toolcrib';
  const label = (_, at) => ({ code: { type: 'code128', text: 'S' + (at + 1) }, lines: ['Bracket', 'Shelf ' + (at % 40)] });
  export const labels = tool({
    run: () => output.labels(Array.from({ length: 5000 }, label), { stock: { width: 50, height: 25 }, printer: 'labels' }),
  });`;

const chartScript = (type: string) => `import { output, tool } from 'toolcrib';
  const point = (_, at) => ({ x: at, y: Math.sin(at / 3000) * 40 + ((at * 7919) % 1009) / 50 });
  export const chart = tool({
    run: () => output.chart({ type: '${type}', rows: Array.from({ length: 100_000 }, point), x: 'x', y: 'y' }),
  });`;

/** What an action sets off may come a little after its result. */
const stallOf = (app: Window, action: () => Promise<unknown>) => app.stallDuring(() => action().then(() => sleep(300)));

async function inTable(length: number) {
  const app = await openTable(length);
  const showing = await stallOf(app, () => showTable(app, 0));
  const header = (column: number) => `${output} [role=columnheader]:nth-child(${column}) button`;
  const sorting = await stallOf(app, async () => {
    await app.click(header(2), cells, 'Part 1 of');
    await app.click(header(4), cells, `Part ${(977 * 7919) % length} of`);
  });
  await app.close();
  return { showing, sorting };
}

async function inLog() {
  const app = await openWarmApp(tempFolder({ 'log.ts': logScript }), 'log:log');
  const stall = await stallOf(app, () => app.click(runButton, '[role=log]', 'Cut 1000000 is done.'));
  await app.close();
  return stall;
}

async function inForm() {
  const app = await openWarmApp(tempFolder({ 'form.ts': formScript }), 'form:form');
  const text = 'the quick brown fox jumps over the lazy dog';
  const stall = await stallOf(app, async () => {
    // Each pause is long enough for the form to be checked, and the text outgrows its field.
    await repeat(text.length, (at) => app.press(text[at]).then(() => sleep(text[at] === ' ' ? 400 : 40)));
    await app.inPage(appearance, '#tool-form [data-issue]', '12');
  });
  await app.close();
  return stall;
}

async function inChart(type: string) {
  const app = await openWarmApp(tempFolder({ 'chart.ts': chartScript(type) }), 'chart:chart');
  return stallOf(app, () => app.click(runButton, `${output} canvas[width]`)).finally(app.close);
}

async function inLabels() {
  const printer = await loopbackPrinter();
  const app = await openWarmApp(tempFolder({ 'labels.ts': labelsScript }), 'labels:labels');
  await app.inPage((payload) => (window as any).toolcrib.call('printers.save', payload), {
    printer: printer.as('labels'),
  });
  const labels = `${output} [role=group][aria-label=Labels]`;
  const stall = await stallOf(app, async () => {
    await app.click(runButton, labels, '1 to 6 of 5,000');
    await app.click(`${labels} button[aria-busy]:last-child`, labels, '5,000 labels were sent');
  });
  await app.close();
  await printer.close();
  return stall;
}

export async function stalls(): Promise<Figure[]> {
  const [small, large] = [await inTable(100_000), await inTable(1_000_000)];
  const against = { unit: 'ms', baseline: ['a frame', 1000 / 60] as Figure['baseline'], target: 6 } as const;
  return [
    { measure: 'Longest stall: showing those tables', value: Math.max(small.showing, large.showing), ...against },
    { measure: 'Longest stall: sorting them', value: Math.max(small.sorting, large.sorting), ...against },
    { measure: 'Longest stall: 1,000,000 log lines', value: await inLog(), ...against },
    { measure: 'Longest stall: typing in a 200-field form', value: await inForm(), ...against },
    { measure: 'Longest stall: a line chart of 100,000 points', value: await inChart('line'), ...against },
    { measure: 'Longest stall: a scatter chart of them', value: await inChart('scatter'), ...against },
    { measure: 'Longest stall: showing and sending 5,000 labels', value: await inLabels(), ...against },
  ];
}
