import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import type { ChangeStep } from '../../electron/sdk/output';
import { cli } from '../support/cli';
import { tempFolder, writeFiles } from '../support/folders';
import { planScript, within } from '../support/plans';
import { treeOf } from '../support/tree';
import { serveApp } from '../support/served-app';
import { ask } from './server';

const folder = tempFolder({ 'plan.ts': planScript });
const files = { a: 'A', b: 'B' };
const good = [
  { move: 'a', to: 'c' },
  { write: 'b', data: 'new' },
];
const clashing = [
  { move: 'b', to: 'b' },
  { copy: 'b', to: 'd' },
  { move: 'a', to: 'b' },
];

test('the command line shows a plan, applies it when asked, and undoes it', async () => {
  const [home, cwd] = [tempFolder(), tempFolder(files)];
  const toolcrib = (...args: string[]) => cli(args, { home, cwd });
  const run = (steps: ChangeStep[], ...flags: string[]) =>
    toolcrib('run', '--scripts', folder, 'plan', `steps=${JSON.stringify(steps)}`, ...flags);

  const shown = await run(good);
  expect(shown.stdout).toContain(`move    ${join(cwd, 'a')} -> ${join(cwd, 'c')}`);
  const shownId = /toolcrib apply (\S+)/.exec(shown.stderr)![1];
  expect(await toolcrib('undo', shownId)).toMatchObject({ code: 1, stderr: expect.stringContaining('never applied') });
  const refused = await run(clashing, '--apply', '--json');
  const conflicts = [{ step: 2, path: join(cwd, 'a'), message: 'The target already exists.' }];
  expect([refused.code, refused.json()]).toMatchObject([
    1,
    { status: 'failed', outputs: [{ conflicts, applied: false }] },
  ]);
  expect(treeOf(cwd)).toEqual(files);

  const { id, outputs } = (await run(good, '--apply', '--json')).json();
  const steps = [
    { move: join(cwd, 'a'), to: join(cwd, 'c') },
    { write: join(cwd, 'b'), size: 3 },
  ];
  expect(outputs).toEqual([{ kind: 'changes', steps, conflicts: [], applied: true }]);
  writeFiles(cwd, { b: 'edited' });
  const partly = await toolcrib('undo', id, '--json');
  const left = [{ path: join(cwd, 'b'), message: expect.stringContaining('edited since') }];
  expect([partly.code, partly.json()]).toMatchObject([1, { id, status: 'failed', inForce: 1, left }]);
  expect(treeOf(cwd)).toEqual({ a: 'A', b: 'edited' });
  writeFiles(cwd, { b: 'new' });
  expect(await toolcrib('undo', id)).toMatchObject({ code: 0, stdout: 'Everything is back as it was.\n' });
  expect(treeOf(cwd)).toEqual(files);
  expect((await toolcrib('undo', '../nothing')).code).toBe(2);
});

test('the API applies a plan only with ?apply=true, and history shows one with a conflict as failed', async () => {
  const app = await serveApp({ folder, home: tempFolder() });
  onTestFinished(() => app.close());
  const root = tempFolder(files);
  const { port, searchParams } = new URL(app.url);
  const headers = {
    Authorization: `Bearer ${searchParams.get('token') ?? 'a-token-for-the-tests'}`,
    'Content-Type': 'application/json',
  };
  const run = (steps: ChangeStep[], query: string) =>
    ask(Number(port), `/api/tools/plan/run${query}`, {
      headers,
      body: JSON.stringify({ steps: JSON.stringify(within(root, steps)) }),
    });

  expect(await run(good, '')).toMatchObject({ status: 200, json: { outputs: [{ applied: false }] } });
  expect((await run(good, '?apply=yes')).status).toBe(400);
  const refused = await run(clashing, '?apply=true');
  expect(refused).toMatchObject({ status: 500, json: { status: 'failed' } });
  expect((await app.call('run.get', { runId: refused.json.id })).status).toBe('failed');
  expect(treeOf(root)).toEqual(files);
  expect(await run(good, '?apply=true')).toMatchObject({ status: 200, json: { outputs: [{ applied: true }] } });
  expect(treeOf(root)).toEqual({ b: 'new', c: 'A' });
});
