import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ownerOnlyFile, ownerOnlyFolder } from '../../system/owner-only';

export const largestAppLog = 1024 * 1024;
const longestEntry = 8000;

export interface AppLog {
  path: string;
  write(message: string): void;
}

/** What the app itself did and met, for whoever supports it. One older file is kept beside it. */
export function openAppLog(home: string): AppLog {
  const path = join(home, 'logs', 'toolcrib.log');
  return {
    path,
    write(message) {
      try {
        mkdirSync(dirname(path), ownerOnlyFolder);
        const size = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
        if (size >= largestAppLog) renameSync(path, join(dirname(path), 'toolcrib.old.log'));
        const text = message.slice(0, longestEntry).replaceAll('\n', '\n    ');
        appendFileSync(path, `${new Date().toISOString()} [${process.pid}] ${text}\n`, { mode: ownerOnlyFile });
      } catch {
        // There is nowhere left to report that the log cannot be written.
      }
    },
  };
}
