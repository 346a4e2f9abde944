import { join } from 'node:path';
import { uploadPrefix } from '../common/fields';

/** Where `upload:<id>/<name>[/<more>]` is kept. Undefined for other text, and for any that could leave its upload. */
export function uploadPath(reference: string, uploadsFolder: string): string | undefined {
  if (!reference.startsWith(uploadPrefix)) return undefined;
  const [id = '', ...parts] = reference.slice(uploadPrefix.length).split('/');
  return /^[\w-]+$/.test(id) && arePlainNames(parts) ? join(uploadsFolder, id, ...parts) : undefined;
}

/** Whether joining these to a folder stays inside it, on any system. */
export function arePlainNames(parts: string[]): boolean {
  // Windows ignores dots and spaces at the end of a name, and reads a colon as a drive or a stream.
  const escapes = process.platform === 'win32' ? /^[. ]*$|[\\:\p{Cc}]/u : /^\.{0,2}$|[\\\p{Cc}]/u;
  return parts.length > 0 && !parts.some((part) => escapes.test(part));
}
