import { isAbsolute } from 'node:path';
import { codeOf, toErrorData } from '../common/errors';
import { t } from '../common/messages';
import type { ErrorData } from '../common/runs';
import { isInFolder } from '../system/script-paths';
import { rebuildAdvice } from './load/native-packages';
import { currentFolder } from './working-folder';

/** Without the frames of Toolcrib and of Node, which would bury the author's own. */
export function scriptError(thrown: unknown): ErrorData {
  const { message, stack } = toErrorData(thrown);
  const isOurs = (line: string): boolean =>
    /^\s+at /.test(line) && (line.includes(__dirname) || line.includes('node:internal'));
  return {
    message: withAdvice(message, thrown),
    stack: stack
      ?.split('\n')
      .filter((line) => !isOurs(line))
      .join('\n'),
  };
}

/** Adds what Node's own message leaves out, where the cause lies in the script's surroundings. */
export function withAdvice(message: string, thrown: unknown): string {
  try {
    const rebuild = rebuildAdvice(thrown);
    // First, because Node's own words here are long and of no use to an operator.
    if (rebuild) return `${rebuild}\n${message}`;
    const code = codeOf(thrown);
    if (code === 'ERR_WORKER_UNSUPPORTED_OPERATION')
      return `${message}\n${t('The tool can do this with "mainThread: true".')}`;
    // The SDK's readers and outputs word the error themselves, and keep Node's as its cause.
    const missing = [thrown, (Object(thrown) as Error).cause].find((each) => codeOf(each) === 'ENOENT');
    if (!missing) return message;
    const { path, dest, syscall } = missing as Partial<Record<'path' | 'dest' | 'syscall', unknown>>;
    const folder = currentFolder();
    if (folder === undefined) return message;
    // On Windows, Node's error has the full path even where the script gave a relative one.
    const wasResolved = (each: string): boolean =>
      process.platform === 'win32' && isInFolder(folder, each) && !message.includes(each);
    const isRelative = [path, dest].some(
      (each) => typeof each === 'string' && (!isAbsolute(each) || wasResolved(each)),
    );
    // A bare program name is looked for on PATH.
    const isOnPath = String(syscall).startsWith('spawn') && !/[\\/]/.test(String(path));
    if (!isRelative || isOnPath) return message;
    return `${message}\n${t('It was looked for in the folder "{folder}".', { folder })}`;
  } catch {
    // What was thrown may itself throw as it is read.
    return message;
  }
}
