import { statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openEngine } from '../support/engine';
import { filesHolding, scriptHead } from '../support/traces';

const scripts = {
  'a.ts': `${scriptHead}
const rate = globalVariable('hourlyRate', z.number().positive().default(45));
const atLoad = rate.value;
export const price = tool({ run: () => rate.value + ' ' + atLoad });
`,
  'b.ts': `${scriptHead}
import { writeSync } from 'node:fs';
const rate = globalVariable('hourlyRate', z.number().positive().default(45));
const key = globalVariable('apiKey', field.secret());
export const other = tool({ run: () => rate.value });
export const keyLength = tool({ run: () => key.value.length });
export const picks = tool({ input: { pick: field.choice(() => { throw new Error('Refused ' + key.value); }) }, run() {} });
export const asks = tool({ run: () => ask('Which?', field.choice(() => { throw new Error('Refused ' + key.value); })) });
export const stutters = tool({ async run() {
  const bytes = Buffer.from('é ' + key.value + '\\n');
  for (const write of [(byte) => process.stderr.write(byte), (byte) => writeSync(2, byte)]) {
    for (const byte of bytes) { write(Buffer.of(byte)); await new Promise((go) => setTimeout(go, 5)); }
  }
} });
export const leaks = tool({
  input: { password: field.secret(), note: z.string(), fail: z.boolean().default(false) },
  async run({ password, fail }) {
    const answer = fail ? '' : await ask('And the code?', field.secret());
    const all = [key.value, password, answer];
    console.log(all, JSON.stringify(all), encodeURIComponent(password));
    for (const letter of password) { process.stdout.write(letter); await new Promise((go) => setTimeout(go, 2)); }
    progress(password);
    if (fail) throw new Error('Refused ' + all.join(' '));
    return [output.text(all.join(' ')), output.table([{ all: all.join() }]), output.json({ all })];
  },
});
`,
};

const shown = async (result: Promise<{ outputs: unknown[] }>) => ((await result).outputs[0] as { text: string }).text;

test('a global is checked, shared by name, used by the next run, stored and reset', async () => {
  const engine = await openEngine(scripts);
  expect(await shown(engine.result('price'))).toBe('45 45');
  await engine.listing();
  expect(await engine.call('globals.set', { name: 'hourlyRate', typed: '-1' })).toMatchObject([
    { message: expect.stringContaining('Hourly rate') },
  ]);
  expect(await engine.call('globals.set', { name: 'hourlyRate', typed: '52,5' })).toEqual([]);
  expect([await shown(engine.result('price')), await shown(engine.result('other'))]).toEqual(['52.5 52.5', '52.5']);

  const second = await openEngine(engine.folder, { home: engine.home });
  await second.listing();
  expect((await second.call('globals.list', {})).globals).toContainEqual(
    expect.objectContaining({ name: 'hourlyRate', typed: '52,5', isSet: true }),
  );
  await second.call('globals.reset', { name: 'hourlyRate' });
  // The first engine stands for another process that is open at the same time.
  expect(await shown(engine.result('price'))).toBe('45 45');
});

test('globals belong to one folder, and an override is used but not stored', async () => {
  const first = await openEngine(scripts);
  await first.listing();
  await first.call('globals.set', { name: 'hourlyRate', typed: '60' });
  const { home, folder } = first;
  expect(await shown((await openEngine(scripts, { home })).result('other'))).toBe('45');
  expect(
    await shown((await openEngine(folder, { home, globalOverrides: [['hourlyRate', '70']] })).result('other')),
  ).toBe('70');
  expect(await shown(first.result('other'))).toBe('60');
});

test('a global without a value says where to set it', async () => {
  const engine = await openEngine(scripts);
  expect((await engine.result('keyLength')).error?.message).toBe('"Api key" has no value yet. Set it in Globals.');
});

