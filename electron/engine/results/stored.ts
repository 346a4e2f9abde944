import { join } from 'node:path';
import { t } from '../../common/messages';
import { codeOf, fileReason, messageOf } from '../../common/errors';
import type { Content, Output } from '../../common/outputs';
import { piecesOf } from '../../system/file-pieces';

/** An output and the folder of its run. */
export interface Stored {
  folder: string;
  stored: Output;
  /** The scripts folder's. */
  locale: string;
}

export function piecesOfContent(content: Content, folder: string): Iterable<Buffer> {
  return 'text' in content ? [Buffer.from(content.text)] : piecesOf(join(folder, content.file));
}

export function readFailure(error: unknown): string {
  if (codeOf(error) === 'ENOENT') return t('This result is no longer stored. Run the tool again.');
  return codeOf(error) ? t('The result could not be read: {reason}.', { reason: fileReason(error) }) : messageOf(error);
}

/** Remembers the last few things it loaded: a page asks for the same one many times as it scrolls. */
export function recent<Value>(size: number): (key: string, load: () => Value) => Value {
  const values = new Map<string, Value>();
  return (key, load) => {
    let value = values.get(key);
    values.delete(key);
    for (const oldest of values.keys()) if (values.size >= size) values.delete(oldest);
    values.set(key, (value ??= load()));
    return value;
  };
}
