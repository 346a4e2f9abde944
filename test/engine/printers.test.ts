import { cpSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { spawnSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import type { Typed } from '../../electron/common/fields';
import { sendToPort, usualWaits } from '../../electron/engine/printers/network-printer';
import { nameFor } from '../../electron/engine/storage/home';
import { cli, startCli } from '../support/cli';
import { lacksCups, startCups } from '../support/cups';
import { openEngine, type TestEngine } from '../support/engine';
import { root, tempFolder } from '../support/folders';
import { decodeZpl, loopbackPrinter } from '../support/label-printer';
import { inkOf, lacking, pageSizes, pageTexts, pdfTools, rasters, scanned, wordsIn } from '../support/pdf-tools';
import { fileWith } from '../support/sample-files';

const scripts = {
  'labels.ts': `import { output, tool, z } from 'toolcrib';
    const input = { text: z.string().default('A1'), line: z.string().default('Part'), printer: z.string().optional() };
    const make = (stock) => ({ text, line, printer }) =>
      output.labels([{ code: { type: 'code128', text }, lines: [line] }], { stock, printer });
    const run = make({ width: 50, height: 25 });
    export const roll = tool({ input, run });
    export const scan = tool({ input, run, clearAfterRun: true, history: false });
    export const typed = tool({ input, run, live: true });
    export const sheet = tool({ input, run: make('avery-l7160') });`,
};
const missingTools = lacking(...pdfTools);

let engine: TestEngine;
let printer: Awaited<ReturnType<typeof loopbackPrinter>>;

beforeAll(async () => void (engine = await openEngine(scripts, { shared: true, watch: false })));
afterAll(() => engine.close());
beforeEach(async () => {
  printer = await loopbackPrinter();
  // So that nothing can reach a real printer of this machine.
  vi.stubEnv('CUPS_SERVER', join(tempFolder(), 'none'));
});
afterEach(async () => {
  vi.unstubAllEnvs();
  await printer.close();
  for (const { role } of await engine.call('printers.list', {})) await engine.call('printers.remove', { role });
});

async function made(tool: string, typed: Record<string, string> = {}) {
  const run = await engine.run(tool, { printer: 'labels', ...typed });
  expect(run.error).toBeUndefined();
  return { runId: run.id, output: 0 };
}
const setUp = (...args: Parameters<typeof printer.as>) =>
  engine.call('printers.save', { printer: printer.as(...args) });
const captions = () => printer.jobs.flatMap(decodeZpl).map(({ texts }) => texts[0]);

test('labels go to the printer of their role, in its dots and with its offset', async ({ skip }) => {
  if (missingTools) skip(missingTools);
  const place = await made('roll');
  await setUp('Labels', { dpi: 300 });
  const message = `1 label was sent to 127.0.0.1:${printer.port}.`;
  expect(await engine.call('labels.print', place)).toMatchObject({ state: 'sent', message, warnings: [] });
  expect(await engine.call('labels.job', place)).toMatchObject({ state: 'sent' });

  await engine.call('printers.test', { printer: printer.as('labels') });
  await engine.call('printers.test', { printer: printer.as('labels', { offset: { x: 0.5, y: -0.5 } }) });
  await engine.call('printers.save', {
    printer: printer.as('labels', { dpi: 300, offset: { x: -6, y: 0 } }),
    was: 'Labels',
  });
  await engine.call('labels.print', place);
  const [label, plain, moved, squeezed] = printer.jobs.flatMap(decodeZpl);
  expect([label.width, label.height, label.texts, scanned(label)]).toEqual([591, 295, ['A1', 'Part'], ['CODE-128:A1']]);
  expect(inkOf(plain)).toEqual({ left: 8, top: 8, right: 392, bottom: 192 });
  expect(inkOf(moved)).toEqual({ left: 12, top: 4, right: 396, bottom: 188 });
  // 6 mm of it are off the page, so it is centred in the other 44.
  expect(Math.abs(inkOf(label).left - inkOf(squeezed).left - (3 * 300) / 25.4)).toBeLessThan(1.5);
  expect(scanned(squeezed)).toEqual(['CODE-128:A1']);
});

test('nothing is sent for a role without a printer, for a sheet on a roll, or for a code that the dots cannot make', async () => {
  await setUp('other');
  await expect(engine.call('labels.print', await made('roll'))).rejects.toThrow('no printer is set up for "labels"');
  await expect(engine.call('labels.print', await made('roll', { printer: '' }))).rejects.toThrow('names no printer');
  await expect(engine.call('labels.print', await made('sheet', { printer: 'other' }))).rejects.toThrow('for a sheet');
  await setUp('labels', { dpi: 100 });
  await expect(engine.call('labels.print', await made('roll', { text: 'x'.repeat(14) }))).rejects.toThrow('at 100 DPI');
  await expect(setUp('LABELS')).rejects.toThrow('already has a printer');
  expect(printer.connections).toBe(0);
});

test('what is doubtful only on this printer is said with the job', async () => {
  await setUp('labels', { dpi: 180 });
  const { warnings } = await engine.call('labels.print', await made('roll', { text: 'x'.repeat(12) }));
  expect(warnings).toEqual([expect.stringContaining('may not scan')]);
});

test('jobs for one printer go one at a time and in order, whatever their role or process', async () => {
  await Promise.all([setUp('labels'), setUp('second')]);
  const places = [await made('roll', { text: '1' }), await made('roll', { text: '2', printer: 'second' })];
  places.push(await made('roll', { text: '3' }));
  const held: (() => void)[] = [];
  printer.onJob = (hangUp) => void held.push(hangUp);
  const sent = places.map((place) => engine.call('labels.print', place));
  await expect(engine.call('labels.print', places[0])).rejects.toThrow('already being sent');
  await expect.poll(() => held).toHaveLength(1);

  const args = ['run', 'roll', 'text=4', 'printer=labels', '--print', '--scripts', engine.folder];
  const other = startCli(args, { home: engine.home });
  await expect.poll(() => other.printed.stderr).toContain('Sending to');
  // Time for a job that does not wait its turn to show itself.
  await sleep(1000);
  printer.onJob = (hangUp) => hangUp();
  held[0]();
  await Promise.all(sent);
  expect(await other.ended).toMatchObject({ code: 0, stderr: expect.stringContaining('1 label was sent') });
  expect([captions().filter((text) => text !== '4'), captions().length, printer.mostAtOnce]).toEqual([
    ['1', '2', '3'],
    4,
    1,
  ]);
});

test('a printer that a killed process had claimed is free', async () => {
  await setUp('labels');
  const { pid } = spawnSync(process.execPath, ['-e', '']);
  const folder = join(engine.home, 'printers');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${nameFor(`zpl 127.0.0.1:${printer.port}`)}.busy`), JSON.stringify({ pid }));
  await engine.call('labels.print', await made('roll'));
  expect(readdirSync(folder).filter((name) => name.endsWith('.busy'))).toEqual([]);
});

test('a job that fails says how far it came, and is not tried again', async () => {
  await setUp('labels');
  const [first, second] = [await made('roll', { text: '1' }), await made('roll', { text: '2' })];
  printer.onConnection = (socket) => void socket.once('data', () => socket.resetAndDestroy());
  await expect(engine.call('labels.print', first)).rejects.toThrow(/broke off.*Check which labels came out/);
  expect(await engine.call('labels.job', first)).toMatchObject({ state: 'failed' });
  printer.onConnection = () => {};
  await engine.call('labels.print', second);
  expect([printer.connections, captions()]).toEqual([2, ['2']]);

  await printer.close();
  await expect(engine.call('labels.print', first)).rejects.toThrow(/^Nothing was sent.*refuses the connection/);
});

test('a printer that stops reading, or never hangs up, is not waited on for ever', async () => {
  const address = { host: '127.0.0.1', port: printer.port, name: 'P' };
  const send = (size: number, waits: Partial<typeof usualWaits>) =>
    sendToPort(fileWith(Buffer.alloc(size), 'job.zpl'), address, new AbortController().signal, {
      ...usualWaits,
      ...waits,
    });
  printer.onJob = () => {};
  expect(await send(10, { closing: 50 })).toEqual([expect.stringContaining('did not confirm')]);
  printer.onConnection = (socket) => void socket.pause();
  await expect(send(64e6, { stalled: 50 })).rejects.toThrow('broke off: it does not answer');
});

test('only what the supervisor chose prints by itself, and never a run with warnings or one started by typing', async () => {
  const inWindow = async (tool: string, typed: Typed, live?: true) => {
    const toolId = await engine.idOf(tool);
    const { runId } = await engine.call('run.start', {
      toolId,
      typed: { printer: 'labels', ...(typed as object) },
      live,
    });
    expect((await engine.ended(runId)).status).toBe('ok');
    return { runId, output: 0 };
  };
  const choose = (automatic: 'scans' | 'always') =>
    engine.call('printers.save', { printer: printer.as('labels', { automatic }), was: 'labels' });
  await setUp('labels');
  await inWindow('scan', { text: 'never' });
  await choose('scans');
  await inWindow('roll', { text: 'no scan' });
  await inWindow('scan', { text: 'first' });
  const warned = await inWindow('scan', { text: 'warned', line: '切' });
  await choose('always');
  await inWindow('typed', { text: 'live' }, true);
  await made('scan', { text: 'API' });
  const last = await inWindow('roll', { text: 'second' });
  await expect.poll(() => engine.call('labels.job', last)).toMatchObject({ state: 'sent' });
  expect(captions()).toEqual(['first', 'second']);
  expect(await engine.call('labels.job', warned)).toMatchObject({ state: 'held' });
});

test('labels that are doubtful only on this printer wait for a person', async () => {
  await setUp('labels', { automatic: 'scans', offset: { x: 10, y: 0 } });
  // Its bars are two dots wide on the whole label, and one in what the offset leaves of it.
  const typed = { printer: 'labels', text: 'JOB-ABCDEFG' };
  const run = await engine.ended(await engine.start('scan', typed));
  expect(run.warnings).toEqual([]);
  const place = { runId: run.id, output: 0 };
  const warnings = [expect.stringContaining('very fine')];
  await expect.poll(() => engine.call('labels.job', place)).toMatchObject({ state: 'held', warnings });
  const args = ['run', 'roll', 'printer=labels', `text=${typed.text}`, '--print', '--strict', '--json'];
  const strict = await cli([...args, '--scripts', engine.folder], { home: engine.home });
  expect(strict.json()).toMatchObject({ error: { message: expect.stringContaining('Nothing was sent') }, warnings });
  expect([strict.code, printer.connections]).toEqual([1, 0]);
  expect(await engine.call('labels.print', place)).toMatchObject({ state: 'sent', warnings });
  expect(captions()).toEqual([typed.text]);
});

test('closing waits for a label that is on its way', async () => {
  const own = await openEngine(engine.folder, { watch: false });
  await own.call('printers.save', { printer: printer.as('labels', { automatic: 'scans' }) });
  await own.ended(await own.start('scan', { printer: 'labels' }));
  await own.close();
  expect(captions()).toEqual(['A1']);
});

test('an operator can print, but not change or test a printer', async () => {
  await setUp('labels');
  const place = await made('roll');
  await engine.call('operator.lock', { pin: '1234', fullScreen: false });
  try {
    await expect(setUp('other')).rejects.toThrow('Operator mode');
    await expect(engine.call('printers.remove', { role: 'labels' })).rejects.toThrow('Operator mode');
    await expect(engine.call('printers.test', { printer: printer.as('labels') })).rejects.toThrow('Operator mode');
    await engine.call('labels.print', place);
  } finally {
    await engine.forgetPin();
  }
  expect(captions()).toEqual(['A1']);
});

test('the command line gives the PDF, and prints only with --print', async () => {
  await setUp('labels', { automatic: 'always' });
  const run = (...args: string[]) =>
    cli(['run', 'roll', '--json', '--scripts', engine.folder, ...args], { home: engine.home });
  const out = tempFolder();
  expect((await run('printer=labels', '--out', out)).json().outputs).toEqual([
    { kind: 'labels', count: 1, name: 'labels.pdf', path: join(out, 'labels.pdf') },
  ]);
  const unmapped = await run('printer=other', '--print');
  expect([unmapped.code, unmapped.json().error.message]).toEqual([1, expect.stringContaining('"other"')]);
  const warned = await run('printer=labels', 'line=切', '--print', '--strict');
  expect([warned.code, warned.json().error.message]).toEqual([1, expect.stringContaining('has warnings')]);
  expect(printer.connections).toBe(0);
});

test('another start position gives another PDF, and leaves the first', async ({ skip }) => {
  if (missingTools) skip(missingTools);
  const place = await made('sheet');
  const topOf = async (start?: number) => {
    const { file } = await engine.call('labels.export', { ...place, start });
    return wordsIn(await engine.runFilePath(place.runId, file))[0].top;
  };
  expect((await topOf(7)) - (await topOf())).toBeCloseTo(2 * 38.1, 1);
  await expect(topOf(22)).rejects.toThrow('from 1 to 21');
});

test('a CUPS queue prints rolls and sheets at their true size, and the default queue gets nothing', async ({
  skip,
}) => {
  if (lacksCups ?? missingTools) skip(lacksCups ?? missingTools);
  const cups = await startCups(['office', 'thermal', 'laser']);
  onTestFinished(cups.close);
  vi.stubEnv('CUPS_SERVER', cups.socket);
  expect(await engine.call('printers.system', {})).toEqual(['laser', 'office', 'thermal']);

  const roll = await made('roll');
  await expect(engine.call('labels.print', roll)).rejects.toThrow('no printer is set up');
  await expect(engine.call('labels.print', { ...roll, to: { system: 'gone' } })).rejects.toThrow('no printer "gone"');
  await setUp('labels', { device: { kind: 'system', name: 'thermal' } });
  expect((await engine.call('labels.print', roll)).message).toBe('1 label was sent to thermal.');
  const label = await cups.printed('thermal');
  // 142 × 71 points, the nearest that CUPS can name.
  expect([pageSizes(label), pageTexts(label)]).toEqual([[[50.09, 25.05]], ['A1 Part']]);
  const saved = await engine.runFilePath(roll.runId, (await engine.call('labels.export', roll)).file);
  expect(inkOf(rasters(label, 203)[0])).toEqual(inkOf(rasters(saved, 203)[0]));
  expect(rasters(label, 203).map(scanned)).toEqual([['CODE-128:A1']]);

  const sheet = await made('sheet', { printer: 'sheets' });
  await setUp('sheets', { device: { kind: 'system', name: 'laser' }, dpi: 600, offset: { x: 1.5, y: -2 } });
  await engine.call('labels.print', { ...sheet, start: 5 });
  const page = await cups.printed('laser');
  const [first] = wordsIn(await engine.runFilePath(sheet.runId, (await engine.call('labels.export', sheet)).file));
  const [fifth] = wordsIn(page);
  expect(pageSizes(page)).toEqual([[210, 297]]);
  expect(fifth.left - first.left).toBeCloseTo(66.04 + 1.5, 1);
  expect(fifth.top - first.top).toBeCloseTo(38.1 - 2, 1);

  cups.say('/usr/sbin/cupsdisable', 'thermal');
  expect((await engine.call('labels.print', roll)).warnings).toEqual([expect.stringContaining('paused')]);
  cups.say('/usr/sbin/cupsreject', 'thermal');
  await expect(engine.call('labels.print', roll)).rejects.toThrow(/did not take the labels: .*not accepting/);
  expect(cups.jobs().sort()).toEqual(['laser', 'thermal', 'thermal']);
});

test('printers and labels that format version 1 stored still open, and print', async () => {
  const copy = tempFolder();
  cpSync(join(root, 'test/fixtures/stored-labels-v1'), copy, { recursive: true });
  const old = await openEngine(join(copy, 'scripts'), { home: join(copy, 'home'), watch: false });
  expect(await old.call('printers.list', {})).toEqual([
    printer.as('labels', {
      device: { kind: 'zpl', host: '127.0.0.1', port: 9100 },
      dpi: 300,
      offset: { x: 0.5, y: -1 },
      automatic: 'scans',
    }),
    printer.as('sheets', { device: { kind: 'system', name: 'Office' }, dpi: 600, testStock: 'avery-l7160' }),
  ]);
  const [{ id: runId }] = (await old.call('history.list', {})).runs;
  expect(await old.call('labels.preview', { runId, output: 1, from: 0, count: 1 })).toMatchObject([{ text: 'Shelf' }]);
  await old.call('printers.save', { printer: printer.as('test') });
  await old.call('labels.print', { runId, output: 0, to: { role: 'test' } });
  const [first, second] = printer.jobs.flatMap(decodeZpl);
  expect([first.texts, inkOf(second)]).toEqual([['B-12', 'Größe 4'], { left: 116, top: 16, right: 283, bottom: 183 }]);
  expect((await old.call('engine.state', {})).notices).toEqual([]);
});
