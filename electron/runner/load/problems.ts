import type { Problem } from '../../common/catalog';
import { toErrorData } from '../../common/errors';
import { nameInFolder } from '../../system/script-paths';
import { withAdvice } from '../script-error';
import { scriptFrames } from './modules/stack-traces';

const longestMessage = 2000;

/** A fault whose place is known without a stack. */
export class SourceError extends Error {
  constructor(
    message: string,
    readonly file: string,
    readonly line: number | null,
  ) {
    super(message);
  }
}

/** Places what was thrown while `script` loaded at the nearest line that the author wrote. */
export function toProblem(thrown: unknown, script: string, folder: string): Problem {
  const { message, stack } = toErrorData(thrown);
  const place = thrown instanceof SourceError ? thrown : scriptFrames(stack ?? '')[0];
  return {
    file: place ? nameInFolder(folder, place.file) : script,
    line: place?.line ?? null,
    message: withAdvice(message, thrown).slice(0, longestMessage),
  };
}
