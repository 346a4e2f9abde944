import { expect, test } from '@playwright/test';
import { execFile, spawnSync } from 'node:child_process';
import { promisify } from 'node:util';

export const hasXdotool = process.platform === 'linux' && !spawnSync('xdotool', ['version']).error;

export const xdotool = async (...args: string[]) => (await promisify(execFile)('xdotool', args)).stdout.trim();

/** Skips the test where it cannot run, unless the run was told that every desktop test must. */
export function skipDesktop(reason: string | false | undefined) {
  if (reason && process.env.TOOLCRIB_TEST_REQUIRE_DESKTOP) throw new Error(`This desktop test cannot run: ${reason}.`);
  test.skip(Boolean(reason), reason || '');
}

async function windowsOf(pid: number) {
  const found = await xdotool('search', '--onlyvisible', '--pid', String(pid)).catch(() => '');
  return found.split('\n').filter(Boolean);
}

/** Does what opens one of the system's own dialogs, and gives a way to work it with the keyboard, as a user would. */
export async function nativeDialog(pid: number, open: () => Promise<unknown>) {
  skipDesktop(!hasXdotool && 'working a native dialog takes xdotool, on Linux');
  // The app's window is shown only once its page has loaded, and must not be taken for the dialog.
  await expect.poll(() => windowsOf(pid)).not.toEqual([]);
  const before = await windowsOf(pid);
  await open();
  let id = '';
  await expect
    .poll(async () => (id = (await windowsOf(pid)).find((each) => !before.includes(each)) ?? ''), {
      message: 'a dialog opens',
    })
    .not.toBe('');
  const isOpen = async () => (await windowsOf(pid)).includes(id);

  async function press(...keys: string[]) {
    // Without a window manager, nothing else gives it the keyboard.
    await xdotool('windowfocus', '--sync', id);
    await xdotool('key', ...keys);
  }

  /** GTK ignores the key until it has looked at what was typed. */
  async function closeWith(key: string) {
    await expect(async () => {
      if (await isOpen()) await press(key).catch(() => {});
      await expect.poll(isOpen, { timeout: 3000 }).toBe(false);
    }).toPass();
    if (before[0]) await xdotool('windowfocus', before[0]).catch(() => {});
  }

  const type = (text: string) => xdotool('type', '--delay', '8', text);
  return {
    type,
    title: await xdotool('getwindowname', id),
    press,
    closeWith,
    async choose(path: string) {
      await press('ctrl+l', 'ctrl+a');
      await type(path);
      await closeWith('Return');
    },
  };
}
