import type { ErrorData } from './runs';

/** Whatever was thrown, as data that can cross a thread, a process or the wire. */
export function toErrorData(thrown: unknown): ErrorData {
  if (typeof thrown === 'string') return { message: thrown || 'An error without a message was thrown.' };
  try {
    const { message, stack, name } = Object(thrown) as Partial<Record<'message' | 'stack' | 'name', unknown>>;
    if (typeof message !== 'string') {
      const shown = typeof thrown === 'object' ? JSON.stringify(thrown) : String(thrown);
      return { message: `Something that is not an error was thrown: ${shown.slice(0, 1000)}` };
    }
    const text = message || `${String(name ?? 'An error')} was thrown without a message.`;
    return typeof stack === 'string' ? { message: text, stack } : { message: text };
  } catch {
    // Getters, proxies and cycles can all throw while they are read.
    return { message: 'Something that is not an error was thrown.' };
  }
}

export function messageOf(thrown: unknown): string {
  return toErrorData(thrown).message;
}

/** The `code` of a system error, such as `ENOENT`. */
export function codeOf(thrown: unknown): string | undefined {
  const { code } = Object(thrown) as { code?: unknown };
  return typeof code === 'string' ? code : undefined;
}

const fileReasons: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk is full',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  EROFS: 'the disk is read-only',
  EBUSY: 'another program is using it',
  ENOENT: 'it does not exist',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  ENAMETOOLONG: 'its name is too long',
};

/** Ends a sentence such as "The file could not be saved: …". */
export function fileReason(thrown: unknown): string {
  return fileReasons[codeOf(thrown) ?? ''] ?? messageOf(thrown);
}
