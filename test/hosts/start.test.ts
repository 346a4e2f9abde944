import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { root, tempFolder } from '../support/folders';

test('an Electron that is not there is reported, so that npm start can fall back to browser mode', () => {
  const code = `import { findElectron } from '${pathToFileURL(join(root, 'build/electron.mjs'))}'; console.log(JSON.stringify(findElectron()));`;
  const env = { ...process.env, ELECTRON_OVERRIDE_DIST_PATH: tempFolder() };
  const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', code], { env, encoding: 'utf8' });
  expect(JSON.parse(stdout)).toEqual({ reason: 'Electron could not be downloaded' });
});