describe('a secret', () => {
  const [key, password, answer] = ['key-5f3a9c', 'pass "w\\rd/7d1e', 'answer-91b2'];

  test('global is kept in an owner-only file where there is no keychain, and never sent back', async () => {
    const engine = await openEngine(scripts);
    await engine.listing();
    await engine.call('globals.set', { name: 'apiKey', typed: key });
    const view = await engine.call('globals.list', {});
    expect(view.globals).toContainEqual(expect.objectContaining({ name: 'apiKey', isSet: true, secret: true }));
    expect(JSON.stringify([view, engine.events])).not.toContain(key);
    expect(await shown(engine.result('keyLength'))).toBe(`${key.length}`);
    // The tests hide the keychain on Linux; the other systems always have one.
    const files = filesHolding(engine.home, key);
    expect([view.secretsKeptIn, files.map((file) => statSync(file).mode & 0o777)]).toEqual(
      process.platform === 'linux' ? ['file', [0o600]] : ['keychain', []],
    );
    await engine.call('globals.reset', { name: 'apiKey' });
    expect(filesHolding(engine.home, key)).toEqual([]);
  });

  test('stays out of a log that gets it piece by piece on standard error', async () => {
    const engine = await openEngine(scripts, { globalOverrides: [['apiKey', key]] });
    const { id } = await engine.run('stutters');
    const line = { text: 'é [secret]', error: true };
    expect(await engine.call('run.log', { runId: id, start: 0, count: 9 })).toEqual([line, line]);
  });

  test("stays out of what a question's form is told", async () => {
    const engine = await openEngine(scripts, { globalOverrides: [['apiKey', key]] });
    const runId = await engine.start('asks');
    await engine.until(runId, (run) => run.question);
    const { error } = await engine.call('form.choices', { owner: { runId }, typed: '', path: [] });
    expect(error).toContain('Refused [secret]');
  });

  test('reaches neither a page nor the disk, whether typed, given as JSON, answered, printed, returned or thrown', async () => {
    const engine = await openEngine(scripts, { globalOverrides: [['apiKey', key]] });
    const typed = { password, note: `also ${password}` };
    const toolId = await engine.idOf('leaks');
    const runId = await engine.start('leaks', typed);
    await engine.until(runId, (run) => run.question);
    await engine.call('run.answer', { runId, question: 0, typed: answer });
    const run = await engine.ended(runId);
    expect(run).toMatchObject({ status: 'ok', typed: { note: 'also [secret]' } });
    expect((await engine.log(run)).at(-1)).toBe('[secret]');
    const failed = await engine.execute({ toolId, origin: 'api', input: { json: { ...typed, fail: true } } });
    expect(failed.error?.message).toBe('Refused [secret] [secret] ');
    const owner = { toolId: await engine.idOf('picks') };
    expect((await engine.call('form.choices', { owner, typed: {}, path: ['pick'] })).error).toContain(
      'Refused [secret]',
    );
    await engine.call('presets.save', { toolId, name: 'Usual', typed: { password, note: 'plain' } });

    const seen = JSON.stringify([
      engine.events,
      failed,
      await engine.call('tool.open', { toolId }),
      await engine.call('history.list', {}),
    ]);
    await engine.close();
    for (const part of ['5f3a9c', '7d1e', '91b2'].map((end, at) => ['key-', 'rd/', 'answer-'][at] + end)) {
      expect(seen).not.toContain(part);
      expect(filesHolding(engine.home, part)).toEqual([]);
    }
  });
});

test('a secret that only its schema reveals is redacted too: a default, or part of a field edited as JSON', async () => {
  const engine = await openEngine({
    'a.ts': `${scriptHead}
const key = globalVariable('key', field.secret().default('from-global'));
const input = { pin: field.secret().default('from-field').optional(), login: z.object({ word: field.secret() }).meta({ widget: 'json' }) };
export const tells = tool({ input, run({ pin, login }) {
  console.log(key.value, pin, login.word);
  throw new Error([key.value, pin, login.word].join(' '));
} });`,
  });
  const run = await engine.run('tells', { pin: '', login: '{"word": "from-json"}' });
  expect([run.error?.message, ...(await engine.log(run))]).toEqual(Array(2).fill('[secret] [secret] [secret]'));
  expect(JSON.stringify(run)).not.toContain('from-');
});
