import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { root } from './commands.mjs';

const downloadMinutes = 10;

/**
 * The Electron program, or why there is none. Requiring the package downloads it on first use.
 * @returns {{ program: string } | { reason: string }}
 */
export function findElectron() {
  const { status, stdout } = spawnSync(process.execPath, ['-p', "require('electron')"], {
    cwd: root,
    encoding: 'utf8',
    timeout: downloadMinutes * 60_000,
  });
  const program = stdout?.trim().split(/\r?\n/).at(-1) ?? '';
  if (status !== 0 || !existsSync(program)) return { reason: 'Electron could not be downloaded' };
  const probe = spawnSync(program, ['-e', '0'], {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    encoding: 'utf8',
  });
  if (probe.status === 0) return { program };
  return {
    reason: `Electron does not start here (${probe.stderr?.trim().split('\n').at(-1) || probe.error?.message})`,
  };
}

export function hasDisplay() {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

export function hasXvfb() {
  return process.platform === 'linux' && !spawnSync('Xvfb', ['-help']).error;
}

/** What to put before a command to keep its windows and key presses away from the user's, where that is possible. */
export function ownDisplay() {
  return hasXvfb() ? ['xvfb-run', '-a', '-s', '-screen 0 1600x1000x24'] : [];
}

/** Chromium refuses to start its sandbox as root. */
export const rootFlags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

/** Editors built on Electron leave this set in their terminals, and Electron would then start as plain Node. */
export function electronEnvironment() {
  return { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
}
