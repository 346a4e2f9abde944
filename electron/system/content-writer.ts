import { closeSync, mkdirSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileReason } from '../common/errors';
import { t } from '../common/messages';
import { inBytes } from '../common/output-limits';
import type { Content } from '../common/outputs';
import { ownerOnlyFolder } from './owner-only';

export type Write = (part: string | Uint8Array) => void;

/** The disk refused, as opposed to the data being wrong. */
export class StorageError extends Error {}

export function storing<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw new StorageError(fileReason(error), { cause: error });
  }
}

export interface Destination {
  folder: string;
  /** Relative to `folder`, with forward slashes. */
  file: string;
  /** Text of up to this many characters is returned in place, and touches no file. */
  inline: number;
  limit: number;
  /** Replaces the usual message for passing `limit`. */
  refusal?: string;
}

const batch = 256 * 1024;

/** Collects what `produce` writes, in constant memory. Nothing is left behind when it fails. */
export function writeContent(destination: Destination, produce: (write: Write) => void): Content {
  const { folder, file, inline, limit, refusal } = destination;
  const path = join(folder, file);
  let pending = '';
  let size = 0;
  let descriptor: number | undefined;

  const append = (bytes: Uint8Array): void => {
    size += bytes.length;
    if (size > limit)
      throw new Error(refusal ?? t('This output is larger than the limit of {size}.', { size: inBytes(limit) }));
    storing(() => {
      if (descriptor === undefined) mkdirSync(dirname(path), ownerOnlyFolder);
      writeFileSync((descriptor ??= openSync(path, 'w')), bytes);
    });
  };
  const flush = (): void => {
    append(Buffer.from(pending));
    pending = '';
  };

  let done = false;
  try {
    produce((part) => {
      if (typeof part !== 'string') {
        if (pending) flush();
        append(part);
      } else if ((pending += part).length > batch) flush();
    });
    if (descriptor === undefined && pending.length <= inline) return { text: pending };
    flush();
    done = true;
    return { file, size };
  } finally {
    if (descriptor !== undefined) {
      closeSync(descriptor);
      if (!done) rmSync(path, { force: true });
    }
  }
}
