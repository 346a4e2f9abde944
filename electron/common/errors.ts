import type { ErrorData } from './runs';

const shownFaults = 20;

/** Whatever was thrown, as data that can cross a thread, a process or the wire. */
export function toErrorData(thrown: unknown): ErrorData {
  if (typeof thrown === 'string') return { message: thrown || 'An error without a message was thrown.' };
  try {
    const { message, stack, name } = Object(thrown) as Partial<Record<'message' | 'stack' | 'name', unknown>>;
    if (typeof message !== 'string') {
      const shown = typeof thrown === 'object' ? JSON.stringify(thrown) : String(thrown);
      return { message: `Something that is not an error was thrown: ${shown.slice(0, 1000)}` };
    }
    const text = listedFaults(thrown) || message || `${String(name ?? 'An error')} was thrown without a message.`;
    return typeof stack === 'string' ? { message: text, stack } : { message: text };
  } catch {
    // Getters, proxies and cycles can all throw while they are read.
    return { message: 'Something that is not an error was thrown.' };
  }
}

/** A zod error's own message is a dump of JSON, and an `AggregateError` often has none. */
function listedFaults(thrown: unknown): string {
  const { name, message, issues, errors } = thrown as Partial<
    Record<'name' | 'message' | 'issues' | 'errors', unknown>
  >;
  const faults = /^\$?ZodError$/.test(String(name)) ? issues : !message && errors;
  if (!Array.isArray(faults)) return '';
  const lines = faults.slice(0, shownFaults).map((fault: unknown) => {
    const { path, message: text = fault } = Object(fault) as { path?: unknown; message?: unknown };
    return Array.isArray(path) && path.length > 0 ? `${path.map(String).join('.')}: ${String(text)}` : String(text);
  });
  return [...lines, ...(faults.length > shownFaults ? [`… and ${faults.length - shownFaults} more`] : [])].join('\n');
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
