import { expect, test } from 'vitest';
import { openEngine } from '../../support/engine';
import { isRunning } from '../../support/traces';

const head = `import { field, globalVariable, tool } from 'toolcrib'; const key = globalVariable('key', field.secret().default('none'));`;
const script = (title: string, more = '') =>
  `${head} ${more}; export const a = tool({ title: ${title}, run: () => String(process.pid) });`;

/** Saves a script whose tool is warm while no scanner runs. Gives the tool's process and its new title. */
async function saveWhileWarm(title: string, { before = '', secret = '' } = {}) {
  const first = await openEngine({ 'a.ts': script(`'Old'`, before) }, { shared: true });
  await first.listing();
  if (secret) await first.call('globals.set', { name: 'key', typed: secret });
  await first.close();
  const engine = await openEngine(first.folder, { home: first.home });
  const { text: pid } = (await engine.result('a')).outputs[0] as { text: string };
  engine.write({ 'a.ts': script(title) });
  await expect.poll(async () => (await engine.findTool('a')).title).not.toBe('Old');
  return { pid, title: (await engine.findTool('a')).title };
}

test("a saved script is described by its tool's outdated runner, which then ends", async () => {
  const { pid, title } = await saveWhileWarm('String(process.pid)');
  expect(title).toBe(pid);
  await expect.poll(() => isRunning(Number(pid))).toBe(false);
});

test('what the old script left in that runner does not reach the new one', async () => {
  const { title } = await saveWhileWarm(`globalThis.mark ?? 'Clean'`, { before: `globalThis.mark = 'Marked'` });
  expect(title).toBe('Clean');
});

test('nor does a secret, since the description is stored', async () => {
  expect((await saveWhileWarm('key.value', { secret: 'a-secret-key' })).title).toBe('none');
});
