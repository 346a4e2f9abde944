import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../commands.mjs';
import { iconIcns, iconIco, iconPng } from '../icon.mjs';
import { noticesFile } from '../notices.mjs';
import { installedLauncher, launcher } from './launchers.mjs';

/**
 * Writes `resources`, which goes beside the app's archive, and `build`, which only the installers are made from.
 * @param {string} stage
 * @param {import('./identity.mjs').Identity} identity
 */
export function stageResources(stage, identity) {
  const [resources, build] = [join(stage, 'resources'), join(stage, 'build')];
  const command = launcher(identity, process.platform);
  mkdirSync(join(resources, 'bin'), { recursive: true });
  writeFileSync(join(resources, 'bin', command.name), command.text, { mode: 0o755 });
  copyFileSync(join(root, 'LICENSE'), join(resources, 'LICENSE.txt'));
  copyFileSync(join(root, 'dist', noticesFile), join(resources, noticesFile));

  mkdirSync(join(build, 'icons'), { recursive: true });
  if (process.platform === 'win32') {
    writeFileSync(join(build, 'icon.ico'), iconIco());
    copyFileSync(join(root, 'build/package/installer.nsh'), join(build, 'installer.nsh'));
  } else if (process.platform === 'darwin') {
    writeFileSync(join(build, 'icon.icns'), iconIcns());
  } else {
    for (const size of [16, 32, 48, 128, 256, 512])
      writeFileSync(join(build, `icons/${size}x${size}.png`), iconPng(size));
    writeFileSync(join(build, 'command'), installedLauncher(identity), { mode: 0o755 });
  }
}
