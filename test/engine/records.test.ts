import { appendFileSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Typed } from '../../electron/common/fields';
import { openEngine, type TestEngine } from '../support/engine';
import { root, tempFolder, writeFiles } from '../support/folders';
import { logbookFiles, packScript, shopWith, shownRows } from '../support/records';

async function valueOf(engine: TestEngine, tool: string, typed?: Typed, extra?: Parameters<TestEngine['run']>[2]) {
  const result = await engine.result(tool, typed, extra);
  expect(result).toMatchObject({ status: 'ok', warnings: [] });
  return (result.outputs[0] as any).value;
}
const numberFrom = async (engine: TestEngine, typed?: Typed) => (await valueOf(engine, 'pack', typed)).number;
const refusal = async (engine: TestEngine) => (await engine.result('pack')).error?.message;

test('two workstations of one name share a counter and a logbook, which outlast history', async () => {
  const { share, folder } = shopWith();
  const [one, other] = [await openEngine(folder), await openEngine(folder)];
  const numbers = await Promise.all(
    [one, other, one, other].map(
      async (engine) => (await valueOf(engine, 'pack', { count: '10' }, { parallel: true })).number,
    ),
  );
  expect(new Set(numbers).size).toBe(4);
  expect(numbers.filter((number) => number < 1000 || number % 10 !== 0)).toEqual([]);
  expect(logbookFiles(share)).toHaveLength(2);

  await one.call('history.clear', {});
  await expect(one.call('records.moveCounter', { name: 'serial', to: 1005 })).rejects.toThrow('only moves forward');
  await one.call('records.moveCounter', { name: 'serial', to: 5000 });
  expect(await valueOf(other, 'pack', { part: 'Lid' }, { operator: ' Ana\u001d' })).toEqual({
    number: 5000,
    operator: 'Ana',
  });
  expect((await other.call('history.list', { search: 'ana' })).runs).toMatchObject([{ operator: 'Ana' }]);

  await one.call('operator.lock', { pin: '1234', fullScreen: false });
  expect(await one.call('records.list', {})).toEqual({
    folder: share,
    counters: [{ name: 'serial', next: 5001 }],
    logbooks: ['packed'],
  });
  await expect(one.call('records.moveCounter', { name: 'serial', to: 9000 })).rejects.toThrow('Operator mode');
  await expect(one.call('records.accept', {})).rejects.toThrow('Operator mode');
  await expect(one.call('records.openLogbook', { name: '../counters' })).rejects.toThrow('cannot name');
  const { runId, rows, total } = await shownRows(one, { name: 'packed' });
  expect([total, rows[0].slice(2)]).toEqual([5, ['Ana', 5000, 'Lid']]);
  const saved = await one.call('output.export', { runId, output: 0, format: 'csv', query: { search: 'lid' } });
  expect(readFileSync(await one.runFilePath(runId, saved.file), 'utf8')).toMatch(
    /^\ufeffTime.Workstation.Operator.serial.part\r\n[^\n]+Ana.5000.Lid\r\n$/,
  );
});

test('a records folder that is gone, empty, replaced or restored refuses the run', async () => {
  const { share, folder } = shopWith();
  const engine = await openEngine(folder);
  expect(await numberFrom(engine)).toBe(1000);
  const backup = tempFolder();
  cpSync(share, backup, { recursive: true });
  expect(await numberFrom(engine)).toBe(1001);

  renameSync(share, `${share}-away`);
  expect(await refusal(engine)).toBe(`The records folder ${share} cannot be used: it does not exist.`);
  expect(existsSync(share)).toBe(false);
  mkdirSync(share);
  expect(await refusal(engine)).toContain('may not be connected');
  expect((await engine.result('rows')).error?.message).toContain('may not be connected');
  expect((await engine.call('records.list', {})).doubt).toContain('may not be connected');
  expect(readdirSync(share)).toEqual([]);

  writeFiles(share, { 'toolcrib-records.json': '{"version":1,"id":"another"}' });
  expect(await refusal(engine)).toContain('other records than before');
  await engine.call('records.accept', {});
  expect(await refusal(engine)).toContain('has already used 1001');
  writeFiles(share, { 'toolcrib-records.json': '{"version":2,"id":"another"}' });
  expect(await refusal(engine)).toContain('newer version');

  rmSync(share, { recursive: true });
  cpSync(backup, share, { recursive: true });
  await engine.call('records.accept', {});
  expect(await refusal(engine)).toContain('has gone back');
  expect((await engine.call('records.list', {})).counters[0].problem).toContain('has gone back');
  await engine.call('records.moveCounter', { name: 'serial', to: 2000 });
  expect(await numberFrom(engine)).toBe(2000);
  rmSync(`${share}-away`, { recursive: true });
});

