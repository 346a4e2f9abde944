// Packages what is in dist/. It takes the arguments of `npm run package`, which installs and builds first.
import { Arch, build, Platform } from 'electron-builder';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root, run } from '../commands.mjs';
import { identityOf, plainIdentity } from './identity.mjs';
import { readOptions } from './options.mjs';
import { pythonNotice } from './python-notice.mjs';
import { builderSettings, electronToShip } from './settings.mjs';
import { stageApp } from './stage-app.mjs';
import { stageResources } from './stage-resources.mjs';
import { stageScripts } from './stage-scripts.mjs';

const { targets, scripts, check, out } = readOptions();
// Outside the checkout, so that no package of the project's can stand in for one that the app lacks.
const stage = mkdtempSync(join(tmpdir(), 'toolcrib-package-'));
process.on('exit', () => rmSync(stage, { recursive: true, force: true, maxRetries: 3 }));
process.on('SIGINT', () => process.exit(130));
process.umask(0o022);
prepareEnvironment();

try {
  const { identity, notice } = await stageAll();
  const lines = [];
  // One at a time, so that a target whose tools cannot be had does not cost the others.
  for (const target of targets) lines.push(await make(target, identity));
  const { electronVersion, electronDist } = electronToShip();
  console.log(`\n${identity.title}, on Electron ${electronVersion}${electronDist ? ` from ${electronDist}` : ''}:`);
  console.log(lines.join('\n'));
  if (notice) console.log(`\n${notice}`);
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}

function prepareEnvironment() {
  // A workflow passes a secret that is not set as an empty text, which electron-builder would take for a key.
  for (const [name, value] of Object.entries(process.env)) {
    if (value === '' && /^(WIN_CSC|CSC|APPLE)_/.test(name)) delete process.env[name];
  }
  // Without a key it signs only ad hoc, which is as safe for a pull request as for any build.
  if (!process.env.CSC_LINK && !process.env.CSC_NAME) process.env.CSC_FOR_PULL_REQUEST = 'true';
  if (process.platform === 'linux' && !spawnSync('dpkg-deb', ['--version']).error) {
    process.env.CUSTOM_FPM_PATH ??= join(root, 'build/package/dpkg-as-fpm.mjs');
  }
}

async function stageAll() {
  const copy = join(stage, 'resources/scripts');
  const folder = scripts === undefined ? undefined : await stageScripts(scripts, copy, out);
  if (folder && check) checkScripts(copy);
  const identity = folder ? identityOf(folder) : plainIdentity;
  stageApp(join(stage, 'app'), identity, { description: folder?.description, hasScripts: Boolean(folder) });
  stageResources(stage, identity);
  // electron-builder makes no deb without a home page, but takes an empty one from here.
  writeFileSync(join(stage, 'package.json'), JSON.stringify({ homepage: '' }));
  return { identity, notice: pythonNotice(copy, folder?.python) };
}

/**
 * The copy is checked, and not the original, because it no longer reaches what lay outside the folder.
 * @param {string} copy
 */
function checkScripts(copy) {
  const env = { ...process.env, TOOLCRIB_HOME: join(stage, 'home') };
  if (run([process.execPath, join(root, 'dist/cli.js'), 'check', '--scripts', copy], { env })) return;
  throw new Error(`Nothing was packaged. The app holds only what is inside ${scripts}, and has no globals set yet.
Fix the problems above, or add --no-check.`);
}

/**
 * @param {string} target
 * @param {import('./identity.mjs').Identity} identity
 * @returns {Promise<string>} a line for the summary
 */
async function make(target, identity) {
  try {
    const files = await build({
      projectDir: stage,
      targets: Platform.current().createTarget(target, process.arch === 'arm64' ? Arch.arm64 : Arch.x64),
      config: builderSettings(identity, { stage, out }),
      publish: 'never',
    });
    const made = files.map((file) => `${file} (${Math.round(statSync(file).size / 1e6)} MB)`);
    return `  ${target}: ${made.join(', ') || `the unpacked app, in ${out}`}`;
  } catch (error) {
    process.exitCode = 1;
    return `  ${target}: not built. ${messageOf(error)}`;
  }
}

/** @param {unknown} error */
function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}
