import { expect, test } from 'vitest';
import type { Run } from '../../electron/common/runs';
import { openEngine } from '../support/engine';
import { filesHolding } from '../support/traces';

const script = (rate = 45) => `
import { field, globalVariable, tool, z } from 'toolcrib';
const rate = globalVariable('rate', z.number().default(${rate}).meta({ title: 'Hourly rate', unit: 'EUR' }));
const vat = globalVariable('vat', z.boolean().default(true));
const key = globalVariable('key', field.secret().optional());
const account = globalVariable('account', z.object({ user: z.string().default('ann'), word: field.secret().optional() }).prefault({}));
globalVariable('unread', z.string().default('x'));
const atLoad = vat.value;
let kept;
export const quote = tool({ run: () => (kept ??= rate.value) * (atLoad ? 1.2 : 1) });
export const signsIn = tool({ run() { throw new Error(key.value + account.value.word); } });
`;
const texts = ({ globals }: Run) => globals.map(({ title, text }) => `${title} = ${text}`);

test('a run records the globals that it read, also at load or in an earlier run', async () => {
  const engine = await openEngine({ 'quote.ts': script() });
  const expected = ['Vat = Yes', 'Hourly rate = 45 EUR'];
  expect(texts(await engine.run('quote'))).toEqual(expected);
  const { id: runId } = await engine.run('quote');
  const later = await openEngine(engine.folder, { home: engine.home });
  expect(texts(await later.call('run.get', { runId }))).toEqual(expected);
});

test('a new value or a new default is a change, and saving the same value is none', async () => {
  const engine = await openEngine({ 'quote.ts': script() }, { watch: false });
  const { id: runId } = await engine.run('quote');
  const changed = () => engine.call('run.changedGlobals', { runId });
  await engine.call('globals.set', { name: 'rate', typed: '45' });
  await engine.call('globals.set', { name: 'unread', typed: 'y' });
  expect(await changed()).toEqual([]);
  await engine.call('globals.set', { name: 'rate', typed: '52,5' });
  expect(await changed()).toEqual([{ name: 'rate', title: 'Hourly rate', before: '45 EUR', now: '52,5 EUR' }]);
  await engine.call('globals.reset', { name: 'rate' });
  engine.write({ 'quote.ts': script(600) });
  await engine.call('catalog.rescan', {});
  expect(await changed()).toMatchObject([{ before: '45 EUR', now: '600 EUR' }]);
});

test('secrets are left out, and a run that failed has its globals too', async () => {
  const globalOverrides: [string, any][] = [
    ['key', 'hunter2'],
    ['account', { user: 'bob', word: 'hunter3' }],
  ];
  const engine = await openEngine({ 'quote.ts': script() }, { globalOverrides });
  const run = await engine.run('signsIn');
  expect([run.error?.message, texts(run)]).toEqual(['[secret][secret]', ['Vat = Yes', 'Account = User: bob']]);
  expect(filesHolding(engine.home, 'hunter')).toEqual([]);
});
