import { tmpdir } from 'node:os';
import { fileReason } from '../common/errors';
import { t } from '../common/messages';
import type { WorkerSetup } from './protocol';

/** In milliseconds; long enough for what a script began as it loaded. */
const leaveAfter = 2000;

export interface WorkingFolder {
  /** Before each request, because the folder may have been replaced, or its share mounted again. Throws if it is gone. */
  enter(isScan: boolean): void;
  /** When no request is left. */
  rest(): void;
}

/** Without a working folder in `setup`, the runner keeps that of the command that started it. */
export function createWorkingFolder({ workingFolder }: WorkerSetup): WorkingFolder {
  if (workingFolder === undefined) return { enter() {}, rest() {} };
  let folder = workingFolder;
  let entered: string | undefined;
  let timer: NodeJS.Timeout | undefined;

  function leave(): void {
    try {
      process.chdir(tmpdir());
    } catch {
      // Then it stays, which only keeps the folder from being renamed.
    }
  }

  return {
    enter(isScan) {
      clearTimeout(timer);
      entered = undefined;
      try {
        process.chdir(folder);
        entered = process.cwd();
      } catch (error) {
        // Tools are listed all the same, and each says what is wrong when it is used.
        if (isScan) return leave();
        throw new Error(
          t('The working folder "{folder}" cannot be used: {reason}.', { folder, reason: fileReason(error) }),
        );
      }
    },
    rest() {
      // A script on the main thread may have chosen another as it loaded.
      if (entered !== undefined && currentFolder() !== entered) folder = currentFolder() ?? folder;
      // Windows lets nobody rename or delete a process's working folder, and a warm runner lives for hours.
      if (process.platform === 'win32') timer = setTimeout(leave, leaveAfter).unref();
    },
  };
}

/** Undefined where it has been deleted. */
export function currentFolder(): string | undefined {
  try {
    return process.cwd();
  } catch {
    return undefined;
  }
}
