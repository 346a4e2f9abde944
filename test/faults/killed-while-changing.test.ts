import fc from 'fast-check';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../support/cli';
import { openEngine, type TestEngine } from '../support/engine';
import { dist } from '../support/folders';
import { planScript, twoDisks, within } from '../support/plans';
import { treeOf } from '../support/tree';

const names = ['a', 'b', 'c', 'd', 'e', 'f', 'dir/x', 'dir/y', 'far/g', 'far/old/z', 'near/w'];
const steps = [
  { move: 'a', to: 'b' },
  { move: 'b', to: 'a' },
  { move: 'c', to: 'C' },
  { write: 'd', data: 'rewritten' },
  { write: 'far/g', data: 'rewritten far away' },
  { move: 'e', to: 'far/new/deep/e' },
  { remove: 'f' },
  { remove: 'far/old' },
  { move: 'dir', to: 'far/dir' },
  { move: 'dir/x', to: 'dir/x2' },
  { copy: 'near', to: 'near2' },
  { write: 'new/file', data: 'new' },
];
const program = [process.execPath, '--require', join(__dirname, 'kill-at-call.cjs'), join(dist, 'cli.js')];

async function fresh(engine: TestEngine) {
  const root = twoDisks(Object.fromEntries(names.map((name) => [name, `was ${name}`])));
  const { id: runId } = await engine.run('plan', { steps: JSON.stringify(within(root, steps)) });
  const killed = (command: string, at: number) =>
    cli([command, runId], { home: engine.home, program, env: { KILL_AT: String(at) } });
  const state = () => engine.call('changes.state', { runId, skip: [] });
  return { root, runId, killed, state, before: treeOf(root, { details: true }) };
}

/** `moments` picks among so many calls. */
async function killAt(moments: (calls: number) => number[]) {
  const engine = await openEngine({ 'plan.ts': planScript }, { watch: false });
  const whole = await fresh(engine);
  const callsOf = async (command: string) => Number(/calls: (\d+)/.exec((await whole.killed(command, 0)).stderr)![1]);
  const applyCalls = await callsOf('apply');
  const after = treeOf(whole.root);
  const undoCalls = await callsOf('undo');

  for (const [turn, at] of moments(applyCalls).entries()) {
    const { root, runId, killed, state, before } = await fresh(engine);
    const moment = `Apply killed at call ${at}`;
    expect((await killed('apply', at)).code, moment).not.toBe(0);
    const { phase } = await state();
    expect(['planned', 'partlyApplied'], moment).toContain(phase);
    if (phase === 'planned' || turn % 2 === 0) {
      await engine.call('changes.apply', { runId, skip: [] });
      expect(await state(), moment).toMatchObject({ phase: 'applied' });
      expect(treeOf(root), moment).toEqual(after);
    }
    const again = 1 + (at % undoCalls);
    await killed('undo', again);
    await engine.call('changes.undo', { runId });
    expect(await state(), `${moment}, Undo at ${again}`).toMatchObject({ phase: 'undone', problems: [] });
    expect(treeOf(root, { details: true }), `${moment}, Undo at ${again}`).toEqual(before);
  }
}

const seeded = (numRuns: number, seed: number) => (calls: number) =>
  fc.sample(fc.noBias(fc.integer({ min: 1, max: calls })), { numRuns, seed });

test('after a kill, a plan can be finished or undone', () => killAt(seeded(2, 1)));

test('the same at forty seeded moments @slow', { timeout: 900_000 }, () => killAt(seeded(40, 2)));

test('a launch tells of a plan that was cut short, which history keeps and marks', async () => {
  const engine = await openEngine({ 'plan.ts': planScript }, { watch: false });
  const { runId, killed, state } = await fresh(engine);
  await killed('apply', 40);
  const { done, reason } = await state();
  expect([done.length > 0, done.length < steps.length, reason]).toEqual([
    true,
    true,
    expect.stringContaining('interrupted'),
  ]);
  const notices = async () => {
    const later = await openEngine(engine.folder, { home: engine.home, watch: false });
    return (await later.call('engine.state', {})).notices;
  };
  expect(await notices()).toEqual([expect.stringContaining('"Plan" did not finish changing files')]);
  expect((await engine.call('history.list', {})).runs).toMatchObject([{ plan: 'partlyApplied' }]);
  await engine.call('changes.undo', { runId });
  expect(await notices()).toEqual([]);
});