test('no change to toolcrib.json starts a counter again in silence', async () => {
  const engine = await openEngine({ 'pack.ts': packScript });
  expect(await numberFrom(engine)).toBe(1000);
  const share = JSON.stringify(tempFolder());
  for (const [settings, message] of [
    [`{ "records": ${share} `, 'toolcrib.json has a problem'],
    [`{ "Record": ${share} }`, 'toolcrib.json has a problem'],
    ['{ "records": true }', 'toolcrib.json has a problem'],
    [`{ "records": ${share} }`, 'has already used 1000'],
    ['{ "id": "shop" }', 'has already used 1000'],
  ]) {
    engine.write({ 'toolcrib.json': settings });
    await engine.call('catalog.rescan', {});
    expect(await refusal(engine), settings).toContain(message);
  }
  await engine.call('records.moveCounter', { name: 'serial', to: 1001 });
  expect(await numberFrom(engine)).toBe(1001);
  const moved = await openEngine({ 'pack.ts': packScript }, { home: engine.home });
  expect((await moved.result('pack')).warnings).toEqual([expect.stringContaining('starts anew')]);
});

test('nothing is counted or logged by a listing, a form check, a dropdown or a live run', async () => {
  const gate = join(tempFolder(), 'open');
  const { share, folder } = shopWith(`import { counter, field, logbook, progress, tool, z } from 'toolcrib';
    import { existsSync } from 'node:fs';
    const [serial, log] = [counter('serial'), logbook('log', z.object({ by: z.string() }))];
    const attempt = async (by) => (await log.add({ by }), serial.next().then(String, (error) => error.message));
    const atLoad = await attempt('load');
    export const form = tool({
      id: 'form',
      input: {
        code: z.string().optional().superRefine(async (code, context) => code && context.addIssue(await attempt('check'))),
        pick: field.choice(async () => [await attempt('options')]).optional(),
      },
      async run() {
        progress('waiting');
        while (!existsSync(${JSON.stringify(gate)})) await new Promise((go) => setTimeout(go, 25));
        return atLoad;
      },
    });
    export const preview = tool({ live: true, run: () => attempt('run') });`);
  const engine = await openEngine(folder);
  const refused = 'gives numbers only during a run';
  async function useForm() {
    const owner = { toolId: 'form' };
    expect((await engine.call('form.check', { owner, typed: { code: 'x' } }))[0].message).toContain(refused);
    expect(JSON.stringify(await engine.call('form.choices', { owner, typed: {}, path: ['pick'] }))).toContain(refused);
  }
  expect((await engine.listing()).problems).toEqual([]);
  await useForm();
  // The run checks both fields again.
  expect((await engine.result('form', { code: 'x', pick: '1' })).issues[0].message).toContain(refused);
  const runId = await engine.start('form');
  await engine.until(runId, ({ progress }) => progress);
  await useForm();
  appendFileSync(gate, '');
  expect(JSON.stringify((await engine.ended(runId)).outputs)).toContain(refused);
  const preview = { outputs: [{ text: '1' }], warnings: [expect.stringContaining('This is a preview')] };
  expect(await engine.result('preview', {}, { live: true })).toMatchObject(preview);
  expect(readdirSync(share)).toEqual([]);
  expect(await engine.result('preview')).toMatchObject({ outputs: [{ text: '1' }], warnings: [] });
  expect((await shownRows(engine, { name: 'log' })).total).toBe(1);
});

test('rows keep their order and their types, and what cannot be kept is refused', async () => {
  const engine = await openEngine({
    'a.ts': `import { counter, dataDir, field, logbook, tool, z } from 'toolcrib';
      const log = logbook('Größe', z.object({ n: z.int(), value: z.unknown().optional() }));
      const reason = async (action) => { try { await action(); } catch (error) { return error.message; } };
      const folder = dataDir();
      export const all = tool({ input: { key: field.secret() }, async run({ key }) {
        const value = { due: [new Date(5)], big: 2n ** 70n, text: '2026-01-01T00:00:00.000Z', line: 'a\\nb' };
        void log.add({ n: 0, value });
        for (let n = 1; n < 20; n++) void log.add({ n });
        const rows = await logbook('GRÖßE'.normalize('NFD'), z.object({})).rows();
        await log.add({ n: 20, value: 'key ' + key });
        return {
          folder,
          order: rows.map(({ n }) => n),
          same: require('node:util').isDeepStrictEqual(rows[0].value, value) && rows[0].at instanceof Date,
          last: (await log.rows()).at(-1).value,
          numbers: [await counter('Lot').next(3), await counter('lot').next(), await counter('LOT', { start: 50 }).next()],
          reasons: await Promise.all([
            () => log.add({ n: 1.5 }), () => log.add({ n: 1, value: NaN }), () => log.add({ n: 1, value: new Set() }),
            () => logbook('x', z.object({ operator: z.string() })), () => counter('../x'), () => counter('nul'),
            () => counter('x', { begin: 5 }), () => counter('x').next(0), () => log.rows({ to: '2026-02-30' }),
            () => counter('x', { start: Number.MAX_SAFE_INTEGER }).next(),
          ].map(reason)),
        };
      } });`,
  });
  const { outputs, warnings } = await engine.result('all', { key: 'hunter2-secret' });
  const { folder, last, reasons, ...rest } = (outputs[0] as any).value;
  expect(rest).toEqual({ order: [...Array(20).keys()], same: true, numbers: [1, 4, 50] });
  expect([existsSync(folder), folder.startsWith(engine.home)]).toEqual([true, true]);
  expect(warnings).toEqual(['A secret was left out of the logbook "Größe".']);
  expect(readFileSync(logbookFiles(join(folder, '../records'), 'größe')[0], 'utf8')).not.toContain('hunter2');
  expect(last).toMatch(/^key /);
  expect(reasons).toEqual(
    [
      'refused a row: n:',
      'cannot keep the value of "value"',
      'cannot keep the value of "value"',
      'Toolcrib adds "operator"',
      'cannot name',
      'cannot name',
      'are { start }',
      'whole number',
      '2026-02-30',
      'no numbers left',
    ].map((part) => expect.stringContaining(part)),
  );
});

