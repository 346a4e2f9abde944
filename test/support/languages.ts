import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './folders';

/** So that a corrected translation breaks no test. A missing one throws, since an empty text would match anything. */
export function shippedMessage(tag: string, message: string): string {
  const translation = JSON.parse(readFileSync(join(root, `languages/${tag}.json`), 'utf8'))[message];
  if (!translation) throw new Error(`languages/${tag}.json does not translate "${message}".`);
  return translation;
}
