import { t } from './messages';
import type { ErrorData } from './runs';

const shownFaults = 20;

/** Whatever was thrown, as data that can cross a thread, a process or the wire. */
export function toErrorData(thrown: unknown): ErrorData {
  if (typeof thrown === 'string') return { message: thrown || withoutMessage() };
  try {
    const { message, stack, name } = Object(thrown) as Partial<Record<'message' | 'stack' | 'name', unknown>>;
    if (typeof message !== 'string') {
      const shown = typeof thrown === 'object' ? JSON.stringify(thrown) : String(thrown);
      return { message: t('Something that is not an error was thrown: {value}', { value: shown.slice(0, 1000) }) };
    }
    const text = listedFaults(thrown) || explainedFileError(thrown) || message || withoutMessage(name);
    return typeof stack === 'string' ? { message: text, stack } : { message: text };
  } catch {
    // Getters, proxies and cycles can all throw while they are read.
    return { message: t('Something that is not an error was thrown.') };
  }
}

function withoutMessage(name?: unknown): string {
  return name
    ? t('{error} was thrown without a message.', { error: String(name) })
    : t('An error without a message was thrown.');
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
  return [
    ...lines,
    ...(faults.length > shownFaults ? [t('… and {count} more', { count: faults.length - shownFaults })] : []),
  ].join('\n');
}

export function messageOf(thrown: unknown): string {
  return toErrorData(thrown).message;
}

/** The `code` of a system error, such as `ENOENT`. */
export function codeOf(thrown: unknown): string | undefined {
  const { code } = Object(thrown) as { code?: unknown };
  return typeof code === 'string' ? code : undefined;
}

/** libuv's number for EPERM on Windows, which also gives it for a file that is open in Excel. */
const accessDeniedOnWindows = -4048;
/** Windows has no code of its own for a share that is gone, an empty drive or a cloud file while offline. */
const unreachableCodes = ['UNKNOWN', 'ESTALE', 'EHOSTDOWN', 'ENOTCONN', 'ENOMEDIUM'];

/** Ends a sentence such as "The file could not be saved: …". */
export function fileReason(thrown: unknown): string {
  return obscureReason(thrown) ?? plainReason(thrown) ?? messageOf(thrown);
}

function plainReason(thrown: unknown): string | undefined {
  switch (codeOf(thrown)) {
    case 'ENOSPC':
    case 'EDQUOT':
      return t('the disk is full');
    case 'EACCES':
    case 'EPERM':
      return t('permission was denied');
    case 'EROFS':
      return t('the disk is read-only');
    case 'ENOENT':
      return t('it does not exist');
    case 'EISDIR':
      return t('it is a folder');
    case 'ENOTDIR':
      return t('part of its path is not a folder');
    case 'ENAMETOOLONG':
      return t('its name is too long');
    default:
      return undefined;
  }
}

/** For the errors whose own message does not hint at the cause. */
function obscureReason(thrown: unknown): string | undefined {
  const { errno, code } = Object(thrown) as { errno?: unknown; code?: unknown };
  if (code === 'EBUSY') return t('another program is using it');
  if (errno === accessDeniedOnWindows) return t('it is open in another program, or permission was denied');
  if (unreachableCodes.includes(String(code))) return t('its drive or network share cannot be reached');
  return undefined;
}

/** What a script's own call to `fs` throws reaches the operator, who can do nothing with "UNKNOWN: unknown error". */
function explainedFileError(thrown: unknown): string | undefined {
  const { message, code, path, dest } = thrown as Partial<Record<'message' | 'code' | 'path' | 'dest', unknown>>;
  const reason = typeof path === 'string' && String(message).startsWith(`${String(code)}: `) && obscureReason(thrown);
  if (!reason) return undefined;
  return typeof dest === 'string'
    ? t('"{file}" or "{other}" could not be used: {reason}.', { file: String(path), other: dest, reason })
    : t('"{file}" could not be used: {reason}.', { file: String(path), reason });
}
