import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { toolScript } from '../support/catalog';
import { tempFolder, writeFiles } from '../support/folders';
import { serveApp } from '../support/served-app';

const works = ([program, ...args]: string[]) => spawnSync(program, [...args, 'true']).status === 0;

// Root reads any file, but not from a user namespace in which it is nobody.
const unprivileged = process.getuid?.() === 0 ? ['unshare', '-U'] : ['env'];
// The limit holds only in the server's own namespace, so no other program loses its watches.
const withoutWatches = ['unshare', '-r', 'sh', '-c', 'echo 0 > /proc/sys/user/max_inotify_watches && exec "$@"', '-'];

async function serve(folder: string, wrapper: string[]) {
  const app = await serveApp({ folder, home: tempFolder(), wrapper });
  onTestFinished(() => app.close());
  const state = () => app.call('engine.state', {});
  return { ...app, state, titles: async () => (await state()).catalog?.tools.map(({ title }) => title) };
}

test.runIf(process.platform !== 'win32' && works(unprivileged))(
  'what may not be read says so, until it may',
  async () => {
    const folder = tempFolder({
      'a.ts': toolScript('a'),
      'b.ts': `import { readText } from 'toolcrib/files'; export const b = (path: string) => readText(path);`,
      'locked/c.ts': toolScript('c'),
    });
    const setMode = (mode: number) => ['a.ts', 'locked'].forEach((name) => chmodSync(join(folder, name), mode));
    setMode(0);
    onTestFinished(() => setMode(0o755));
    const { state, titles, run } = await serve(folder, unprivileged);
    const message = expect.stringContaining('permission was denied');
    expect(await titles()).toEqual(['B']);
    expect((await state()).catalog?.problems).toMatchObject(['locked', 'a.ts'].map((file) => ({ file, message })));
    expect(await run('b', { path: join(folder, 'a.ts') })).toMatchObject({ status: 'failed', error: { message } });
    setMode(0o755);
    await expect.poll(titles).toEqual(['a', 'B', 'c']);
  },
);

test.runIf(works(withoutWatches))('where the folder cannot be watched, it is polled, with one notice', async () => {
  const folder = tempFolder({ 'a.ts': toolScript('a'), 'sub/b.ts': toolScript('b') });
  const { state, titles } = await serve(folder, withoutWatches);
  expect(await titles()).toEqual(['a', 'b']);
  writeFiles(folder, { 'c.ts': toolScript('c') });
  await expect.poll(titles).toEqual(['a', 'c', 'b']);
  expect((await state()).notices).toEqual([expect.stringContaining('cannot be watched (ENOSPC)')]);
});
