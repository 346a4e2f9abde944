import { createPackage } from '@electron/asar';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pythonNotice } from '../../../build/package/python-notice.mjs';
import { cli } from '../../support/cli';
import { dist, root, tempFolder, type Files } from '../../support/folders';
import { needPython, pythonFolder } from '../../support/python';

test.each<[boolean | string | undefined, Files, RegExp]>([
  [undefined, {}, /^undefined$/],
  [true, { 'python/mine.py': '' }, /will need Python 3.9 or later on its PATH/],
  ['C:\\Python312\\python.exe', {}, /will need Python 3.9 or later as "C:/],
  [true, { '.venv/pyvenv.cfg': '', 'python/python.exe': '' }, /the Python that .venv was made from/],
  ['env/bin/python', { 'env/pyvenv.cfg': '', 'env/bin/python': '' }, /was made from/],
  [true, { 'python/python.exe': '' }, /carries its own Python/],
])('packaging says what the workstation needs: %s with %o', (setting, files, notice) => {
  expect(String(pythonNotice(tempFolder(files), setting))).toMatch(notice);
});

test('the toolcrib module is reachable from inside an archive @slow', async (context) => {
  needPython(context);
  const runtime = process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(root, 'node_modules/electron/dist');
  const electron = join(runtime, 'electron');
  context.skip(!existsSync(electron), 'Only Electron reads an archive, and its Linux build is not here');
  const [app, archive] = [tempFolder(), join(tempFolder(), 'app.asar')];
  cpSync(dist, join(app, 'dist'), { recursive: true, filter: (path) => !/[\\/](page|types)$/.test(path) });
  await createPackage(app, archive);
  const script = 'from toolcrib import output\ndef hello(): return output.text("Hello")';
  const { stdout, stderr } = await cli(
    ['run', 'hello', '--scripts', tempFolder(pythonFolder({ 'hello.py': script }))],
    {
      program: [electron, join(archive, 'dist/cli.js')],
      env: { ELECTRON_RUN_AS_NODE: '1', NODE_PATH: join(root, 'node_modules') },
    },
  );
  expect([stdout.trim(), stderr]).toEqual(['Hello', '']);
});
