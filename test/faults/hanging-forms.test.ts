import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, test } from 'vitest';
import { openEngine, type TestEngine } from '../support/engine';
import { tempFolder } from '../support/folders';
import { gate, isRunning, scriptHead } from '../support/traces';

const script = `${scriptHead}
import { writeFileSync } from 'node:fs';
const note = z.string().optional().refine((path) => {
  if (path) { writeFileSync(path, String(process.pid)); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0); }
  return true;
});
export const alone = tool({ input: { note }, run: () => 'done' });
export const behind = tool({ input: { note }, run: () => 'done' });
export const during = tool({
  input: { gate: z.string(), note: z.string().optional().refine((path) => !path || existsSync(path) || (writeFileSync(path, ''), never())) },
  run: ({ gate }) => passed(gate),
});
export const asks = tool({ run: () => ask('Which?', field.choice(never)) });
`;
const noAnswer = 'The script did not answer within 30 seconds.';

let engine: TestEngine;
beforeAll(async () => void (engine = await openEngine({ 'forms.ts': script }, { shared: true })));
afterAll(() => engine.close());

async function check(tool: string, typed: Record<string, string>) {
  return engine.answer('form.check', { owner: { toolId: await engine.idOf(tool) }, typed });
}

// Side by side, since each waits out the same half minute.
test.concurrent('a check that hangs is refused at the limit, and its runner ends @slow', async ({ expect }) => {
  const note = join(tempFolder(), 'pid');
  expect(await check('alone', { note })).toEqual({ ok: false, message: noAnswer });
  await expect.poll(() => isRunning(Number(readFileSync(note, 'utf8')))).toBe(false);
  expect((await engine.run('alone')).status).toBe('ok');
});

test.concurrent('a run that waits behind such a check ends too @slow', async ({ expect }) => {
  const note = join(tempFolder(), 'pid');
  await check('behind', {});
  const checking = check('behind', { note });
  await expect.poll(() => existsSync(note)).toBe(true);
  expect((await engine.run('behind')).error?.message).toBe(noAnswer);
  expect(await checking).toEqual({ ok: false, message: noAnswer });
  expect((await engine.run('behind')).status).toBe('ok');
});

test.concurrent(
  'a run that got past a check goes on, and the check is tried again elsewhere @slow',
  async ({ expect }) => {
    const { path, open } = gate();
    const note = join(tempFolder(), 'asked');
    await check('during', { gate: path });
    const checking = check('during', { gate: path, note });
    await expect.poll(() => existsSync(note)).toBe(true);
    const runId = await engine.start('during', { gate: path });
    expect(await checking).toEqual({ ok: true, reply: [] });
    open();
    expect((await engine.ended(runId)).status).toBe('ok');
  },
);

test.concurrent("a question's dropdown has the same limit, and its run goes on waiting @slow", async ({ expect }) => {
  const runId = await engine.start('asks');
  await engine.until(runId, (run) => run.question);
  await expect(engine.call('form.choices', { owner: { runId }, typed: '', path: [] })).rejects.toThrow(noAnswer);
  expect((await engine.call('run.get', { runId })).question).toBeDefined();
});
