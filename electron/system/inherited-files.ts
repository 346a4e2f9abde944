import { closeSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';

const closeOnExec = 0o2000000;

/**
 * On Linux, Electron's children inherit Chromium's sockets and files. A program that outlives the app would hold them
 * open, and with them Chromium's helper processes.
 */
export function closeInheritedFiles(): void {
  if (process.platform !== 'linux' || !process.versions.electron) return;
  for (const descriptor of attempt(() => readdirSync('/proc/self/fd').map(Number)) ?? []) {
    // Up to 3 are the standard streams and the channel to the parent.
    if (descriptor > 3 && attempt(() => isInherited(descriptor))) attempt(() => closeSync(descriptor));
  }
}

function isInherited(descriptor: number): boolean {
  const flags = /^flags:\s*(\d+)/m.exec(readFileSync(`/proc/self/fdinfo/${descriptor}`, 'latin1'))?.[1];
  if (flags === undefined || parseInt(flags, 8) & closeOnExec) return false;
  return readlinkSync(`/proc/self/fd/${descriptor}`) === readlinkSync(`/proc/${process.ppid}/fd/${descriptor}`);
}

/** A descriptor may be closed while it is looked at, and /proc may be hidden. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
