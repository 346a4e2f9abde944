import { cpSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import type { AutomationSetup, FolderTrigger } from '../../electron/common/automations';
import type { Typed } from '../../electron/common/fields';
import { automatedScripts, eventually, namesIn, textOf, workplace } from '../support/automations';
import { openEngine, type TestEngine } from '../support/engine';
import { root, tempFolder, type Files } from '../support/folders';
import { decodeZpl, loopbackPrinter } from '../support/label-printer';
import { linksWork } from '../support/platform';

const open = (scripts: Files | string = automatedScripts, home?: string) =>
  openEngine(scripts, { automations: {}, home });
const watching = (folder: string, more?: Partial<FolderTrigger>): FolderTrigger => ({
  kind: 'folder',
  folder,
  path: ['file'],
  settleSeconds: 0,
  keep: false,
  ...more,
});
const yearly = { kind: 'schedule', cron: '0 0 29 2 *', missed: 'once' } as const;

async function save(
  engine: TestEngine,
  tool: string,
  typed: Typed,
  more: Partial<AutomationSetup> & Pick<AutomationSetup, 'trigger'>,
  replaces?: string,
) {
  const setup = { name: tool, toolId: await engine.idOf(tool), print: false, apply: false, confirmed: false, ...more };
  const { id } = await engine.call('automations.save', { id: replaces, setup, typed });
  return { id, view: () => engine.automations().find((each) => each.id === id)! };
}

test('warnings stand beside the very result that they are about, and beside no later one', async () => {
  const engine = await open();
  const { inbox, out, notes, drop } = workplace();
  await save(engine, 'shout', { notes, file: 'sample.txt' }, { trigger: watching(inbox), out });
  async function hand(text: string, done: string[]) {
    drop({ 'job.txt': text });
    await eventually(() => namesIn(inbox, 'done')).toEqual(done);
  }
  await hand('one', ['job.txt']);
  await hand('doubt', ['job (2).txt', 'job (2).txt.warnings.txt', 'job.txt']);
  expect(readdirSync(out).sort()).toEqual(['job (2).out', 'job (2).out.warnings.txt', 'job.out']);

  rmSync(join(out, 'job (2).out'));
  rmSync(join(inbox, 'done/job (2).txt'));
  await hand('three', ['job (2).txt.warnings.txt', 'job (3).txt', 'job.txt']);
  expect(readdirSync(out).sort()).toEqual(['job (2).out.warnings.txt', 'job (3).out', 'job.out']);
});

test('the results of one run get one number', async () => {
  const engine = await open({
    'pair.ts': `import { field, output, tool } from 'toolcrib';
      export const pair = tool({ input: { file: field.file() }, run: () => [output.file('job.a', ''), output.file('job.b', '')] });`,
  });
  const { inbox, out, drop } = workplace();
  writeFileSync(join(out, 'job.b'), 'Of an earlier run.');
  await save(engine, 'pair', { file: 'sample.txt' }, { trigger: watching(inbox), out });
  drop({ 'job.txt': 'x' });
  await eventually(() => namesIn(inbox, 'done')).toEqual(['job.txt']);
  expect(readdirSync(out).sort()).toEqual(['job (2).a', 'job (2).b', 'job.b']);
});

test('a hot folder runs each file once, puts it away, and keeps what went wrong until it is seen', async () => {
  const engine = await open();
  const { inbox, out, notes, drop, calls } = workplace();
  drop({ 'a.txt': 'one', 'bad.txt': 'fail', 'odd.txt': 'doubt', 'q.txt': 'ask', 'empty.txt': '', 'b.pdf': 'x' });
  drop({ '~$a.txt': 'x', '.hidden.txt': 'x', 'c.txt.part': 'x' });
  writeFileSync(join(out, 'a.out'), 'mine');
  const { id, view } = await save(engine, 'shout', { notes, file: 'sample.txt' }, { trigger: watching(inbox), out });

  await eventually(() => [view().attentionCount, namesIn(inbox, 'done').length]).toEqual([3, 3]);
  expect(namesIn(inbox)).toEqual(['b.pdf', 'c.txt.part', 'done', 'empty.txt', 'failed', '~$a.txt']);
  expect(namesIn(inbox, 'done')).toEqual(['a.txt', 'odd.txt', 'odd.txt.warnings.txt']);
  expect(textOf(inbox, 'failed/bad.txt.reason.txt')).toContain('The blade is blunt.');
  expect(textOf(inbox, 'failed/q.txt.reason.txt')).toContain('Nobody is there to answer this question: Which machine?');
  expect(readdirSync(out).sort()).toEqual(['a (2).out', 'a.out', 'odd.out', 'odd.out.warnings.txt']);
  expect(textOf(inbox, 'done/odd.txt.warnings.txt')).toContain(textOf(out, 'odd.out.warnings.txt'));
  expect(textOf(out, 'odd.out.warnings.txt')).toMatch(/^Warning: .+\n$/);
  expect([textOf(out, 'a.out'), textOf(out, 'a (2).out')]).toEqual(['mine', 'ONE']);
  expect(view().held).toEqual([
    { file: 'empty.txt', why: 'empty' },
    { file: 'b.pdf', why: 'otherKind' },
  ]);
  expect(engine.events).toContainEqual({
    type: 'automationAlert',
    name: 'shout',
    message: 'odd.txt: Done, with warnings: Row 3 looks odd.',
  });
  expect((await engine.call('history.list', {})).runs.map(({ origin }) => origin)).toEqual(Array(4).fill('automation'));

  // The very same file again, an empty one that is filled, and a failure that is mended.
  cpSync(join(inbox, 'done/a.txt'), join(inbox, 'a.txt'), { preserveTimestamps: true });
  drop({ 'empty.txt': 'late' });
  writeFileSync(join(inbox, 'failed/bad.txt'), 'mended');
  await engine.call('automations.retry', { id, item: view().attention.find(({ file }) => file === 'bad.txt')!.id });
  await eventually(() => namesIn(inbox, 'done')).toEqual([
    'a (2).txt',
    'a.txt',
    'bad.txt',
    'empty.txt',
    'odd.txt',
    'odd.txt.warnings.txt',
  ]);
  expect(calls().sort()).toEqual(['a.txt', 'a.txt', 'bad.txt', 'bad.txt', 'empty.txt', 'odd.txt', 'q.txt']);

  await engine.call('automations.pause', { id, paused: true });
  await engine.close();
  drop({ 'later.txt': 'two' });
  const again = await open(engine.folder, engine.home);
  expect(await again.call('automations.list', {})).toMatchObject([
    { paused: true, attentionCount: 2, last: { status: 'ok' } },
  ]);
  await again.call('automations.markSeen', { id, items: 'all' });
  await again.call('automations.runNow', { id });
  await eventually(() => again.automations()).toMatchObject([
    { paused: true, attentionCount: 0, last: { file: 'later.txt' } },
  ]);
});

test('the result of a file that changed during its run is not used, and a tool that feeds on itself is stopped', async () => {
  const engine = await open();
  const { inbox, out, notes, drop, calls, go } = workplace();
  const { view } = await save(engine, 'shout', { notes }, { trigger: watching(inbox), out });
  drop({ 'a.txt': 'wait' });
  await eventually(calls).toEqual(['a.txt']);
  drop({ 'a.txt': 'the whole text' });
  go();
  await eventually(() => namesIn(inbox, 'done')).toEqual(['a.txt']);
  expect(namesIn(out).map((name) => textOf(out, name))).toEqual(['THE WHOLE TEXT']);
  const [{ runId, reason }] = view().attention;
  expect(reason).toContain('changed during its run');
  expect((await engine.call('run.get', { runId: runId! })).warnings).toEqual([reason]);

  drop({ 'self.txt': 'grow' });
  await eventually(() => namesIn(inbox, 'failed')).toEqual(['self.txt', 'self.txt.reason.txt']);
  expect(namesIn(out)).toEqual(['a.out']);
});

test('a notice that warns is brought to a person, as a warning is', async () => {
  const engine = await open();
  const { inbox, notes, drop } = workplace();
  const { view } = await save(engine, 'shout', { notes }, { trigger: watching(inbox) });
  drop({ 'a.txt': 'notice' });
  await eventually(() => view().last).toMatchObject({ status: 'ok', warnings: ['Too long for the saw.'] });
  expect(view().attentionCount).toBe(1);
  expect(textOf(inbox, 'done/a.txt.warnings.txt')).toContain('Too long for the saw.');
});

test('files of another kind that came while the tool was away are still left alone', async () => {
  const engine = await open();
  const { inbox, notes, drop } = workplace();
  await engine.call('settings.change', { parallelRuns: 1 });
  const { view } = await save(engine, 'shout', { notes }, { trigger: watching(inbox) });
  rmSync(join(engine.folder, 'tools.ts'));
  await engine.call('catalog.rescan', {});
  await eventually(() => view().obstacle?.kind).toBe('tool');
  drop({ 'a.pdf': 'x', 'b.txt': 'x' });
  await eventually(() => view().waiting).toBe(2);
  engine.write(automatedScripts);
  await engine.call('catalog.rescan', {});
  await eventually(() => view().last?.file).toBe('b.txt');
  expect(namesIn(inbox)).toEqual(['a.pdf', 'done']);
});

test('originals that were left in place do not run again when originals are moved from then on', async () => {
  const engine = await open();
  const { inbox, notes, drop, calls } = workplace();
  await engine.call('settings.change', { parallelRuns: 1 });
  const { id, view } = await save(engine, 'shout', { notes }, { trigger: watching(inbox, { keep: true }) });
  drop({ 'a.txt': 'one', 'b.txt': 'fail' });
  await eventually(() => view().last?.file).toBe('b.txt');
  await save(engine, 'shout', { notes }, { trigger: watching(inbox) }, id);
  drop({ 'c.txt': 'two' });
  await eventually(() => view().last?.file).toBe('c.txt');
  expect(calls()).toEqual(['a.txt', 'b.txt', 'c.txt']);
  expect(namesIn(inbox)).toEqual(['a.txt', 'b.txt', 'done']);
});

test('a folder for results is made again, but not in the empty folder that an unmounted share leaves', async () => {
  const engine = await open();
  const { inbox, notes, drop } = workplace();
  const share = join(tempFolder({ 'share/other.txt': '' }), 'share');
  const out = join(share, 'results');
  const { id, view } = await save(engine, 'shout', { notes }, { trigger: watching(inbox), out });
  await engine.call('automations.pause', { id, paused: true });
  rmSync(out, { recursive: true });
  renameSync(share, `${share}-away`);
  mkdirSync(share);
  await engine.call('automations.pause', { id, paused: false });
  await eventually(() => view().obstacle?.message ?? namesIn(share).join(), 15_000).toContain('cannot be reached');
  drop({ 'a.txt': 'one' });
  rmSync(share, { recursive: true });
  renameSync(`${share}-away`, share);
  await eventually(() => namesIn(out)).toEqual(['a.out']);
});

test('a schedule that is held up by its own last run says so', async () => {
  const engine = await open();
  const { notes, calls, go } = workplace();
  const { id, view } = await save(engine, 'tick', { notes }, { trigger: yearly });
  await engine.call('automations.runNow', { id });
  await eventually(() => [calls(), view().next]).toEqual([['start'], expect.any(Number)]);
  const due = view().next!;
  const obstacles = [60_000, 180_000].map((late) => (vi.setSystemTime(due + late), view().obstacle?.message));
  vi.useRealTimers();
  go();
  expect(obstacles).toEqual([undefined, 'Its last run has not ended yet.']);
});

test('set-ups that would feed themselves, compete or fail every time are refused', async () => {
  const engine = await open({
    ...automatedScripts,
    'more.ts': `
      import { field, tool } from 'toolcrib';
      export const copy = tool({ input: { file: field.file(), target: field.folder() }, run() {} });
      export const wipe = tool({ confirm: 'Wipe it?', input: {}, run() {} });`,
  });
  const [a, b, c] = [tempFolder(), tempFolder(), tempFolder()];
  const shout = (folder: string, out: string, typed: Typed = { notes: c }) =>
    save(engine, 'shout', typed, { trigger: watching(folder), out });
  const link = join(tempFolder(), 'link');
  if (linksWork) symlinkSync(a, link, 'junction');

  await expect(shout(a, a)).rejects.toThrow('Results would go into the watched folder');
  if (linksWork) await expect(shout(a, link)).rejects.toThrow('Results would go into the watched folder');
  await expect(save(engine, 'copy', { target: a }, { trigger: watching(a) })).rejects.toThrow('without end');
  await expect(save(engine, 'copy', { target: b }, { trigger: watching(engine.folder) })).rejects.toThrow(
    'scripts folder itself',
  );
  await expect(shout(join(a, 'none'), b)).rejects.toThrow('could not be read: it does not exist');
  await expect(shout('inbox', b)).rejects.toThrow('Give the whole path');
  await expect(shout(a, b, {})).rejects.toThrow(/Correct the input first: .*Notes/);
  await expect(save(engine, 'wipe', {}, { trigger: yearly })).rejects.toThrow(
    'This tool asks before it runs: Wipe it?',
  );
  expect(engine.automations()).toEqual([]);

  await shout(a, b);
  await shout(b, c);
  await expect(shout(c, a)).rejects.toThrow('Together with "shout", "shout"');
  await expect(shout(join(tempFolder(), '..', a.split(/[\\/]/).at(-1)!), c)).rejects.toThrow(
    'already takes these files',
  );
  const wipe = await save(engine, 'wipe', {}, { trigger: yearly, confirmed: true });
  await engine.call('automations.runNow', { id: wipe.id });
  await eventually(() => wipe.view().last?.status).toBe('ok');

  const browser = await openEngine(engine.folder, { home: engine.home, uploads: true });
  await expect(browser.call('automations.list', {})).rejects.toThrow('desktop app');
  expect((await browser.call('engine.state', {})).automations).toEqual([]);
});

test('a tool that has gone or changed its fields pauses its automation; secrets and defaults are not frozen in it', async () => {
  const script = (unit: string, gauge: number) => ({
    'send.ts': `
      import { field, tool, z } from 'toolcrib';
      export const send = tool({
        input: { file: field.file(), key: field.secret(), gauge: z.number().default(${gauge}), length: z.number().meta({ unit: '${unit}' }) },
        run: ({ key, gauge, length }) => [key.length, gauge, length].join(' '),
      });`,
  });
  const engine = await open(script('mm', 1));
  const { inbox, out, drop } = workplace();
  const typed = { key: 'hunter2-hunter2', gauge: '1', length: '40' };
  const { id, view } = await save(engine, 'send', typed, { trigger: watching(inbox), out });
  const edit = async (files: Files) => (engine.write(files), engine.call('catalog.rescan', {}));
  const data = join(engine.home, 'folders', namesIn(engine.home, 'folders')[0], 'automations', id);
  expect(textOf(data, 'automation.json') + JSON.stringify([view(), engine.events])).not.toContain('hunter2');

  await edit(script('in', 1));
  await eventually(() => view().obstacle).toEqual({
    kind: 'tool',
    message: expect.stringContaining('fields of "Send" have changed'),
  });
  drop({ 'a.txt': 'x' });
  await eventually(() => view().waiting).toBe(1);
  rmSync(join(engine.folder, 'send.ts'));
  await edit({});
  await eventually(() => view().obstacle?.message).toContain('is not in the scripts folder');
  expect(namesIn(inbox)).toEqual(['a.txt']);

  await edit(script('mm', 2));
  await eventually(() => namesIn(out).map((name) => textOf(out, name))).toEqual(['15 2 40']);
  await engine.call('automations.delete', { id });
  expect(existsSync(data)).toBe(false);
});

test("an operator's run goes ahead of a backlog, whose tool may be hidden; only the supervisor changes anything", async () => {
  const engine = await open({ ...automatedScripts, 'add.ts': 'export const add = () => 2;' });
  const { inbox, notes, drop, calls, go } = workplace();
  await engine.call('settings.change', { parallelRuns: 1 });
  const { id, view } = await save(engine, 'shout', { notes }, { trigger: watching(inbox) });
  await engine.call('operator.lock', {
    pin: '1234',
    fullScreen: false,
    shown: { groups: [], tools: [await engine.idOf('add')] },
  });
  drop({ 'a.txt': 'wait', 'b.txt': 'wait' });
  await eventually(calls).toHaveLength(1);

  expect((await engine.ended(await engine.start('add'))).status).toBe('ok');
  expect(view().running).toHaveLength(1);
  expect(await engine.call('automations.list', {})).toEqual([expect.objectContaining({ name: 'shout', typed: {} })]);
  await expect(engine.call('automations.pause', { id, paused: true })).rejects.toThrow('Operator mode is on');
  go();
  await eventually(() => namesIn(inbox, 'done')).toEqual(['a.txt', 'b.txt']);
});

test('a plan is applied only where that is allowed, and never into the watched folder', async () => {
  const engine = await open({
    'file.ts': `
      import { readFileSync } from 'node:fs';
      import { field, output, tool } from 'toolcrib';
      export const file = tool({ input: { file: field.file() }, run: ({ file }) => output.changes([{ move: file, to: readFileSync(file, 'utf8') }]) });`,
  });
  const { inbox, out: archive, drop } = workplace();
  const { id, view } = await save(engine, 'file', {}, { trigger: watching(inbox) });
  drop({ 'a.txt': join(archive, 'a.txt') });
  await eventually(() => view().attention).toMatchObject([{ warnings: [expect.stringContaining('were not applied')] }]);
  expect(namesIn(archive)).toEqual([]);

  await save(engine, 'file', {}, { trigger: watching(inbox), apply: true }, id);
  writeFileSync(join(archive, 'taken.txt'), 'mine');
  drop({ 'b.txt': join(archive, 'b.txt'), 'c.txt': join(archive, 'taken.txt'), 'd.txt': join(inbox, 'e.txt') });
  await eventually(() => [view().attentionCount, namesIn(archive)]).toEqual([3, ['b.txt', 'taken.txt']]);
  expect(namesIn(inbox, 'failed')).toEqual(['c.txt', 'c.txt.reason.txt', 'd.txt', 'd.txt.reason.txt']);
  expect(textOf(inbox, 'failed/d.txt.reason.txt')).toContain('"e.txt" would go into the watched folder');
  expect(textOf(archive, 'taken.txt')).toBe('mine');
});

test('labels go to their printer in order; with warnings or without a printer, a person is told', async () => {
  const engine = await open({
    'tag.ts': `
      import { readFileSync } from 'node:fs';
      import { field, output, tool, warn } from 'toolcrib';
      export const tag = tool({
        input: { file: field.file() },
        run({ file }) {
          const text = readFileSync(file, 'utf8');
          if (text === 'odd') warn('Check this one.');
          return output.labels([{ lines: [text] }], { stock: { width: 50, height: 25 }, printer: 'labels' });
        },
      });`,
  });
  const printer = await loopbackPrinter();
  onTestFinished(async () => void (await printer.close()));
  const { inbox, drop } = workplace();
  const { id, view } = await save(engine, 'tag', {}, { trigger: watching(inbox), print: true });
  drop({ 'early.txt': 'zero' });
  await eventually(() => view().attention).toMatchObject([
    { status: 'failed', reason: expect.stringContaining('no printer is set up') },
  ]);

  await engine.call('printers.save', { printer: printer.as('labels') });
  await engine.call('automations.markSeen', { id, items: 'all' });
  drop({ '1.txt': 'one', '2.txt': 'odd', '3.txt': 'three', '4.txt': 'four' });
  await eventually(() => view().last?.file).toBe('4.txt');
  expect(printer.jobs.flatMap(decodeZpl).flatMap(({ texts }) => texts)).toEqual(['one', 'three', 'four']);
  expect(view().attention).toMatchObject([
    { file: '2.txt', warnings: ['Check this one.', expect.stringContaining('were not printed')] },
  ]);
});

test('a schedule never overlaps itself, also in two engines @slow', async () => {
  const engine = await open();
  const { out, notes, calls, go } = workplace();
  const { id, view } = await save(engine, 'tick', { notes }, { trigger: { ...yearly, cron: '* * * * * *' }, out });
  const other = await open(engine.folder, engine.home);
  await other.call('automations.list', {});
  await eventually(calls).toEqual(['start']);
  for (const each of [engine, other])
    await expect(each.call('automations.runNow', { id })).rejects.toThrow('has not ended yet');
  await eventually(() => Date.now() - (view().next ?? Infinity)).toBeGreaterThan(2000);
  expect(calls()).toEqual(['start']);

  go();
  await eventually(() => namesIn(out).length).toBeGreaterThan(3);
  await Promise.all([engine.close(), other.close()]);
  expect(calls().join(' ')).toMatch(/^(start end ?)+$/);
  expect(namesIn(out)[0]).toMatch(/^\d{4}-\d\d-\d\d \d{4} - .*\.csv$/);
  expect(textOf(out, namesIn(out)[0])).toMatch(/part,count\r?\nA,2/);
});

test('stored automations open whole, and what was missed while Toolcrib was closed is made up or skipped', async () => {
  const fixture = tempFolder();
  cpSync(join(root, 'test/fixtures/stored-automations-v1'), fixture, { recursive: true });
  const engine = await open(join(fixture, 'scripts'), join(fixture, 'home'));
  await eventually(() => engine.automations().map(({ last }) => last?.status)).toEqual(['failed', 'ok', 'skipped']);
  expect(engine.automations()).toMatchObject([
    {
      name: 'Cut lists',
      paused: true,
      out: '/shop/quotes',
      trigger: { kind: 'folder', folder: '/shop/inbox', path: ['file'], settleSeconds: 10, keep: false },
      attention: [{ file: 'a.csv', movedAs: 'a (2).csv', reason: 'The blade is blunt.' }],
    },
    { name: 'Made up', typed: { shift: 'early' }, next: expect.any(Number), attentionCount: 0 },
    { name: 'Skipped', next: expect.any(Number) },
  ]);
  const { runs } = await engine.call('history.list', {});
  expect(runs).toHaveLength(1);
  expect((await engine.call('run.get', { runId: runs[0].id })).outputs).toMatchObject([
    { content: { text: 'early 11' } },
  ]);
  expect((await engine.call('engine.state', {})).notices).toEqual([]);
});

test('in the desktop app, a file that lacks a column is answered without command-line words', async () => {
  const script = `import { field, tool, z } from 'toolcrib';
    export const sum = tool({ input: { file: field.table(z.object({ minutes: z.number() })) }, run() {} });`;
  const engine = await openEngine(
    { 'sum.ts': script },
    { automations: {}, desktop: { documentsFolder: () => tempFolder() } },
  );
  const { view } = await save(engine, 'sum', {}, { trigger: watching(tempFolder({ 'a.csv': 'Part,Ist\nLid,2\n' })) });
  await eventually(() => view().attention[0]?.reason).toMatch(/Choose in the form which to read\.$/);
});