test('a period takes whole local days, and a doubt about its end is said', async () => {
  const { share, folder } = shopWith(
    `${packScript} export const until = tool({ input: { to: z.date() }, run: ({ to }) => packed.rows({ to }) });`,
  );
  const moments = [new Date(2026, 2, 3, 23, 59, 59, 999), new Date(2026, 2, 4), new Date(2026, 2, 4, 13)];
  const lines = [...moments, new Date(2026, 2, 5)].map((at, serial) => JSON.stringify({ at, station: 'a', serial }));
  writeFiles(share, { 'logbooks/packed/a.jsonl': lines.reverse().join('\n') });
  const engine = await openEngine(folder);
  const day = { from: '2026-03-04', to: '2026-03-04' };
  expect((await valueOf(engine, 'rows', day)).rows).toMatchObject([{ serial: 1 }, { serial: 2 }]);
  expect((await shownRows(engine, { name: 'packed', ...day })).rows.map((row) => row[3])).toEqual([2, 1]);
  expect((await engine.result('until', { to: day.to })).warnings).toEqual([expect.stringContaining('last day')]);
});

test('the records of format 1 open whole: two schemas, two workstations, a torn line and a killed step', async () => {
  const { share, folder } = shopWith();
  cpSync(join(root, 'test/fixtures/records-v1'), share, { recursive: true });
  const engine = await openEngine(folder);
  expect((await engine.call('records.list', {})).counters).toEqual([{ name: 'serial', next: 1012 }]);
  const shown = await shownRows(engine, { name: 'packed' });
  expect(shown.columns).toEqual(['Time', 'Workstation', 'Operator', 'serial', 'part', 'due', 'lot']);
  expect(shown.rows.map((row) => row.slice(1))).toEqual([
    ['PACK-2', 'Ana', 1011, 'Deckel ø 40', '2026-04-01', '12345678901234567890'],
    ['PACK-1', 'B-1042', 1001, 'Hinge', null, null],
    ['PACK-1', null, 1000, 'Bracket', null, null],
  ]);
  expect(shown.warnings).toEqual(['1 line of the logbook "packed" could not be read.']);
  expect(await numberFrom(engine)).toBe(1012);
  expect((await valueOf(engine, 'rows', { to: '2026-03-31' })).rows).toHaveLength(3);

  appendFileSync(logbookFiles(share)[0], '\nedited by hand\n');
  expect((await engine.result('rows')).warnings).toEqual(['1 line of the logbook "packed" could not be read.']);
});

test('only a folder that asks for them offers records, or refuses the window a run without a badge', async () => {
  const engine = await openEngine({ 'a.ts': 'const counter = 1, logbook = 2; export const a = () => counter;' });
  const view = async () => (await engine.call('catalog.rescan', {}), (await engine.call('engine.state', {})).catalog!);
  expect(await view()).not.toHaveProperty('usesRecords');
  expect(await view()).not.toHaveProperty('badgeMinutes');
  engine.write({ 'pack.ts': packScript, 'toolcrib.json': '{ "badges": true }' });
  expect(await view()).toMatchObject({ usesRecords: true, badgeMinutes: 15 });
  await expect(engine.start('pack')).rejects.toThrow('Scan your badge');
  const { runId } = await engine.call('run.start', { toolId: 'pack', typed: {}, operator: 'B-7' });
  expect(await engine.ended(runId)).toMatchObject({ status: 'ok', operator: 'B-7' });
  expect(await valueOf(engine, 'pack')).toEqual({ number: 1001 });
});
