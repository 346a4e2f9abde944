import { spawn } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { t } from '../common/messages';
import { cmdCommand, type Command } from '../system/program-command';
import { isInFolder } from '../system/script-paths';
import { runtime } from '../system/script-runtime';

/** In milliseconds. xdg-open fails sooner than this, and may otherwise last as long as the program that it opens. */
const launchTime = 1500;
const targetVariable = 'TOOLCRIB_OPEN';

/** Opens a file, a folder or an address in the system's program for it, which outlives the run and the app. */
export async function open(pathOrUrl: string | URL): Promise<void> {
  const target = targetOf(pathOrUrl);
  const { file, args, verbatim } = opener(target);
  const child = spawn(file, args, {
    detached: true,
    stdio: 'ignore',
    // On Windows the program would keep its working folder from being renamed or deleted.
    cwd: existsSync(homedir()) ? homedir() : tmpdir(),
    env: { ...process.env, ...(verbatim && { [targetVariable]: target }) },
    windowsVerbatimArguments: verbatim,
  });
  child.unref();
  const opened = await new Promise<boolean>((settle) => {
    const timer = setTimeout(settle, launchTime, true);
    const onEnd = (code: unknown): void => {
      clearTimeout(timer);
      settle(code === 0);
    };
    child.on('error', onEnd).on('exit', onEnd);
  });
  if (!opened) throw new Error(t('"{target}" could not be opened. Check that a program is set up for it.', { target }));
}

/** An address, or an absolute path: neither can be taken for an option. */
function targetOf(pathOrUrl: string | URL): string {
  const text = pathOrUrl instanceof URL ? pathOrUrl.href : pathOrUrl;
  if (typeof text !== 'string' || text.trim() === '') throw new TypeError('open needs a path or an address.');
  const isFileUrl = /^file:/i.test(text);
  // A scheme has two letters or more; one letter is a drive.
  if (!isFileUrl && /^[a-z][a-z\d+.-]+:/i.test(text) && !existsSync(text))
    return text.replace(/["\s]/g, encodeURIComponent);
  const path = isFileUrl ? fileURLToPath(text) : resolve(text);
  if (!existsSync(path)) throw new Error(t('"{path}" cannot be opened, because it does not exist.', { path }));
  const temporary = runtime()?.run?.tempFolder;
  if (temporary === undefined || !isInFolder(temporary, path)) return path;
  // The run's temporary folder is removed before the program would have read it.
  const copy = join(mkdtempSync(join(tmpdir(), 'toolcrib-opened-')), basename(path));
  cpSync(path, copy, { recursive: true });
  return copy;
}

function opener(target: string): Command {
  // Through a variable, whose value cmd.exe does not search for percent signs again.
  if (process.platform === 'win32') return cmdCommand(`start "" "%${targetVariable}%"`);
  return { file: process.platform === 'darwin' ? 'open' : 'xdg-open', args: [target] };
}
