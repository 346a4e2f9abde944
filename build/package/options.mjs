import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { root } from '../commands.mjs';

/**
 * Only this system's and this processor's: npm installs the native packages for no other.
 * @type {Partial<Record<NodeJS.Platform, string[]>>}
 */
const installers = { win32: ['nsis', 'portable'], darwin: ['dmg'], linux: ['deb', 'AppImage'] };
const ownInstallers = installers[process.platform] ?? [];
const ownTargets = [...ownInstallers, 'dir'];

const usage = `Usage: npm run package -- [TARGET]... [--scripts DIR] [--no-check] [--out DIR]

  TARGET         ${ownTargets.join(', ')} (the unpacked app alone). Default: ${ownInstallers.join(' and ')}.
  --scripts DIR  Build the app around this scripts folder.
  --no-check     Do so even if the folder has problems.
  --out DIR      Where the results go. Default: release.`;

/**
 * @typedef {{ targets: string[], scripts?: string, check: boolean, out: string }} Options
 * @returns {Options} or ends the process, with the reason
 */
export function readOptions() {
  try {
    return parse();
  } catch (error) {
    console.error(`${error instanceof Error ? error.message : error}\n\n${usage}`);
    process.exit(2);
  }
}

/** @returns {Options} */
function parse() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      scripts: { type: 'string' },
      out: { type: 'string' },
      'no-check': { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) {
    console.log(usage);
    process.exit(0);
  }
  // npm runs this in the project's folder; a relative path means the folder that the user was in.
  const from = process.env.INIT_CWD ?? '.';
  const scripts = values.scripts === undefined ? undefined : resolve(from, values.scripts);
  if (values.scripts === '') throw new Error('--scripts needs a folder.');
  if (scripts && !statSync(scripts, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`There is no folder ${scripts}.`);
  }
  return {
    targets: positionals.length > 0 ? [...new Set(positionals.map(target))] : ownInstallers,
    scripts,
    check: !values['no-check'],
    out: values.out ? resolve(from, values.out) : join(root, 'release'),
  };
}

/** @param {string} name */
function target(name) {
  /** @param {string} other */
  const matches = (other) => other.toLowerCase() === name.toLowerCase();
  const own = ownTargets.find(matches);
  if (own) return own;
  const isKnown = Object.values(installers).flat().some(matches);
  throw new Error(isKnown ? `"${name}" must be built on the system that it is for.` : `There is no target "${name}".`);
}
