import { expect, test } from 'vitest';
import { openEngine, type TestEngine } from '../../support/engine';

const head = `import { field, globalVariable, tool } from 'toolcrib'; const key = globalVariable('key', field.secret().default('none'));`;
const script = (title: string, more = '') =>
  `${head} ${more}; export const a = tool({ title: ${title}, run: () => String(process.pid) });`;

/** An engine whose tool is warm while no scanner runs. Gives it, and the tool's process. */
async function openWarm({ before = '', secret = '' } = {}) {
  const first = await openEngine({ 'a.ts': script(`'Old'`, before) }, { shared: true });
  await first.listing();
  if (secret) await first.call('globals.set', { name: 'key', typed: secret });
  await first.close();
  const engine = await openEngine(first.folder, { home: first.home });
  const { text: pid } = (await engine.result('a')).outputs[0] as { text: string };
  return { engine, pid };
}

/** Gives the tool's new title. */
async function save(engine: TestEngine, title: string) {
  const { hash } = await engine.findTool('a');
  engine.write({ 'a.ts': script(title) });
  await expect.poll(async () => (await engine.findTool('a')).hash).not.toBe(hash);
  return (await engine.findTool('a')).title;
}

test("one scanner describes save after save, and never the tool's own runner", async () => {
  const { engine, pid } = await openWarm();
  const scanner = await save(engine, 'String(process.pid)');
  expect(scanner).not.toBe(pid);
  expect(await save(engine, `process.pid + ' again'`)).toBe(`${scanner} again`);
});

test('what the old script left in its runner does not reach the new one', async () => {
  const { engine } = await openWarm({ before: `globalThis.mark = 'Marked'` });
  expect(await save(engine, `globalThis.mark ?? 'Clean'`)).toBe('Clean');
});

test('nor does a secret, since the description is stored', async () => {
  const { engine } = await openWarm({ secret: 'a-secret-key' });
  expect(await save(engine, 'key.value')).toBe('none');
});
