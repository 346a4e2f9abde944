import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import type { ChangeStep } from '../../electron/sdk/output';
import { tempFolder } from '../support/folders';
import { planScript, within } from '../support/plans';
import { treeOf } from '../support/tree';
import { serveApp } from '../support/served-app';

const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'tmpfs', tempFolder()]).status === 0;

/** Runs `setUp` in a mount namespace that only the server sees, and that goes with it. */
async function serve(root: string, setUp: string) {
  const wrapper = ['unshare', '-rm', 'sh', '-c', `cd "$ROOT" && ${setUp} && exec "$@"`, '-'];
  const folder = tempFolder({ 'plan.ts': planScript });
  const app = await serveApp({ folder, home: tempFolder(), wrapper, env: { ROOT: root } });
  onTestFinished(() => app.close());
  async function plan(steps: ChangeStep[]) {
    const { id: runId } = await app.run('plan', { steps: JSON.stringify(within(root, steps)) });
    const state = () => app.call('changes.state', { runId, skip: [] });
    return {
      state,
      apply: () => app.call('changes.apply', { runId, skip: [] }).then(state),
      undo: () => app.call('changes.undo', { runId }).then(state),
    };
  }
  return { plan, seen: `/proc/${app.process.pid}/root${root}` };
}

const big = '\0'.repeat(2 ** 21);

test.skipIf(!canMount)('without room to keep a file or to take one, Apply refuses', async () => {
  const root = tempFolder({ a: 'A', big, 'small/.keep': '' });
  const { plan, seen } = await serve(
    root,
    'mount -t tmpfs -o size=1m tmpfs "$TOOLCRIB_HOME" && mount -t tmpfs -o size=1m tmpfs small',
  );
  const rename = { move: 'a', to: 'b' };
  for (const step of [{ remove: 'big' }, { write: 'big', data: '' }])
    await expect((await plan([rename, step])).apply()).rejects.toThrow('keeps for Undo, Toolcrib needs 2 MB');
  await expect((await plan([rename, { move: 'big', to: 'small/big' }])).apply()).rejects.toThrow('small needs 2 MB');
  expect(treeOf(seen)).toEqual({ a: 'A', big, 'small/': '' });
});

test.skipIf(!canMount)('a disk that fills up on the way stops the plan, which goes on once there is room', async () => {
  const root = tempFolder({ a: 'A', b: 'B', c: 'C', 'small/.keep': '' });
  // It runs out of entries, which no count of bytes foresees.
  const { plan, seen } = await serve(
    root,
    'mount -t tmpfs -o nr_inodes=7 tmpfs small && touch small/1 small/2 small/3',
  );
  const { apply, undo } = await plan(['a', 'b', 'c'].map((name) => ({ move: name, to: `small/${name}` })));
  const reason = `It stopped at ${join(root, 'c')}: the disk is full.`;
  expect(await apply()).toMatchObject({ phase: 'partlyApplied', done: [0, 1], reason });
  for (const name of '123') fs.rmSync(join(seen, 'small', name));
  expect(treeOf(seen)).toEqual({ c: 'C', 'small/': '', 'small/a': 'A', 'small/b': 'B' });
  expect((await apply()).phase).toBe('applied');
  expect((await undo()).phase).toBe('undone');
  expect(treeOf(seen)).toEqual({ a: 'A', b: 'B', c: 'C', 'small/': '' });
});

test.skipIf(!canMount)(
  'a locked file stops the plan with no swap half done, and a read-only folder is a conflict',
  async () => {
    const files = { a: 'A', b: 'B', locked: 'L', 'fixed/x': 'X' };
    const root = tempFolder(files);
    // Linux refuses to rename a file that is a mount point, as Windows does one that is open.
    const { plan } = await serve(root, 'mount --bind locked locked && mount --bind -o ro fixed fixed');
    const { apply, undo } = await plan([
      { move: 'a', to: 'a2' },
      { move: 'b', to: 'locked' },
      { move: 'locked', to: 'b' },
    ]);
    const reason = `It stopped at ${join(root, 'locked')}: another program is using it.`;
    expect(await apply()).toMatchObject({ phase: 'partlyApplied', done: [0], reason });
    expect(treeOf(root)).toEqual({ a2: 'A', b: 'B', locked: 'L', 'fixed/': '', 'fixed/x': 'X' });
    expect((await undo()).phase).toBe('undone');
    expect(treeOf(root)).toEqual({ ...files, 'fixed/': '' });
    const { problems } = await (await plan([{ remove: 'fixed/x' }, { move: 'a', to: 'fixed/a' }])).state();
    expect(problems).toEqual([0, 1].map((step) => [step, expect.stringContaining('is read-only')]));
  },
);
